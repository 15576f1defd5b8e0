using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Reporting.Html.Thinning;
using FlightGuidance.Simulation.Loop.Observing;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Reporting.Html;

/// <summary>What the report needs of a run, gathered as it unfolds, in memory that does not grow with its length.</summary>
internal sealed class RunHistory : IRunObserver
{
    /// <summary>
    /// With more satellites, a line for each pair would be unreadable, so each satellite gets the distance to its nearest
    /// neighbour.
    /// </summary>
    private const int MostSatellitesForPairs = 4;

    // At about 10 bytes a point and two points a bucket, these hold a page under 8 MB for any number of satellites.
    private const int BucketsInAll = 120_000;
    private const int PositionsInAll = 24_000;
    private const int MostBucketsInASeries = 1400;
    private const int MostEventsOfASort = 500;

    private readonly GravityField _gravity;
    private readonly EvenSample<Snapshot> _snapshots;
    private readonly Vector3D[] _latestPositionsM;
    private readonly RelativeElements[] _latestElements;
    private readonly List<RunEvent> _events = [];
    private OutputSample _latest;
    private long _majorEvents;
    private long _minorEvents;

    public RunHistory(Scenario scenario)
    {
        int count = scenario.Satellites.Length;
        int buckets = Math.Min(MostBucketsInASeries, BucketsInAll / (count * SatelliteHistory.SeriesCount));
        int[] all = [.. Enumerable.Range(0, count)];
        _gravity = scenario.Gravity.Field;
        Bodies = scenario.HasBodies ? new(scenario) : null;
        _snapshots = new(Math.Min(PositionsInAll / count, 6000));
        _latestPositionsM = new Vector3D[count];
        _latestElements = new RelativeElements[count];
        Satellites = [.. all.Select(_ => new SatelliteHistory(buckets))];
        Distances = count <= MostSatellitesForPairs
            ? [.. all.SelectMany(first => all[(first + 1)..].Select(second => new DistanceHistory(first, [second], buckets)))]
            : [.. all.Select(first => new DistanceHistory(first, [.. all.Except([first])], buckets))];
    }

    public SatelliteHistory[] Satellites { get; }

    public DistanceHistory[] Distances { get; }

    /// <summary>Null if every satellite is a point.</summary>
    public BodyHistory? Bodies { get; }

    public BurnList Burns { get; } = new();

    /// <summary>The first few hundred faults, detections and changes of mode, and as many other events.</summary>
    public IReadOnlyList<RunEvent> Events => _events;

    public long EventCount => _majorEvents + _minorEvents;

    /// <summary>The time of the first change of mode that was left out, or infinity.</summary>
    public double ModesKnownUntilS { get; private set; } = double.PositiveInfinity;

    public FlightMode FirstMode { get; private set; }

    public double LatestS { get; private set; }

    private int Count => Satellites.Length;

    /// <summary>Evenly spaced in time, with the last sample added.</summary>
    public Snapshot[] Snapshots() =>
        _snapshots.Items is [.., var last] && last.TimeS < LatestS
            ?
            [
                .. _snapshots.Items,
                new(LatestS, _latestPositionsM, new Vector3D?[Count], new Vector3D[Count], _latestElements, LatestBodies()),
            ]
            : [.. _snapshots.Items];

    public void OnSample(in OutputSample sample)
    {
        (LatestS, _latest) = (sample.TimeS, sample);
        if (sample.SunM is { } sunM)
        {
            Bodies?.Add(sample, sunM);
        }

        for (int index = 0; index < Satellites.Length; index++)
        {
            ref readonly SatelliteSample satellite = ref sample.Satellites.Span[index];
            _latestPositionsM[index] = satellite.Relative.PositionM;
            _latestElements[index] = RelativeOrbit.ToMeanElements(satellite.Relative, sample.Reference, _gravity);
            Satellites[index].Add(sample.TimeS, satellite, _latestElements[index]);
        }

        foreach (DistanceHistory distance in Distances)
        {
            distance.Add(sample.TimeS, _latestPositionsM);
        }

        if (_snapshots.IsNextWanted())
        {
            FirstMode = _snapshots.Items.Count == 0 ? sample.Mode : FirstMode;
            Vector3D?[] plannedM = Array.ConvertAll(sample.Satellites.ToArray(), each => each.Telemetry?.PlannedPositionRtnM);
            Vector3D[] thrustMps2 = Array.ConvertAll(sample.Satellites.ToArray(), each => each.MeanAccelerationRtnMps2);
            _snapshots.Keep(
                new(sample.TimeS, [.. _latestPositionsM], plannedM, thrustMps2, [.. _latestElements], LatestBodies()));
        }
    }

    public void OnEvent(RunEvent runEvent)
    {
        bool major = runEvent.Source == EventSource.Truth || runEvent.Kind is RunEvent.ModeChanged or RunEvent.FaultDetected;
        if ((major ? ++_majorEvents : ++_minorEvents) <= MostEventsOfASort)
        {
            _events.Add(runEvent);
        }
        else if (runEvent.Kind == RunEvent.ModeChanged)
        {
            ModesKnownUntilS = Math.Min(ModesKnownUntilS, runEvent.TimeS);
        }
    }

    /// <summary>The latest sample's buffer stays as it is until the next sample, and so after the run's end.</summary>
    private BodySnapshot? LatestBodies() => _latest.SunM is { } sunM ? BodySnapshot.Of(_latest, sunM) : null;

    /// <summary>Every satellite's RTN position and thrust acceleration, its mean elements and its body, at one time.</summary>
    public sealed record Snapshot(
        double TimeS,
        Vector3D[] FlownM,
        Vector3D?[] PlannedM,
        Vector3D[] ThrustMps2,
        RelativeElements[] Elements,
        BodySnapshot? Bodies);
}
