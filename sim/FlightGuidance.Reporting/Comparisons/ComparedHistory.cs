using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Reporting.Html.Thinning;

namespace FlightGuidance.Reporting.Comparisons;

/// <summary>What a comparison draws of one run, in memory that does not grow with its length.</summary>
internal sealed class ComparedHistory
{
    // These totals are shared among the runs, and keep the page to a few megabytes.
    private const int BucketsInAll = 60_000;
    private const int PositionsInAll = 24_000;
    private const int MostInASeries = 1400;

    private readonly PropulsionKind[] _propulsion;
    private double _usedMps;
    private double _rateMps2;

    public ComparedHistory(StoredRun run, int runs, CancellationToken cancellation)
    {
        int count = run.Scenario.Satellites.Length;
        _propulsion = [.. run.Scenario.Satellites.Select(satellite => satellite.Propulsion)];
        int buckets = Math.Clamp(BucketsInAll / (runs * ((3 * count) + 3)), 2, MostInASeries);
        (DistanceM, RadialNormalM, DeltaVMps) = (new(buckets), new(buckets), new(buckets));
        PositionsRtnM =
            [.. run.Scenario.Satellites.Select(_ => new ThinnedSeries[] { new(buckets), new(buckets), new(buckets) })];
        Paths = new(Math.Clamp(PositionsInAll / (runs * count), 2, MostInASeries));
        run.ReadTrajectory(Add, cancellation);
    }

    /// <summary>Of the closest pair.</summary>
    public ThinnedSeries DistanceM { get; }

    public ThinnedSeries RadialNormalM { get; }

    /// <summary>Of all satellites so far, summed over the RTN axes unless steered.</summary>
    public ThinnedSeries DeltaVMps { get; }

    /// <summary>By satellite and axis.</summary>
    public ThinnedSeries[][] PositionsRtnM { get; }

    public EvenSample<Vector3D[]> Paths { get; }

    public double EndS { get; private set; }

    private void Add(double timeS, Vector3D[] positionsM, Vector3D[] accelerationsMps2)
    {
        (double spatialM, double radialNormalM) = (double.PositiveInfinity, double.PositiveInfinity);
        for (int satellite = 0; satellite < positionsM.Length; satellite++)
        {
            for (int other = 0; other < satellite; other++)
            {
                Vector3D apartM = positionsM[satellite] - positionsM[other];
                spatialM = Math.Min(spatialM, apartM.Length);
                radialNormalM = Math.Min(radialNormalM, (apartM with { Y = 0 }).Length);
            }

            foreach ((int axis, ThinnedSeries series) in PositionsRtnM[satellite].Index())
            {
                series.Add(timeS, positionsM[satellite][axis]);
            }
        }

        _usedMps += _rateMps2 * (timeS - EndS);
        (_rateMps2, EndS) = (_propulsion.Zip(accelerationsMps2, PropulsionKinds.FuelNorm).Sum(), timeS);
        DistanceM.Add(timeS, spatialM);
        RadialNormalM.Add(timeS, radialNormalM);
        DeltaVMps.Add(timeS, _usedMps);
        if (Paths.IsNextWanted())
        {
            Paths.Keep([.. positionsM]);
        }
    }
}
