using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loop.Observing;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Studies.Campaigns.Results;

/// <summary>A run's least distance in each interval of its time.</summary>
/// <param name="StepS">
/// The length of an interval. It is a power of two, so that the intervals of runs of different lengths nest.
/// </param>
/// <param name="LeastM">One value for each interval; null if the interval has no sample.</param>
internal sealed record DistanceProfile(double StepS, float?[] LeastM)
{
    /// <summary>The profile over intervals of <paramref name="stepS"/>, which must be at least <see cref="StepS"/>.</summary>
    public IEnumerable<float?> Over(double stepS) => LeastM.Chunk((int)(stepS / StepS)).Select(interval => interval.Min());
}

/// <summary>Gathers a <see cref="DistanceProfile"/> from the samples of a run.</summary>
internal sealed class DistanceProfiler : IRunObserver
{
    private const int MostIntervals = 100;
    private const int DigitsKept = 3;

    private readonly double _stepS;
    private readonly float?[] _leastM;

    public DistanceProfiler(Scenario scenario)
    {
        double durationS = scenario.DurationS ?? 1;
        _stepS = Math.ScaleB(1, (int)Math.Ceiling(Math.Log2(Math.Max(durationS / MostIntervals, scenario.OutputStepS))));
        _leastM = new float?[(int)Math.Ceiling(durationS / _stepS)];
    }

    public void OnSample(in OutputSample sample)
    {
        ReadOnlySpan<SatelliteSample> satellites = sample.Satellites.Span;
        double leastM = double.PositiveInfinity;
        for (int first = 0; first < satellites.Length; first++)
        {
            for (int second = 0; second < first; second++)
            {
                leastM = Math.Min(leastM, (satellites[first].Relative.PositionM - satellites[second].Relative.PositionM).Length);
            }
        }

        Add(sample.TimeS, leastM);
    }

    public void OnEvent(RunEvent runEvent)
    {
    }

    /// <summary>Adds the closest approach, which may lie between samples. Null for a lone satellite.</summary>
    public DistanceProfile? Finish(RunSummary summary)
    {
        if (summary.Separations?.Least is not { } least)
        {
            return null;
        }

        Add(least.AtS, least.DistanceM);
        return new(_stepS, _leastM);
    }

    private void Add(double timeS, double distanceM)
    {
        ref float? leastM = ref _leastM[Math.Min((int)(timeS / _stepS), _leastM.Length - 1)];
        float roundedM = (float)Math.Round(distanceM, DigitsKept);
        leastM = float.IsFinite(roundedM) && !(leastM <= roundedM) ? roundedM : leastM;
    }
}
