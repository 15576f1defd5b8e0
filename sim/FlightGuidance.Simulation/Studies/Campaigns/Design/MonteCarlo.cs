using System.Collections.Immutable;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies.Campaigns.Results;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Studies.Campaigns.Design;

/// <summary>Runs that each have their own seed and their own draw of the scenario's dispersions.</summary>
internal sealed class MonteCarlo : Campaign
{
    private readonly ValueDispersion? _values;

    public MonteCarlo(Scenario scenario, int runs, double? afterFaultS = null)
        : base(scenario, afterFaultS)
    {
        Runs = runs;
        if (afterFaultS is not null && scenario.Dispersions.Fault is null)
        {
            throw new BadInputException(
                "--after is the time flown after a dispersed fault, but the scenario has no dispersions.fault.");
        }

        if (IneffectiveFactor(scenario) is { } key)
        {
            throw new BadInputException(
                $"dispersions.{key} would vary nothing, since the errors that it multiplies are all zero. Set errors.");
        }

        _values = scenario.Dispersions.Values.IsEmpty ? null : new(scenario);
        ThrowIfInvalid(Disperse(scenario.Seed, _ => 0), "A run at the lower end of the dispersions");
        CampaignRun upper = Disperse(scenario.Seed, _ => 1);
        ThrowIfInvalid(upper, "A run at the upper end of the dispersions");
        VerificationMatrix.ThrowIfFigureIsUnknown(scenario, upper.Varied);
    }

    public override CampaignKind Kind => CampaignKind.MonteCarlo;

    public override int Runs { get; }

    public override ImmutableArray<string> Options =>
        Scenario.Dispersions.Fault is null ? ["--runs", Text(Runs)] : ["--runs", Text(Runs), "--after", Text(AfterFaultS)];

    public override IEnumerable<string> Warnings =>
        Scenario.Errors.IsNone && Scenario.Dispersions == new DispersionSpec()
            ? ["The scenario has no errors and no dispersions, so every run is the same. Try --set errors=nominal."]
            : [];

    public override CampaignRun Prepare(int run)
    {
        var draws = new RunDraws(Scenario.Seed, run);
        return Disperse(draws.Seed, draws.Fraction);
    }

    private static string? IneffectiveFactor(Scenario scenario) => scenario switch
    {
        { Dispersions.ThrustErrorFactor: not null, Errors.Thrusters: { ScaleError: 0, Noise: 0, MisalignmentDeg: 0 } } =>
            "thrustErrorFactor",
        { Dispersions.NavigationErrorFactor: not null, Errors.Navigation: { PositionNoiseM: 0, BiasM: 0 } } =>
            "navigationErrorFactor",
        _ => null,
    };

    private CampaignRun Disperse(long seed, Func<string, double> fraction)
    {
        var dispersion = new Dispersion(Scenario.Dispersions, fraction);
        (string Column, double Value)[] values = _values?.Draw(fraction) ?? [];
        (Scenario scenario, string? problem) = (Scenario, null);
        try
        {
            scenario = _values?.ScenarioWith(values) ?? scenario;
        }
        catch (BadInputException invalid)
        {
            problem = invalid.Message;
        }

        Scenario dispersed = dispersion.Apply(scenario with { Seed = seed });
        dispersed = dispersion.DrawFaults(dispersed.DurationS ?? ScenarioDurationS).Aggregate(dispersed, WithFault);
        return new(dispersed, [.. dispersion.Drawn, .. values.Select(each => (each.Column, (VariedValue)each.Value))])
        {
            Problem = problem,
        };
    }
}
