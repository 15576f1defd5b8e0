using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;
using static FlightGuidance.Protocol.Words.Figures;

namespace FlightGuidance.Simulation.Planning;

/// <summary>Names the wheels, the cone, the corridor, the clearance or the plume that binds.</summary>
internal static class BodyLimitWording
{
    /// <summary>Null for any other limit.</summary>
    public static string? Of(Scenario scenario, CommandSpec command, PlanDiagnosis diagnosis)
    {
        string Name(int satellite) => scenario.Satellites[satellite].Name;
        string Excess() => FormattableString.Invariant($"{double.RadiansToDegrees(diagnosis.ExcessRad):0.0##}°");
        string where = !diagnosis.IsAtAnEnd ? $"on the best path found, at {Seconds(Math.Round(diagnosis.AtS))}"
            : diagnosis.AtS > command.AtS ? "at its target"
            : "at its start";
        BodySpec? body = diagnosis.Satellite >= 0 ? scenario.Satellites[diagnosis.Satellite].Body : null;
        return diagnosis.Limit switch
        {
            BindingLimit.Wheels =>
                $"the wheels of {Name(diagnosis.Satellite)} bind. Within their maxTorqueNm and maxMomentumNms the turn takes at least "
                + $"{Seconds(Math.Ceiling(diagnosis.QuickestTurnS))}, and it has "
                + (command.SlewDurationS > 0 ? $"a slewDurationS of {Seconds(command.SlewDurationS)}" : "less"),
            BindingLimit.Pointing =>
                $"the pointing cone {UserText.Quote(body!.Pointing[diagnosis.Cone].Name)} of {Name(diagnosis.Satellite)} binds, and is "
                + $"missed by {Excess()} "
                + (diagnosis.OtherSatellite < 0 ? $"at {Seconds(Math.Round(diagnosis.AtS))} with the best turn found" : where),
            BindingLimit.Corridor =>
                $"the corridor about {Name(diagnosis.Satellite)} binds, and {Name(diagnosis.OtherSatellite)} is {Excess()} outside it "
                + where,
            BindingLimit.Clearance =>
                $"guidance.clearanceM of {Metres(scenario.Guidance.ClearanceM ?? 0)} binds, and the bodies of "
                + $"{Name(diagnosis.Satellite)} and {Name(diagnosis.OtherSatellite)} are {Metres(diagnosis.ShortfallM)} too close "
                + where,
            BindingLimit.Plume =>
                $"guidance.avoidPlumes binds. No path was found that reaches the slots and keeps {Name(diagnosis.OtherSatellite)} out "
                + $"of the plumes of {Name(diagnosis.Satellite)}",
            _ => null,
        };
    }
}
