using System.Globalization;
using FlightGuidance.Onboard;
using static FlightGuidance.Protocol.Words.Figures;

namespace FlightGuidance.Protocol.Words;

/// <summary>Puts the events of flight code into words.</summary>
internal static class EventWording
{
    /// <param name="happened">The event.</param>
    /// <param name="satellites">The names of all the satellites.</param>
    /// <param name="formation">The name of the formation, if the event concerns one of the scenario's own manoeuvres.</param>
    public static string Describe(FlightEvent happened, IReadOnlyList<string> satellites, string? formation)
    {
        string why = happened.Kind switch
        {
            FlightEventKind.FaultCleared => WhyCleared(happened.Reason),
            FlightEventKind.CommandAccepted => "it is valid",
            FlightEventKind.CommandDone when happened.Reason == FlightReason.Ordered => "it was carried out",
            _ => Why(happened.Reason),
        };
        string what = What(happened, satellites, formation);

        // The user's flight code may give no reason, which leaves the default.
        bool hasReason = happened.Reason != FlightReason.Start || happened.Tick == 0;
        return hasReason ? $"{what}: {why}." : $"{what}.";
    }

    private static string What(FlightEvent happened, IReadOnlyList<string> satellites, string? formation)
    {
        string subject = happened.Satellite < 0 ? "the formation" : satellites[happened.Satellite];
        string Manoeuvre() => formation is not null ? $"The manoeuvre to {formation}" : Uplink();
        string Uplink() => formation is not null
            ? $"The uplink of the manoeuvre to {formation}"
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
            FlightEventKind.SlotAssigned when happened.Value >= 0 && happened.Value < satellites.Count =>
                $"{subject} takes slot {satellites[(int)happened.Value]}",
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
            FlightEventKind.ErrorsNotAsDeclared => "Navigation now allows for a 1σ of "
                + (happened.Reason == FlightReason.UnmodelledForce
                    ? FormattableString.Invariant($"{happened.Value:0.0e0} m/s²")
                    : Metres(happened.Value))
                + $" on {subject}",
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
        FlightReason.WhiteNoise => "the measurements are noisier than was declared",
        FlightReason.CorrelatedNoise => "the measurements wander more than was declared",
        FlightReason.UnmodelledForce => "the forces that the model lacks change more than was declared",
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
}
