using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Reporting.Html.Figures;
using FlightGuidance.Reporting.Html.Thinning;
using FlightGuidance.Reporting.Overviews;
using FlightGuidance.Reporting.Text;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Reporting.Html;

/// <summary>The parts of a run's report that show the bodies: their charts, and their scene in the 3-D view.</summary>
internal sealed class BodySections(Scenario scenario, RunSummary summary, BodyHistory history)
{
    private const int MostConeCharts = 12;

    /// <summary>Three decimals of a quaternion place a body to about 0.1°, and keep the page small.</summary>
    private const int SceneDecimals = 3;

    public static BodyScene? Scene(Scenario scenario, RunHistory.Snapshot[] snapshots)
    {
        BodySnapshot[] times = [.. snapshots.Select(snapshot => snapshot.Bodies).OfType<BodySnapshot>()];
        return times is [] ? null : new(
            [.. scenario.Satellites.Index().Where(each => each.Item.Body is not null)
                .Select(each => Drawn(each.Index, each.Item))],
            ByComponent(3, (time, axis) => time.SunRtn[axis]),
            Array.ConvertAll(times, time => time.IsSunlit));

        DrawnBody Drawn(int index, SatelliteSpec satellite)
        {
            ConvexShape shape = satellite.Body!.Shape.ToShape();
            return new(
                index,
                [.. shape.FindFaces().Select(face => face.CornersM.Select(Floats).ToArray())],
                shape.BoundingRadiusM,
                double.DegreesToRadians(satellite.Body.PlumeHalfAngleDeg ?? 0),
                satellite.Propulsion == PropulsionKind.Steered,
                ByComponent(
                    4, (time, part) => part == 0 ? time.RtnFromBody[index].W : time.RtnFromBody[index].VectorPart[part - 1]),
                ByComponent(
                    3, (time, axis) => satellite.MaxThrustN > 0 ? time.ThrustBodyN[index][axis] / satellite.MaxThrustN : 0));
        }

        float[][] ByComponent(int count, Func<BodySnapshot, int, double> value) =>
        [
            .. Enumerable.Range(0, count).Select(
                part => Array.ConvertAll(times, time => (float)Math.Round(value(time, part), SceneDecimals))),
        ];

        static float[] Floats(Vector3D vector) => [(float)vector.X, (float)vector.Y, (float)vector.Z];
    }

    public Section Attitude()
    {
        double? errorLimitDeg = scenario.Requirements.MaxPointingErrorDeg;
        LineFigure[] figures =
        [
            Clearance(),
            new("Pointing error", "Angle (°)", Lines(body => body.PointingErrorDeg))
            {
                Limits = errorLimitDeg is { } limitDeg ? [new(limitDeg, "limit", IsUpper: true)] : [],
            },
            new("Inertial rate", "Rate (°/s)", Lines(body => body.RateDegps)),
            .. "xyz".Select((name, axis) =>
                new LineFigure($"Wheel on body {name}", "Momentum (N m s)", Lines(body => body.WheelMomentumNms[axis]))),
            .. history.Cones.GroupBy(cone => cone.Spec.Name).Take(MostConeCharts).Select(Cone),
            new("Eclipses", "1 in the Earth's shadow", Lines(body => body.InEclipse, LineStyle.Steps)),
        ];
        BodyOverview overview = new(summary);
        return new(
            "Bodies",
            "The clearance is between the closest two shapes. The pointing error is the angle from the commanded attitude. "
            + "A cone's chart gives the angle from its axis to its target at all times, also where the cone does not apply.",
            3,
            [.. figures.Where(figure => figure.ShowsAnything())],
            overview.Bodies,
            overview.Cones,
            overview.Plumes);
    }

    private LineFigure Clearance() => new("Clearance", "Distance (m)", [Line.Of("closest pair", [], history.ClearanceM)])
    {
        Limits = (scenario.Requirements.MinClearanceM ?? scenario.Guidance.ClearanceM) is { } limitM
            ? [new(limitM, "limit")]
            : [],
        Callouts = summary.LeastClearance is { } least
            ? [new(least.AtS, least.DistanceM, Wording.Distance(least.DistanceM))]
            : [],
    };

    private LineFigure Cone(IGrouping<string, BodyHistory.ConeSeries> cones) => new(
        $"Cone {cones.Key}",
        "Angle (°)",
        [.. cones.Select(cone => Line.Of(scenario.Satellites[cone.Satellite].Name, [cone.Satellite], cone.AngleDeg))])
    {
        Limits =
        [
            .. cones.Select(cone => cone.Spec.WithinDeg).OfType<double>().Distinct()
                .Select(deg => new Limit(deg, "within", true)),
            .. cones.Select(cone => cone.Spec.BeyondDeg).OfType<double>().Distinct().Select(deg => new Limit(deg, "beyond")),
        ],
    };

    private Line[] Lines(Func<BodyHistory.BodySeries, ThinnedSeries> series, LineStyle style = LineStyle.Solid) =>
        [.. history.Bodies.Select(
            body => Line.Of(scenario.Satellites[body.Satellite].Name, [body.Satellite], series(body), 1, style))];
}
