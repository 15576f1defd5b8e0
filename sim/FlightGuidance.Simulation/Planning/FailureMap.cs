using System.Collections.Immutable;
using FlightGuidance.Onboard;

namespace FlightGuidance.Simulation.Planning;

/// <summary>What follows if a satellite loses all its thrust, unannounced, at one time.</summary>
/// <param name="AtS">The time of the loss.</param>
/// <param name="EscapeAtS">When the escape begins to act.</param>
/// <param name="LeastDistanceM">The least distance of any pair in the whole run, before the loss too.</param>
/// <param name="LeastAfterM">The least distance from the loss on.</param>
internal readonly record struct FailureOutcome(double AtS, double EscapeAtS, double LeastDistanceM, double LeastAfterM);

/// <summary>A satellite's worst time to lose its thrust, and the least distance of that run.</summary>
internal sealed record WorstFailure(string Satellite, double LeastDistanceM, double AtS);

/// <summary>
/// The predicted outcome of a loss of thrust, by satellite and step of a plan. A satellite without thrusters has no outcomes.
/// </summary>
internal sealed record FailureMap(ImmutableArray<FailureOutcome[]> Outcomes)
{
    /// <summary>
    /// The work grows with about the fourth power of the number of satellites, so more are mapped only on request.
    /// </summary>
    public const int MostSatellitesByDefault = 6;

    /// <param name="configuration">With the errors that a run has.</param>
    /// <param name="flown">What the closed loop flies if nothing fails.</param>
    /// <param name="progress">Is told of each satellite that is done.</param>
    public static FailureMap Of(FlightConfiguration configuration, ManoeuvrePlan flown, PlanProgress progress = default)
    {
        FailureOutcome[][] outcomes = new FailureOutcome[configuration.Satellites.Length][];
        int done = 0;
        Parallel.For(0, outcomes.Length, new() { CancellationToken = progress.Stop }, satellite =>
        {
            outcomes[satellite] = configuration.Satellites[satellite].IsPassive
                ? []
                : new FailureForecast(configuration, flown, satellite).AtEachStep();
            progress.Report((double)Interlocked.Increment(ref done) / outcomes.Length);
        });
        return new([.. outcomes]);
    }

    /// <summary>
    /// Each satellite's worst time of loss. Many times tie on a closest approach before the loss, so the least distance after the
    /// loss breaks the tie.
    /// </summary>
    public ImmutableArray<WorstFailure> Worst(IEnumerable<string> names) =>
    [
        .. names.Zip(Outcomes)
            .Where(satellite => satellite.Second.Length > 0)
            .Select(satellite => (
                Name: satellite.First,
                Worst: satellite.Second.MinBy(outcome => (outcome.LeastDistanceM, outcome.LeastAfterM))))
            .Select(satellite => new WorstFailure(satellite.Name, satellite.Worst.LeastDistanceM, satellite.Worst.AtS)),
    ];
}
