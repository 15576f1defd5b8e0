using System.Collections.Immutable;
using System.Globalization;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Avionics.Outside;
using FlightGuidance.Simulation.Common;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Loop;
using FlightGuidance.Simulation.Loop.Observing;
using FlightGuidance.Simulation.Planning;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies.Budgets;
using FlightGuidance.Simulation.Studies.Campaigns.Results;
using FlightGuidance.Simulation.Studies.Plans;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Studies.Campaigns.Design;

/// <summary>A numbered set of runs, each a plain scenario that depends on its number alone.</summary>
internal abstract class Campaign
{
    public const int MaxRuns = 1_000_000;

    /// <param name="scenario">The scenario to vary.</param>
    /// <param name="afterFaultS">The least time to fly after an added fault; null for one orbit.</param>
    protected Campaign(Scenario scenario, double? afterFaultS)
    {
        Scenario = scenario;
        AfterFaultS = afterFaultS ?? Math.Ceiling(scenario.OrbitPeriodS());
    }

    public Scenario Scenario { get; }

    /// <summary>The user's flight code; null for the product's own.</summary>
    public IOutsideCode? FlightCode { get; set; }

    public abstract CampaignKind Kind { get; }

    public abstract int Runs { get; }

    /// <summary>The options of the command line that make this campaign from its scenario.</summary>
    public abstract ImmutableArray<string> Options { get; }

    /// <summary>What the user should know before the runs start.</summary>
    public virtual IEnumerable<string> Warnings => [];

    public virtual RunMethod Method => RunMethod.Run;

    /// <summary>The scenario that its folder keeps, from which <see cref="Options"/> make the runs.</summary>
    public virtual string ScenarioJson => ScenarioWriter.ToJson(Scenario);

    /// <summary>
    /// A hash of every run's scenario, if <see cref="ScenarioJson"/> refers to other files and so does not decide the runs alone.
    /// </summary>
    public virtual string? Fingerprint => null;

    /// <summary>The keep-out of every run; 0 if it differs between runs.</summary>
    public virtual double KeepOutM => Scenario.Guidance.KeepOutM;

    protected double ScenarioDurationS =>
        Scenario.DurationS ?? throw new InvalidOperationException("A duration is still \"shortest\".");

    protected double AfterFaultS { get; }

    /// <summary>Every run varies the same columns, in the same order.</summary>
    public abstract CampaignRun Prepare(int run);

    public RunSummary Fly(Scenario run, IRunObserver? observer, CancellationToken cancellation)
    {
        // No column of runs.csv uses the drift after the run's end, which can cost more than the run. Its duration is kept only
        // where minPassiveDistanceM needs it.
        if (run.Requirements.MinPassiveDistanceM is null || run.Guidance.PassiveSafeS > 0)
        {
            run = run with { PassiveSafety = new() { DurationS = 0 } };
        }

        RunOptions options = new() { FlightCode = FlightCode, Observer = observer };
        return Method switch
        {
            RunMethod.Plan => Uninterruptible.WaitFor(() => PlanRun.Run(run), cancellation),
            RunMethod.Budget => LifeBudget.Compute(run, cancel: cancellation).ToRunSummary(),
            _ => ClosedLoop.Run(ShortestDurations.Resolve(run, cancel: cancellation), options, cancellation).Summary,
        };
    }

    protected static string Text(double value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>Refuses the campaign if one of its extreme runs would not be a valid scenario.</summary>
    protected static void ThrowIfInvalid(CampaignRun extreme, string context)
    {
        try
        {
            ScenarioLoader.Parse(ScenarioWriter.ToJson(extreme.ValidScenario()));
        }
        catch (BadInputException problem)
        {
            throw new BadInputException($"{context} would not be a valid scenario:\n{problem.Message}", problem);
        }
    }

    /// <summary>Adds a fault, and lengthens the run if it would end before the outcome shows.</summary>
    protected Scenario WithFault(Scenario scenario, FaultSpec fault) =>
        scenario with
        {
            Faults = scenario.Faults.Add(fault),
            DurationS = Math.Max(scenario.DurationS ?? ScenarioDurationS, Math.Ceiling(fault.AtS + AfterFaultS)),
        };
}

/// <summary>One run, ready to fly, and what was varied to make it.</summary>
internal sealed record CampaignRun(Scenario Scenario, ImmutableArray<(string Column, VariedValue Value)> Varied)
{
    /// <summary>
    /// Set if the draws, each allowed by itself, together make no valid scenario. The run then cannot be flown.
    /// </summary>
    public string? Problem { get; init; }

    /// <exception cref="BadInputException">There is a <see cref="Problem"/>.</exception>
    public Scenario ValidScenario() => Problem is null ? Scenario : throw new BadInputException(Problem);
}
