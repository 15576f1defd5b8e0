using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loop.Observing;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Studies.Campaigns.Results;

/// <summary>A run's least distance in each interval of its time.</summary>
/// <param name="StepS">
/// The length of an interval. It is a power of two, so that the intervals of runs of different lengths nest.
/// </param>
/// <param name="LeastM">One value for each interval; null if the interval has no sample.</param>
internal sealed record DistanceProfile(double StepS, float?[] LeastM);

/// <summary>The greatest error of any satellite in service, over the same intervals as a <see cref="DistanceProfile"/>.</summary>
internal sealed record ErrorProfile(double StepS, float?[] GreatestM);

/// <summary>Gathers, from the samples of a run, the profiles of which a campaign's envelopes are made.</summary>
internal sealed class RunProfiler : IRunObserver
{
    private const int MostIntervals = 100;

    // Rounding keeps the journal short: distances to a millimetre, and errors to ten microns.
    private const int DistanceDecimals = 3;
    private const int ErrorDecimals = 5;

    private readonly double _stepS;
    private readonly float?[] _distanceM;
    private readonly float?[] _trackingErrorM;
    private readonly float?[] _navigationErrorM;

    public RunProfiler(Scenario scenario)
    {
        double durationS = scenario.DurationS ?? 1;
        _stepS = Math.ScaleB(1, (int)Math.Ceiling(Math.Log2(Math.Max(durationS / MostIntervals, scenario.OutputStepS))));
        int intervals = (int)Math.Ceiling(durationS / _stepS);
        (_distanceM, _trackingErrorM, _navigationErrorM) = (new float?[intervals], new float?[intervals], new float?[intervals]);
    }

    public void OnSample(in OutputSample sample)
    {
        ReadOnlySpan<SatelliteSample> satellites = sample.Satellites.Span;
        int interval = IntervalAt(sample.TimeS);
        for (int first = 0; first < satellites.Length; first++)
        {
            Vector3D positionM = satellites[first].Relative.PositionM;
            for (int second = 0; second < first; second++)
            {
                KeepLeast(ref _distanceM[interval], (positionM - satellites[second].Relative.PositionM).Length);
            }

            if (satellites[first].Telemetry is { InService: true } belief)
            {
                KeepGreatest(ref _trackingErrorM[interval], (positionM - belief.PlannedPositionRtnM)?.Length);
                KeepGreatest(ref _navigationErrorM[interval], (positionM - belief.Estimate.PositionM).Length);
            }
        }
    }

    public void OnEvent(RunEvent runEvent)
    {
    }

    /// <summary>The row with its profiles. The summary gives the closest approach, which may lie between samples.</summary>
    public RunRow AddTo(RunRow row, RunSummary summary)
    {
        if (summary.Separations?.Least is { } least)
        {
            KeepLeast(ref _distanceM[IntervalAt(least.AtS)], least.DistanceM);
        }

        return row with
        {
            Profile = summary.Separations is null ? null : new(_stepS, _distanceM),
            TrackingProfile = ErrorProfileOf(_trackingErrorM),
            NavigationProfile = ErrorProfileOf(_navigationErrorM),
        };
    }

    private static void KeepLeast(ref float? leastM, double distanceM)
    {
        if (!(leastM <= distanceM) && (float)Math.Round(distanceM, DistanceDecimals) is var roundedM && float.IsFinite(roundedM))
        {
            leastM = roundedM;
        }
    }

    private static void KeepGreatest(ref float? greatestM, double? errorM)
    {
        if (errorM is { } value && !(greatestM >= value) && float.IsFinite((float)value))
        {
            greatestM = (float)Math.Round(value, ErrorDecimals);
        }
    }

    private int IntervalAt(double timeS) => Math.Min((int)(timeS / _stepS), _distanceM.Length - 1);

    private ErrorProfile? ErrorProfileOf(float?[] errorsM) =>
        errorsM.Any(error => error is not null) ? new(_stepS, errorsM) : null;
}
