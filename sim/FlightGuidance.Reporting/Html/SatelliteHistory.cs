using FlightGuidance.Astrodynamics;
using FlightGuidance.Reporting.Html.Thinning;
using FlightGuidance.Simulation.Loop.Observing;

namespace FlightGuidance.Reporting.Html;

/// <summary>One satellite's quantities against time. An array of three is by axis.</summary>
internal sealed class SatelliteHistory(int buckets)
{
    /// <summary>The series that a report draws for a satellite, with its two distances and both sides of its bounds.</summary>
    public const int SeriesCount = 33;

    public ThinnedSeries[] PositionRtnM { get; } = Several(3, buckets);

    public ThinnedSeries[] PlannedPositionRtnM { get; } = Several(3, buckets);

    public ThinnedSeries[] ThrustBodyN { get; } = Several(3, buckets);

    public ThinnedSeries[] NavigationErrorRtnM { get; } = Several(3, buckets);

    public ThinnedSeries[] NavigationSigmaRtnM { get; } = Several(3, buckets);

    /// <summary>In the order of <see cref="RelativeElements"/>.</summary>
    public ThinnedSeries[] MeanElementsM { get; } = Several(6, buckets);

    public ThinnedSeries DeltaVMps { get; } = new(buckets);

    public ThinnedSeries DistanceFromPlanM { get; } = new(buckets);

    public DetectorHistory Detectors { get; } = new(buckets);

    public void Add(double timeS, in SatelliteSample sample, RelativeElements elements)
    {
        Vector3D positionM = sample.Relative.PositionM;
        Add(PositionRtnM, timeS, positionM);
        Add(PlannedPositionRtnM, timeS, sample.Telemetry?.PlannedPositionRtnM);
        Add(ThrustBodyN, timeS, sample.MeanThrustBodyN);
        Add(NavigationErrorRtnM, timeS, sample.Telemetry?.Estimate.PositionM - positionM);
        Add(NavigationSigmaRtnM, timeS, sample.Telemetry?.PositionSigmaRtnM);
        Vector6 elementsM = RelativeOrbit.ToVector(elements);
        for (int index = 0; index < MeanElementsM.Length; index++)
        {
            MeanElementsM[index].Add(timeS, elementsM[index]);
        }

        DeltaVMps.Add(timeS, sample.DeltaVMps);
        DistanceFromPlanM.Add(timeS, (positionM - sample.Telemetry?.PlannedPositionRtnM)?.Length);
    }

    private static ThinnedSeries[] Several(int count, int buckets) =>
        [.. Enumerable.Range(0, count).Select(_ => new ThinnedSeries(buckets))];

    private static void Add(ThinnedSeries[] axes, double timeS, Vector3D? value)
    {
        for (int axis = 0; axis < axes.Length; axis++)
        {
            axes[axis].Add(timeS, value?[axis]);
        }
    }
}

/// <summary>The distance from one satellite to the nearest of some others, against time.</summary>
internal sealed class DistanceHistory(int satellite, int[] others, int buckets)
{
    /// <summary>The pair, or the one satellite if there are several others.</summary>
    public int[] Satellites => others is [int other] ? [satellite, other] : [satellite];

    public ThinnedSeries SpatialM { get; } = new(buckets);

    public ThinnedSeries RadialNormalM { get; } = new(buckets);

    public void Add(double timeS, Vector3D[] positionsRtnM)
    {
        double spatialM = double.PositiveInfinity;
        double radialNormalM = double.PositiveInfinity;
        foreach (int other in others)
        {
            Vector3D separationM = positionsRtnM[other] - positionsRtnM[satellite];
            spatialM = Math.Min(spatialM, separationM.Length);
            radialNormalM = Math.Min(radialNormalM, (separationM with { Y = 0 }).Length);
        }

        SpatialM.Add(timeS, spatialM);
        RadialNormalM.Add(timeS, radialNormalM);
    }
}
