using FlightGuidance.Simulation.Scenarios;
using static FlightGuidance.Protocol.Words.Figures;

namespace FlightGuidance.Simulation.Planning;

/// <summary>Says why a request cannot be met: which limit binds, by how much, and how long the manoeuvre would need.</summary>
internal static class DiagnosisWording
{
    public static string Of(Scenario scenario, int commandIndex, PlanDiagnosis diagnosis, double? shortestS)
    {
        CommandSpec command = scenario.Commands[commandIndex];
        string refusal = $"There is no feasible plan for the manoeuvre to {command.Formation}";
        if (BodyLimitWording.Of(scenario, command, diagnosis) is { } ofBodies)
        {
            return $"{refusal}: {ofBodies}."
                + (shortestS is { } workingS ? $" The shortest duration found that works is {Seconds(workingS)}." : "");
        }

        if (!diagnosis.Limit.DependsOnDuration())
        {
            return $"{refusal}: {Limit(scenario, diagnosis)}.";
        }

        return $"{refusal} in {Seconds(command.DurationS.GetValueOrDefault())}: {Limit(scenario, diagnosis)}. "
            + (shortestS is { } durationS
                ? $"The shortest duration found that works is {Seconds(durationS)}."
                : "No duration was found that works.");
    }

    /// <summary>The limit that binds, in words that can follow a colon.</summary>
    public static string Limit(Scenario scenario, PlanDiagnosis diagnosis)
    {
        string keepOut = $"keep-out of {Metres(scenario.Guidance.KeepOutM)}";
        string shortfall = Metres(diagnosis.ShortfallM);
        string Pair() =>
            $"{scenario.Satellites[diagnosis.Satellite].Name} and {scenario.Satellites[diagnosis.OtherSatellite].Name}";

        return diagnosis.Limit switch
        {
            BindingLimit.StartInsideKeepOut => $"its start is inside the {keepOut}, with {Pair()} {shortfall} too close",
            BindingLimit.TargetInsideKeepOut =>
                $"its target is inside the {keepOut}, with the slots of {Pair()} {shortfall} too close",
            BindingLimit.KeepOut => $"the {keepOut} binds, and the best path found brings {Pair()} {shortfall} too close",
            BindingLimit.StartNotPassivelySafe or BindingLimit.TargetNotPassivelySafe =>
                $"guidance.passiveSafeS asks for {Seconds(scenario.Guidance.PassiveSafeS)}, but with no thrust {Pair()} drift "
                + $"into the {keepOut} from its {(diagnosis.Limit == BindingLimit.StartNotPassivelySafe ? "start" : "target")}. "
                + $"The longest that its end formations can give is {Seconds(Math.Floor(diagnosis.LongestPassiveS))}",
            BindingLimit.PassiveSafety =>
                $"guidance.passiveSafeS binds, and on the best path found a stop of all thrust brings {Pair()} {shortfall} "
                + $"inside the {keepOut}",
            BindingLimit.Thrust => ThrustLimit(scenario.Satellites[diagnosis.Satellite], diagnosis),
            _ => "the solver gave no answer that it could confirm",
        };
    }

    private static string ThrustLimit(SatelliteSpec satellite, PlanDiagnosis diagnosis) =>
        $"the thrust limit binds. With {Newtons(satellite.MaxThrustN)}, "
        + $"{satellite.Name} misses its slot by {Metres(diagnosis.ShortfallM)}"
        + (double.IsFinite(diagnosis.NeededThrustN)
            ? $"; it would need {Newtons(diagnosis.NeededThrustN, satellite.MaxThrustN)}"
            : ", and no thrust on the axes that it has would be enough");
}
