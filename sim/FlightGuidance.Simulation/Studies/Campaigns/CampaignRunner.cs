using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loop.Observing;
using FlightGuidance.Simulation.Planning;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies.Campaigns.Design;
using FlightGuidance.Simulation.Studies.Campaigns.Results;
using FlightGuidance.Simulation.Studies.Campaigns.Storage;

namespace FlightGuidance.Simulation.Studies.Campaigns;

/// <summary>Flies the runs that a journal lacks, and records each as it finishes.</summary>
/// <param name="campaign">The runs.</param>
/// <param name="workers">How many to fly at a time.</param>
internal sealed class CampaignRunner(Campaign campaign, int workers)
{
    /// <summary>Flies one scenario. Tests put something quicker or less reliable here.</summary>
    public Func<Scenario, IRunObserver?, CancellationToken, RunSummary> Flight { get; init; } = campaign.Fly;

    /// <summary>Told, from any thread, the fraction of the missing runs that is done.</summary>
    public Action<double>? Progress { get; init; }

    /// <exception cref="OperationCanceledException">Cancelled. The runs that had finished are recorded.</exception>
    public void Complete(Journal journal, CancellationToken cancellation = default)
    {
        int recordedBefore = journal.Recorded;
        double missing = journal.Header.RunsInShard - recordedBefore;
        try
        {
            Parallel.ForEach(
                Partitioner.Create(journal.MissingRuns, EnumerablePartitionerOptions.NoBuffering),
                new ParallelOptions { MaxDegreeOfParallelism = workers, CancellationToken = cancellation },
                run =>
                {
                    journal.Add(Attempt(run, cancellation));
                    Progress?.Invoke((journal.Recorded - recordedBefore) / missing);
                });
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }

    private RunRow Attempt(int run, CancellationToken cancellation)
    {
        CampaignRun prepared = campaign.Prepare(run);
        var row = new RunRow(run, prepared.Scenario.Seed, [.. prepared.Varied.Select(varied => varied.Value)]);
        if (prepared.Problem is { } problem)
        {
            return row with { Reasons = [$"The run's draws make no valid scenario: {problem}"] };
        }

        try
        {
            RunProfiler? profiler = campaign.Kind == CampaignKind.Trade ? null : new(prepared.Scenario);
            RunSummary summary = Flight(prepared.Scenario, profiler, cancellation);

            // The figures of a part of a flight would spoil the statistics.
            RunRow flown = summary.Stop is null
                ? profiler?.AddTo(row.With(summary), summary) ?? row.With(summary)
                : row with { Reasons = summary.Reasons };
            row = Metric.AllOf(campaign.Kind).FirstOrDefault(metric => !double.IsFinite(metric.Of(flown) ?? 0)) is { } broken
                ? row with { Reasons = [$"The run's {broken.Name} is not a finite number."] }
                : flown;
        }
        catch (InfeasibleRequestException infeasible)
        {
            row = row with { Reasons = [infeasible.Message] };
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // A lack of memory says nothing about the run, so it stops the campaign and is not recorded.
            row = row with { Reasons = [$"The run threw {failure.GetType().Name}: {failure.Message}"] };
        }

        // A cancelled run has figures for only part of its flight, so it must not be recorded.
        cancellation.ThrowIfCancellationRequested();
        return row;
    }
}
