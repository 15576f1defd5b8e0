using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Avionics.Code;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Faults;
using static FlightGuidance.Protocol.Words.Figures;

namespace FlightGuidance.Simulation.Loop.Observing;

/// <summary>Puts the events of a run into words: those of flight code, and those that only the truth knows.</summary>
internal static class RunEventWording
{
    public static RunEvent Of(FlightEvent happened, Scenario scenario, bool falseAlarm, string? ownWords = null)
    {
        string[] names = [.. scenario.Satellites.Select(each => each.Name)];
        string? satellite = happened.Satellite < 0 ? null : names[happened.Satellite];
        string? formation =
            ScenarioUplinks.CommandOf(scenario, happened.CommandId) is { } command ? scenario.Commands[command].Formation : null;
        string description =
            (ownWords ?? EventWording.Describe(happened, names, formation)) + (falseAlarm ? " This is a false alarm." : "");
        return new(happened.Tick, EventSource.Flight, CamelCase(happened.Kind), satellite, happened.Mode, description)
        {
            Reason = happened.Reason,
        };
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
