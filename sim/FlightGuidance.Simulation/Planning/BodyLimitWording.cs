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
        string Name() => scenario.Satellites[diagnosis.Satellite].Name;
        string Other() => scenario.Satellites[diagnosis.OtherSatellite].Name;
        string Cone() => UserText.Quote(scenario.Satellites[diagnosis.Satellite].Body!.Pointing[diagnosis.Cone].Name);
        string excess = FormattableString.Invariant($"{double.RadiansToDegrees(diagnosis.ExcessRad):0.0##}°");
        string where = diagnosis.IsAtAnEnd
            ? $"at its {(diagnosis.AtS > command.AtS ? "target" : "start")}"
            : $"at {Seconds(Math.Round(diagnosis.AtS))} on the best {(diagnosis.OtherSatellite < 0 ? "turn" : "path")} found";
        return diagnosis.Limit switch
        {
            BindingLimit.Wheels =>
                $"the wheels of {Name()} bind. Within their maxTorqueNm and maxMomentumNms the turn takes at least "
                + $"{Seconds(Math.Ceiling(diagnosis.QuickestTurnS))}, and it has "
                + (command.SlewDurationS > 0 ? $"a slewDurationS of {Seconds(command.SlewDurationS)}" : "less"),
            BindingLimit.Pointing => $"the pointing cone {Cone()} of {Name()} binds, and is missed by {excess} {where}",
            BindingLimit.Corridor => $"the corridor about {Name()} binds, and {Other()} is {excess} outside it {where}",
            BindingLimit.Clearance =>
                $"guidance.clearanceM of {Metres(scenario.Guidance.ClearanceM ?? 0)} binds, and the bodies of {Name()} and "
                + $"{Other()} are {Metres(diagnosis.ShortfallM)} too close {where}",
            BindingLimit.Plume =>
                $"guidance.avoidPlumes binds. No path was found that reaches the slots and keeps {Other()} out of the plumes "
                + $"of {Name()}",
            _ => null,
        };
    }
}
