using System.Globalization;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Avionics.Code;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Faults;
using static FlightGuidance.Simulation.Common.Figures;

namespace FlightGuidance.Simulation.Loop.Observing;

/// <summary>Puts events into words.</summary>
internal static class EventWording
{
    public static RunEvent Of(FlightEvent happened, Scenario scenario, bool falseAlarm, string? ownWords = null)
    {
        string? satellite = happened.Satellite < 0 ? null : scenario.Satellites[happened.Satellite].Name;
        string why = happened.Kind switch
        {
            FlightEventKind.FaultCleared => WhyCleared(happened.Reason),
            FlightEventKind.CommandAccepted => "it is valid",
            FlightEventKind.CommandDone when happened.Reason == FlightReason.Ordered => "it was carried out",
            _ => Why(happened.Reason),
        };
        string what = What(happened, scenario, satellite ?? "the formation");

        // The user's flight code may give no reason, which leaves the default.
        bool hasReason = happened.Reason != FlightReason.Start || happened.Tick == 0;
        string description =
            (ownWords ?? (hasReason ? $"{what}: {why}." : $"{what}.")) + (falseAlarm ? " This is a false alarm." : "");
        return new(happened.Tick, EventSource.Flight, CamelCase(happened.Kind), satellite, happened.Mode, description);
    }

    public static RunEvent Of(FaultEdge edge, FlightMode mode)
    {
        FaultSpec fault = edge.Fault;
        string manner = fault.IsAnnounced() ? "announced" : "unannounced";
        string description = edge.Begins
            ? $"Injected {CamelCase(fault.Kind)} on {fault.Satellite}, {manner}: {Effect(fault)}."
            : $"The injected {CamelCase(fault.Kind)} on {fault.Satellite} ended.";
        return new(
            edge.TimeS,
            EventSource.Truth,
            edge.Begins ? RunEvent.FaultInjected : RunEvent.FaultEnded,
            fault.Satellite,
            mode,
            description);
    }

    public static string Of(LeadershipBreach breach, Scenario scenario) =>
        $"At {Seconds(breach.Tick)}, while {scenario.Satellites[breach.Leader].Name} led, "
        + scenario.Satellites[breach.Other].Name + (breach.OtherLed ? " gave orders too." : " thrust with no orders.");

    private static string What(FlightEvent happened, Scenario scenario, string subject)
    {
        int? command = ScenarioUplinks.CommandOf(scenario, happened.CommandId);
        string Manoeuvre() => command is { } index ? $"The manoeuvre to {scenario.Commands[index].Formation}" : Uplink();
        string Uplink() => command is { } index
            ? $"The uplink of the manoeuvre to {scenario.Commands[index].Formation}"
            : $"Uplink {happened.CommandId?.ToString(CultureInfo.InvariantCulture)}";

        return happened.Kind switch
        {
            FlightEventKind.ModeChanged => $"Mode {CamelCase(happened.Mode)}",
            FlightEventKind.CommandStarted => $"{Manoeuvre()} began",
            FlightEventKind.CommandCompleted => $"{Manoeuvre()} ended",
            FlightEventKind.CommandAborted => $"{Manoeuvre()} was aborted",
            FlightEventKind.FaultDetected when happened.Satellite < 0 =>
                "Fault detected, though the measurements cannot tell on which satellite",
            FlightEventKind.FaultCleared when happened.Satellite < 0 => "The fault of an unknown satellite cleared",
            FlightEventKind.FaultDetected => $"Fault detected on {subject}",
            FlightEventKind.FaultCleared when happened.Value > 0 =>
                $"Fault cleared on {subject}, with {Percent(happened.Value)} of its thrust",
            FlightEventKind.FaultCleared => $"Fault cleared on {subject}",
            FlightEventKind.PropellantLow => $"{subject} has {Kilograms(happened.Value)} left to burn",
            FlightEventKind.PropellantSpent => $"{subject} is out of service for good",
            FlightEventKind.SlotAssigned when happened.Value >= 0 && happened.Value < scenario.Satellites.Length =>
                $"{subject} takes slot {scenario.Satellites[(int)happened.Value].Name}",
            FlightEventKind.SlotAssigned => $"{subject} takes no slot",
            FlightEventKind.PlanKept => "The last good plan is flown",
            FlightEventKind.PlanRecovered => "A new plan is flown again",
            FlightEventKind.CommandAccepted => $"{Uplink()} was accepted",
            FlightEventKind.CommandRefused => $"{Uplink()} was refused",
            FlightEventKind.CommandDone => $"{Uplink()} is done",
            FlightEventKind.KeepOutUnreachable when happened.Reason == FlightReason.InsideKeepOut =>
                $"The keep-out is not kept, at {Metres(happened.Value)}",
            FlightEventKind.KeepOutUnreachable when happened.Reason == FlightReason.PassiveTimeTooLong =>
                $"This leg can be passively safe for only {Seconds(Math.Floor(happened.Value))}",
            FlightEventKind.KeepOutUnreachable when happened.Reason == FlightReason.NotPassivelySafe =>
                $"No plan is passively safe, and the best keeps {Metres(happened.Value)}",
            FlightEventKind.KeepOutUnreachable => $"No plan keeps the keep-out, and the best keeps {Metres(happened.Value)}",
            FlightEventKind.TargetUnreachable =>
                $"No plan reaches the slots on time, and the best misses by {Metres(happened.Value)}",
            FlightEventKind.WindowUnreachable =>
                $"No plan stays in the window, and the best takes {Percent(happened.Value)} of a half-width",
            FlightEventKind.ThrustersLimited => $"{subject} uses only its thrusters on {Axes((BodyAxes)happened.Value)}",
            FlightEventKind.TransferSkipped => (FlightMode)happened.Value switch
            {
                FlightMode.Safe => "The safe formation is skipped for now",
                FlightMode.Backup => "The backup formation is skipped for now",
                _ => "The return to the slots is skipped for now",
            },
            FlightEventKind.BackupPlaced => $"The backup formation was placed at {Metres(happened.Value)} along track",
            FlightEventKind.LeaderChanged => $"{subject} leads",
            FlightEventKind.LeaderLost => $"{subject} has no orders, and has stopped thrusting",
            FlightEventKind.AgreedEscapeBegun =>
                $"{subject} flies the escape that was agreed, which keeps at least {Metres(happened.Value)}",
            FlightEventKind.StandbyReady => $"{subject} could take over again",
            FlightEventKind.StandbyLost => $"{subject} obeys, but can no longer take over",
            _ => happened.Kind.ToString(),
        };
    }

    public static string Why(FlightReason reason) => reason switch
    {
        FlightReason.Start => "the flight began",
        FlightReason.Commanded => "a command was due",
        FlightReason.Arrived => "the time of arrival came",
        FlightReason.OffStation => "a satellite was too far from its slot for the hold",
        FlightReason.ThrustLoss => "a thruster gives no thrust",
        FlightReason.ThrustDegraded => "a thruster gives part of its thrust",
        FlightReason.ThrustStuck => "a thruster gives thrust that was not commanded",
        FlightReason.ThrustFaultReported => "the satellite reported a faulty thruster",
        FlightReason.NavigationOutage => "measurements stopped",
        FlightReason.NavigationJump => "measurements jumped in a way that no thrust explains",
        FlightReason.NavigationInvalid => "measurements are not usable numbers",
        FlightReason.SatelliteLost => "the satellite is silent, or its position is no longer known",
        FlightReason.Clear => "the satellites are predicted to stay clear of each other",
        FlightReason.Recovered => "what had failed works again",
        FlightReason.NoRecovery => "the wait for a recovery is over",
        FlightReason.PathClosing => "a predicted path comes too close",
        FlightReason.BudgetSpent => "the cycle's work budget was spent",
        FlightReason.NumericalFailure => "the solver could not confirm its answer",
        FlightReason.Solved => "the solver found an optimum",
        FlightReason.ThrustLimit => "the thrust is not enough",
        FlightReason.SatelliteOutOfService => "a satellite is out of service",
        FlightReason.LastResort => "two failed satellites are closing in, so whatever thrust they have left is used",
        FlightReason.InsideKeepOut => "two satellites are inside the keep-out, or too near it to tell",
        FlightReason.PassiveTimeTooLong => "with no thrust, its start or its target drifts into the keep-out after that",
        FlightReason.NotPassivelySafe => "a stop of all thrust would bring a pair inside the keep-out",
        FlightReason.Ordered => "an uplink ordered it",
        FlightReason.Cancelled => "an uplink cancelled it",
        FlightReason.AbortOrdered => "an uplink ordered an abort to safety",
        FlightReason.Withdrawn => "an uplink took the satellite out of service",
        FlightReason.UnknownKind => "there is no such kind of uplink",
        FlightReason.UnknownFormation => "there is no such formation",
        FlightReason.UnknownSatellite => "there is no such satellite",
        FlightReason.UnknownCommand => "no command with that id is waiting or under way",
        FlightReason.DuplicateId => "a command that is not done yet has that id",
        FlightReason.InvalidTimes => "a time is negative or not a number, or the slew does not end within the command",
        FlightReason.TooLate => "its time of arrival has passed",
        FlightReason.TooLong => "it is longer than the longest command that memory was sized for",
        FlightReason.Overlap => "it overlaps another command",
        FlightReason.QueueFull => "the command queue is full",
        FlightReason.SlotsInsideKeepOut => "two of its slots are inside the keep-out",
        FlightReason.GuidanceOff => "guidance is switched off",
        FlightReason.FaultStands => "the satellite is out of service for a fault, and not by order",
        FlightReason.Perigee => "the thrust cannot hold the slots through the perigee",
        FlightReason.PropellantShort => "the propellant will not last",
        FlightReason.OutOfPropellant => "no propellant is left that can be counted on",
        FlightReason.NoThrusters => "the satellite has no thrusters to take out of service",
        FlightReason.LeaderSilent => "the satellite that led is silent",
        FlightReason.FirstInLine => "it is the first whose computer is up to date",
        FlightReason.ContactRegained => "contact is regained, and its computer has stepped the seconds that had no leader",
        FlightReason.NoMajority => "it hears too few computers to be sure that no other leads",
        FlightReason.NoLeader => "no satellite leads",
        FlightReason.CaughtUp => "its computer has stepped every second that it missed",
        FlightReason.HistoryTooShort => "the leader no longer has the seconds that its computer missed",
        FlightReason.KeepOutBinds => "the slots could be reached, but not with the keep-out kept",
        FlightReason.MissingAxis => "a satellite has no working thruster on an axis that it needs",
        FlightReason.NoThrustWindows => "no-thrust windows leave too little time",
        FlightReason.NoFormation => "no formation is held that a backup could be made of",
        FlightReason.Cheapest => "that order costs least",
        FlightReason.NoPathFound => "no path was found that the thrusters can fly",
        FlightReason.AttitudeLost => "its attitude is lost",
        FlightReason.WheelLimit => "the wheels cannot make the turn in the time that it has",
        FlightReason.PointingCone => "a pointing cone cannot be kept",
        FlightReason.CorridorBinds => "the corridor cannot be kept",
        FlightReason.InvalidCorridor =>
            "its corridor is no cone between two satellites, or no command of the scenario has a corridor",
        FlightReason.PlumeBinds => "the thrust that is needed would put another satellite in a plume",
        FlightReason.Repositioning => "the backup formation moves to stay clear",
        FlightReason.SatelliteNotSilent => "the satellite is not silent",
        FlightReason.InvalidOrbit => "the track is no closed orbit outside the Earth, or its sigma is not valid",
        FlightReason.ReferenceNotKnown =>
            "an inertial track cannot be placed, for lack of absolute fixes or because the satellite is the passive anchor",
        _ => CamelCase(reason),
    };

    /// <summary>The reason of a cleared fault is the fault itself, so the sentence must say that it is over.</summary>
    private static string WhyCleared(FlightReason fault) => fault switch
    {
        FlightReason.ThrustLoss or FlightReason.ThrustDegraded or FlightReason.ThrustStuck =>
            "the thrusters follow their commands again",
        FlightReason.ThrustFaultReported => "the satellite no longer reports a faulty thruster",
        FlightReason.NavigationOutage => "measurements arrive again",
        FlightReason.NavigationJump => "measurements agree with the prediction again",
        FlightReason.NavigationInvalid => "measurements are usable again",
        FlightReason.SatelliteLost => "the satellite is heard and measured again",
        _ => Why(FlightReason.Recovered),
    };

    private static string Effect(FaultSpec fault)
    {
        string axes = fault.Axis == BodyAxes.All ? "every axis" : Axes(fault.Axis);
        return fault.Kind switch
        {
            InjectedFault.ThrustLoss => $"thrust is lost on {axes}",
            InjectedFault.ThrustDegraded => $"{Percent(fault.Factor)} of the thrust is left on {axes}",
            InjectedFault.ThrustStuck => $"thrust sticks at {Percent(fault.Level)} of the greatest on {axes}",
            InjectedFault.NavigationOutage => "measurements stop",
            InjectedFault.NavigationJump => $"measurements jump by {Metres(fault.OffsetM.Length)}",
            InjectedFault.NavigationNoise =>
                $"measurements gain {Metres(fault.NoiseM)} of noise, correlated over {Seconds(fault.CorrelationS)}",
            InjectedFault.NavigationNaN => "measurements are not numbers",
            InjectedFault.ComputerLoss => "its computer stops, so it gives no thrust and sends nothing",
            InjectedFault.LinkLoss => "it neither hears nor is heard",
            InjectedFault.AttitudeLoss =>
                $"its wheels and attitude readings stop, and it gains a rate of {Number(fault.RateDegps.Length)}°/s",
            InjectedFault.WheelsDegraded => $"{Percent(fault.Factor)} of the wheels' torque and momentum is left",
            _ => "it gives no thrust and nothing is heard of it",
        };
    }
}
