using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Loading.Source;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Loading.Checks;

/// <summary>Chooses the step of guidance where that is to follow the orbit, and counts the steps of a command.</summary>
internal static class StepCheck
{
    // The usual 25 s cut a low orbit into about this many.
    private const double StepsPerOrbit = 230;

    // The shortest command gets enough steps to burn, coast and brake, and the longest few enough to be solved quickly.
    private const double FewestStepsPerCommand = 50;
    private const double MostStepsPerCommand = 2000;

    // Flight code takes a command of this many times as many guidance periods as a scenario may have steps.
    private const double MostPeriodsPerStep = 20;

    public static Scenario Complete(Scenario scenario, Problems problems)
    {
        GuidanceSpec guidance = scenario.Guidance;
        bool isAutomatic = guidance.StepS == GuidanceSpec.AutomaticStep
            || (problems.Given("guidance.stepS") is null && problems.HasOrbit() && IsHigh(scenario));
        if (!isAutomatic)
        {
            return scenario;
        }

        bool follows = guidance.StepFollowsOrbit || problems.Given("guidance.stepFollowsOrbit") is null;
        scenario = scenario with { Guidance = guidance with { StepFollowsOrbit = follows } };
        int stepS = problems.HasOrbit() ? AutomaticStepS(scenario) : GuidanceSpec.LongestStepS;
        return scenario with { Guidance = scenario.Guidance with { StepS = stepS } };
    }

    /// <summary>The steps in the plan of a command.</summary>
    public static double Steps(Scenario scenario, double durationS, Problems problems) =>
        Math.Ceiling(durationS / scenario.Guidance.StepS / (problems.HasOrbit() ? PeriodsPerStep(scenario) : 1));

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

    // By the elements as they were given, since a step that is left out has always meant 25 s up to that height.
    private static bool IsHigh(Scenario scenario)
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
