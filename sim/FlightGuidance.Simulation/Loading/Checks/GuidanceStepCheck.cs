using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Loading.Source;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Loading.Checks;

/// <summary>Chooses the step of guidance where that is to follow the orbit, and counts the steps of a command.</summary>
internal static class GuidanceStepCheck
{
    // The default step of 25 s divides a low orbit into about this many steps.
    private const double StepsPerOrbit = 230;

    // The shortest command gets enough steps to burn, coast and brake, and the longest few enough to be solved quickly.
    private const double FewestStepsPerCommand = 50;
    private const double MostStepsPerCommand = 2000;

    // On an eccentric orbit a plan step spans 1 / (1 − e) guidance periods on average. Flight code allows at most this many.
    private const double MostPeriodsPerStep = 20;

    public static Scenario Complete(Scenario scenario, LoadDiagnostics diagnostics)
    {
        GuidanceSpec guidance = scenario.Guidance;
        bool isAutomatic = guidance.StepS == GuidanceSpec.AutomaticStep
            || (diagnostics.SourceAt("guidance.stepS") is null && diagnostics.HasValidOrbit() && IsHighOrbit(scenario));
        if (!isAutomatic)
        {
            return scenario;
        }

        bool follows = guidance.StepFollowsOrbit || diagnostics.SourceAt("guidance.stepFollowsOrbit") is null;
        scenario = scenario with { Guidance = guidance with { StepFollowsOrbit = follows } };
        int stepS = diagnostics.HasValidOrbit() ? AutomaticStepS(scenario) : GuidanceSpec.LongestStepS;
        return scenario with { Guidance = scenario.Guidance with { StepS = stepS } };
    }

    /// <summary>The steps in the plan of a command.</summary>
    public static double PlanStepCount(Scenario scenario, double durationS, LoadDiagnostics diagnostics) =>
        Math.Ceiling(durationS / scenario.Guidance.StepS / (diagnostics.HasValidOrbit() ? PeriodsPerStep(scenario) : 1));

    private static double PeriodsPerStep(Scenario scenario) =>
        scenario.Guidance.StepFollowsOrbit && Clock(scenario) is { IsEccentric: true } clock
            ? Math.Min(MostPeriodsPerStep, 1 / (1 - clock.Eccentricity))
            : 1;

    private static OrbitClock Clock(Scenario scenario) => new(scenario.ReferenceState(), scenario.Gravity.Field);

    private static int AutomaticStepS(Scenario scenario)
    {
        OrbitClock clock = Clock(scenario);
        double stepS = Math.Round(clock.PeriodS * (1 - clock.Eccentricity) / StepsPerOrbit);
        double[] durationsS = [.. scenario.Commands.Select(command => command.DurationS ?? 0).Where(duration => duration > 0)];
        stepS = Math.Min(stepS, Math.Floor(durationsS.DefaultIfEmpty(double.PositiveInfinity).Min() / FewestStepsPerCommand));
        bool hasDefault = scenario.Commands.Any(command => command.DurationS == CommandSpec.DurationNotGiven);
        double longestS = durationsS.Append(scenario.Guidance.LongestCommandS ?? 0).Append(hasDefault ? clock.PeriodS : 0).Max();
        stepS = Math.Max(stepS, Math.Ceiling(longestS / PeriodsPerStep(scenario) / MostStepsPerCommand));
        return (int)Math.Clamp(stepS, 1, GuidanceSpec.LongestStepS);
    }

    // Uses the elements as given, not the mean ones, so that every orbit that version 1.0.0 accepted keeps its 25 s default.
    private static bool IsHighOrbit(Scenario scenario)
    {
        OrbitSpec orbit = scenario.ReferenceOrbit;
        (double axisM, double eccentricity) = (orbit.SemiMajorAxisM, orbit.Eccentricity);
        if (orbit.Kind == OrbitKind.Cartesian)
        {
            KeplerianElements elements =
                NonSingularElements.FromInertial(scenario.ReferenceState(), scenario.Gravity.MuM3ps2).ToKeplerian();
            (axisM, eccentricity) = (elements.SemiMajorAxisM, elements.Eccentricity);
        }

        return (axisM * (1 + eccentricity)) - scenario.Gravity.RadiusM > ScenarioLimits.HighOrbitAltitudeM;
    }
}
