using System.Collections.Immutable;
using System.Runtime.ExceptionServices;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Loop;
using FlightGuidance.Simulation.Outside;
using FlightGuidance.Simulation.Planning;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies;
using FlightGuidance.Simulation.Studies.Campaigns.Design;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation;

/// <summary>
/// A scenario, and the flight code that is to fly it. It never changes, so any number of threads may fly it at once.
/// </summary>
/// <example>
/// <code>
/// Mission swap = Mission.Load("epm-to-cspm-10m").With("errors=harsh").With("commands.0.durationS", 5000);
/// FlightResult flown = swap.Run();
/// Console.WriteLine($"Passed: {flown.Passed}, for {flown.DeltaVMps} m/s, keeping {flown.MinDistanceM} m");
/// </code>
/// </example>
public sealed class Mission
{
    private readonly ScenarioText _source;
    private readonly ImmutableArray<string> _changes;
    private readonly OutsideLaw? _law;
    private readonly Scenario _scenario;

    private Mission(ScenarioText source, ImmutableArray<string> changes, OutsideLaw? law) =>
        (_source, _changes, _law, _scenario) = (source, changes, law, Checked(() => ScenarioLoader.Load(source, changes)));

    /// <summary>The scenario's name.</summary>
    public string Name => _scenario.Name;

    /// <summary>Loads a scenario as <c>fgsim</c> does.</summary>
    /// <param name="fileOrBundledName">A file, or the name of a bundled scenario, such as <c>epm-to-cspm-10m</c>.</param>
    /// <returns>That scenario, with the product's own flight code.</returns>
    /// <exception cref="ArgumentException">There is none, or it is not valid. The message names every problem.</exception>
    public static Mission Load(string fileOrBundledName)
    {
        ArgumentNullException.ThrowIfNull(fileOrBundledName);
        return new(Checked(() => ScenarioText.Open(fileOrBundledName)), [], null);
    }

    /// <summary>Loads a scenario from its text.</summary>
    /// <param name="json">What a scenario file holds. The files that it names are relative to the working folder.</param>
    /// <returns>That scenario, with the product's own flight code.</returns>
    /// <exception cref="ArgumentException">It is not valid. The message names every problem.</exception>
    public static Mission Parse(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        return new(new(json, "scenario", ""), [], null);
    }

    /// <summary>Changes values of the scenario, as <c>--set</c> does. Its generators, presets and defaults follow them.</summary>
    /// <param name="assignments">Such as <c>errors=harsh</c> or <c>satellites.*.massKg=900</c>, checked together.</param>
    /// <returns>The changed mission.</returns>
    /// <exception cref="ArgumentException">The scenario would not be valid.</exception>
    public Mission With(params string[] assignments)
    {
        ArgumentNullException.ThrowIfNull(assignments);
        return new(_source, _changes.AddRange(assignments), _law);
    }

    /// <summary>Changes one number of the scenario, in any culture.</summary>
    /// <param name="path">Such as <c>seed</c> or <c>commands.0.durationS</c>.</param>
    /// <param name="value">The number.</param>
    /// <returns>The changed mission.</returns>
    /// <exception cref="ArgumentException">The scenario would not be valid.</exception>
    public Mission With(string path, double value) => With(FormattableString.Invariant($"{path}={value}"));

    /// <summary>Puts your own flight code aboard.</summary>
    /// <param name="createLaw">
    /// Makes it for one flight, from all that the product's own would be told. A campaign calls it from several threads.
    /// </param>
    /// <returns>The same scenario, flown by that law.</returns>
    /// <exception cref="ArgumentNullException">No function is given.</exception>
    public Mission FlownBy(Func<FlightConfiguration, IGuidanceLaw> createLaw)
    {
        ArgumentNullException.ThrowIfNull(createLaw);
        return new(_source, _changes, new(createLaw));
    }

    /// <summary>Writes the scenario with every default filled in.</summary>
    /// <returns>The text of a file that <c>fgsim</c> flies in the same way.</returns>
    public string ToJson() => ScenarioWriter.ToJson(_scenario);

    /// <summary>Flies it once in closed loop, as <c>fgsim run</c> does, but writes no file.</summary>
    /// <returns>The verdict, the figures and the trajectories.</returns>
    /// <exception cref="ArgumentException">Your own law is aboard, and the scenario has a computer on each satellite.</exception>
    public FlightResult Run() => Run(CancellationToken.None);

    /// <inheritdoc cref="Run()"/>
    /// <param name="cancel">Ends it early, with no result.</param>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public FlightResult Run(CancellationToken cancel)
    {
        TrajectoryRecorder recorder = new(_scenario.Satellites.Length);
        RunOptions options = new() { FlightCode = _law, Observer = recorder };
        return Judge(
            _scenario,
            () => ClosedLoop.Run(ShortestDurations.Resolve(_scenario, cancel: cancel), options, cancel).Summary,
            recorder,
            cancel);
    }

    /// <summary>Flies many runs on all cores, with the seeds and dispersions that <c>fgsim campaign</c> gives them.</summary>
    /// <param name="runs">How many, from 1 to 1,000,000.</param>
    /// <returns>The results in the order of the runs, without trajectories.</returns>
    /// <exception cref="ArgumentException">
    /// The number or the dispersions are not valid, no "shortest" duration works, or your own law is aboard and the scenario has
    /// a computer on each satellite.
    /// </exception>
    public IReadOnlyList<FlightResult> RunCampaign(int runs) => RunCampaign(runs, CancellationToken.None);

    /// <inheritdoc cref="RunCampaign(int)"/>
    /// <param name="runs">How many, from 1 to 1,000,000.</param>
    /// <param name="cancel">Ends it early, with no result.</param>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public IReadOnlyList<FlightResult> RunCampaign(int runs, CancellationToken cancel)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(runs);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(runs, Campaign.MaxRuns);
        MonteCarlo campaign =
            Checked(() => new MonteCarlo(ShortestDurations.Resolve(_scenario, cancel: cancel), runs) { FlightCode = _law });
        var results = new FlightResult[runs];
        ParallelOptions cores = new() { MaxDegreeOfParallelism = Environment.ProcessorCount, CancellationToken = cancel };
        try
        {
            Parallel.For(0, runs, cores, run =>
            {
                Scenario dispersed = Checked(campaign.Prepare(run).ValidScenario);
                results[run] = Judge(dispersed, () => campaign.Fly(dispersed, null, cancel), null, cancel);
            });
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }

        return results;
    }

    private static FlightResult Judge(
        Scenario scenario, Func<RunSummary> fly, TrajectoryRecorder? flown, CancellationToken cancel)
    {
        RunSummary summary = Checked(() =>
        {
            try
            {
                return fly();
            }
            catch (InfeasibleRequestException infeasible)
            {
                return new() { Reasons = [infeasible.Message], EndS = 0, Separations = null, Satellites = [], Manoeuvres = [] };
            }
        });
        cancel.ThrowIfCancellationRequested();
        return new(scenario, summary, flown);
    }

    private static T Checked<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception problem) when (problem is BadInputException or InfeasibleRequestException)
        {
            throw new ArgumentException(problem.Message, problem);
        }
    }
}
