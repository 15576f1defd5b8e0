using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Reporting.Html.Thinning;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Loop.Observing;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Bodies;

namespace FlightGuidance.Reporting.Html;

/// <summary>
/// The bodies' quantities against time, gathered as a run unfolds, in memory that does not grow with its length.
/// </summary>
internal sealed class BodyHistory
{
    // At about 20 bytes a point and two points a bucket, these add at most 1 MB to a page.
    private const int BucketsInAll = 24_000;
    private const int MostBucketsInASeries = 1400;
    private const int MostCones = 200;

    /// <summary>The pointing error, the rate, the eclipses and the three wheels.</summary>
    private const int SeriesOfABody = 6;

    private readonly FormationGeometry _geometry;
    private readonly Pose[] _poses;

    public BodyHistory(Scenario scenario)
    {
        (int Satellite, BodySpec Body)[] bodies =
            [.. scenario.Satellites.Index().Where(each => each.Item.Body is not null)
                .Select(each => (each.Index, each.Item.Body!))];
        (int Satellite, PointingSpec Spec)[] cones =
            [.. bodies.SelectMany(each => each.Body.Pointing.Select(cone => (each.Satellite, cone))).Take(MostCones)];
        int buckets = Math.Min(MostBucketsInASeries, BucketsInAll / ((SeriesOfABody * bodies.Length) + cones.Length + 1));
        (_geometry, _poses, ClearanceM) = (new(scenario), new Pose[scenario.Satellites.Length], new(buckets));
        Bodies = [.. bodies.Select(each => new BodySeries(
            each.Satellite, new(buckets), new(buckets), new(buckets), [new(buckets), new(buckets), new(buckets)]))];
        Cones = [.. cones.Select(each => new ConeSeries(each.Satellite, each.Spec, each.Spec.ToCone(scenario), new(buckets)))];
    }

    /// <summary>Of the closest pair at each time.</summary>
    public ThinnedSeries ClearanceM { get; }

    public BodySeries[] Bodies { get; }

    public ConeSeries[] Cones { get; }

    public void Add(in OutputSample sample, Vector3D sunM)
    {
        ReadOnlySpan<SatelliteSample> satellites = sample.Satellites.Span;
        for (int index = 0; index < _poses.Length; index++)
        {
            _poses[index] = new(satellites[index].Inertial.PositionM, satellites[index].Attitude.GetValueOrDefault().Quaternion);
        }

        ClearanceM.Add(sample.TimeS, _geometry.Closest(_poses, double.PositiveInfinity)?.DistanceM);
        foreach (BodySeries body in Bodies)
        {
            AttitudeSample truth = satellites[body.Satellite].Attitude.GetValueOrDefault();
            body.PointingErrorDeg.Add(sample.TimeS, double.RadiansToDegrees(truth.PointingErrorRad));
            body.RateDegps.Add(sample.TimeS, double.RadiansToDegrees(truth.RateRadps.Length));
            body.InEclipse.Add(sample.TimeS, truth.IsSunlit ? 0 : 1);
            for (int axis = 0; axis < BodyAxis.Count; axis++)
            {
                body.WheelMomentumNms[axis].Add(sample.TimeS, truth.WheelMomentumNms[axis]);
            }
        }

        foreach (ConeSeries cone in Cones)
        {
            cone.AngleDeg.Add(
                sample.TimeS, double.RadiansToDegrees(FormationGeometry.AngleRad(cone.Cone, cone.Satellite, _poses, sunM)));
        }
    }

    public sealed record BodySeries(
        int Satellite,
        ThinnedSeries PointingErrorDeg,
        ThinnedSeries RateDegps,
        ThinnedSeries InEclipse,
        ThinnedSeries[] WheelMomentumNms);

    public sealed record ConeSeries(int Satellite, PointingSpec Spec, PointingCone Cone, ThinnedSeries AngleDeg);
}

/// <summary>What the 3-D view shows of the bodies at one time.</summary>
/// <param name="RtnFromBody">Each satellite's attitude on the anchor's RTN axes.</param>
/// <param name="ThrustBodyN">Each satellite's mean thrust until the next sample.</param>
/// <param name="SunRtn">The direction of the Sun.</param>
/// <param name="IsSunlit">Whether any satellite sees the Sun.</param>
internal sealed record BodySnapshot(UnitQuaternion[] RtnFromBody, Vector3D[] ThrustBodyN, Vector3D SunRtn, bool IsSunlit)
{
    public static BodySnapshot Of(OutputSample sample, Vector3D sunM)
    {
        RtnFrame frame = new(sample.Reference, default(Vector3D));
        UnitQuaternion rtnFromInertial = UnitQuaternion.InertialFromRtn(frame).Inverse;
        SatelliteSample[] satellites = sample.Satellites.ToArray();
        return new(
            Array.ConvertAll(satellites, each => rtnFromInertial * each.Attitude.GetValueOrDefault().Quaternion),
            Array.ConvertAll(satellites, each => each.MeanThrustBodyN),
            frame.RotateToRtn(sunM - sample.Reference.PositionM).Normalised(),
            satellites.Any(each => each.Attitude is { IsSunlit: true }));
    }
}
