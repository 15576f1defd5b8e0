using FlightGuidance.Astrodynamics;
using FlightGuidance.Reporting.Html.Figures;
using FlightGuidance.Reporting.Html.Thinning;
using FlightGuidance.Reporting.Runs;
using FlightGuidance.Simulation.Runs;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Reporting.Html;

/// <summary>report.html of a run or a plan.</summary>
internal sealed class RunReport(Scenario scenario, RunSummary summary, RunHistory history)
{
    private const int MostMarkedEvents = 20;
    private const int LeastPointsPerOrbit = 12;

    private static readonly string[] RtnAxes = ["Radial", "Transversal", "Normal"];
    private static readonly string[] BodyAxes = ["Body x", "Body y", "Body z"];

    private static readonly (string Title, string Symbol)[] Elements =
    [
        ("Semi-major axis", "aδa"), ("Mean longitude", "aδλ"), ("Eccentricity x", "aδex"),
        ("Eccentricity y", "aδey"), ("Inclination x", "aδix"), ("Inclination y", "aδiy"),
    ];

    private readonly string[] _names = [.. scenario.Satellites.Select(satellite => satellite.Name)];
    private readonly RunOverview _overview = new(scenario, summary);
    private readonly RunHistory.Snapshot[] _snapshots = history.Snapshots();

    public static void Write(TextWriter writer, Scenario scenario, RunSummary summary, RunHistory history) =>
        new PageWriter(writer).Write(new RunReport(scenario, summary, history).Page());

    /// <summary>A figure with no line, as of navigation in a plan, is left out.</summary>
    private static Figure[] Drawn(params IEnumerable<LineFigure> figures) =>
        [.. figures.Where(figure => figure.Lines.Length > 0)];

    private Page Page()
    {
        var time = new TimeAxis("Time", _snapshots.FirstOrDefault()?.TimeS ?? 0, summary.EndS)
        {
            ManoeuvresS = [.. summary.Manoeuvres.Take(MostMarkedEvents).Select(each => new[] { each.StartS, each.EndS })],
            FaultsS = [.. summary.Faults.Take(MostMarkedEvents).Select(fault => fault.AtS)],
        };
        Section[] sections =
        [
            Trajectory(), Separation(), RunTimeline.Section(scenario, summary, history, _overview),
            Thrust(), Fuel(), Positions(), Navigation(), MeanElements(),
        ];
        return new(
            scenario.Name, _overview.Description, summary.Verdict == Verdict.Pass, [.. _overview.KeyFigures()], sections, time)
        {
            Description = scenario.Description,
            Reasons = summary.Reasons,
            Warnings = summary.Warnings,
            Satellites = _names,
        };
    }

    private Section Trajectory()
    {
        double stepS = _snapshots.Length > 1 ? _snapshots[1].TimeS - _snapshots[0].TimeS : 0;
        var figure = new TrajectoryFigure(
            "Paths in the reference's RTN frame",
            [.. _snapshots.Select(snapshot => Math.Round(snapshot.TimeS, 3))],
            Paths((snapshot, satellite) => snapshot.FlownM[satellite]),
            Paths((snapshot, satellite) => snapshot.PlannedM[satellite]),
            Joined: stepS < scenario.OrbitPeriodS() / LeastPointsPerOrbit,
            scenario.Guidance.KeepOutM,
            summary.Separations?.Least.AtS ?? summary.EndS);
        return new(
            "Trajectory",
            "Drag to turn the view. The slider opens at the closest approach, and rings mark the start.",
            1,
            _snapshots is [] ? [] : [figure]);

        float[][][] Paths(Func<RunHistory.Snapshot, int, Vector3D?> position) =>
            [.. _names.Select((_, satellite) => Path([.. _snapshots.Select(snapshot => position(snapshot, satellite))]))];

        static float[][] Path(Vector3D?[] positions) =>
            [.. RtnAxes.Select((_, axis) => Array.ConvertAll(positions, position => (float)(position?[axis] ?? double.NaN)))];
    }

    private Section Separation()
    {
        bool nearest = history.Distances is [{ Satellites.Length: 1 }, ..];
        return new(
            "Separation",
            (nearest ? "Each satellite's distance to its nearest neighbour. " : "The distance of each pair. ")
            + "The marked least includes the times between samples. "
            + "The keep-out applies in 3-D; keeping it in the radial-normal plane too makes along-track drift harmless.",
            2,
            Drawn(
                Figure("In 3-D", distance => distance.SpatialM, summary.Separations?.Least),
                Figure(
                    "In the radial-normal plane", distance => distance.RadialNormalM, summary.Separations?.LeastRadialNormal)));

        string Name(DistanceHistory distance) => string.Join(" – ", distance.Satellites.Select(index => _names[index]));

        LineFigure Figure(string title, Func<DistanceHistory, ThinnedSeries> series, PairDistance? least)
        {
            IEnumerable<Line> lines = history.Distances.Select(each => Line.Of(Name(each), each.Satellites, series(each)));
            return new(title, "Distance (m)", [.. lines.Where(line => line.HasValues())])
            {
                Limits = [new(scenario.Guidance.KeepOutM, "keep-out")],
                Callouts = least is null ? [] : [new(least.AtS, least.DistanceM, Wording.Distance(least.DistanceM))],
            };
        }
    }

    private Section Thrust()
    {
        // Labels on limits that lie close together would overprint, so only the highest has one.
        double[] limitsN = [.. scenario.Satellites.Select(satellite => satellite.MaxThrustN).Distinct().Order()];
        string label = limitsN is [var onlyN]
            ? $"limit {Wording.Thrust(onlyN)}"
            : $"limits {Wording.Thrust(limitsN[0])} to {Wording.Thrust(limitsN[^1])}";
        Limit[] limits =
        [
            .. limitsN.SelectMany(
                limitN => new Limit[] { new(1000 * limitN, limitN == limitsN[^1] ? label : ""), new(-1000 * limitN, "") }),
        ];
        return new(
            "Thrust",
            "The mean thrust over each output step. In Earth and cold-sky pointing, body x, y and z lie along R, T and N; "
            + "a slew between them reverses x and z.",
            3,
            Drawn(BodyAxes.Select((title, axis) => new LineFigure(title, "Thrust (mN)", Steps(axis)) { Limits = limits })));

        Line[] Steps(int axis) => Lines(each => each.ThrustBodyN[axis], 1000, LineStyle.Steps);
    }

    private Section Fuel() => new(
        "Delta-v",
        "The sum over the body axes, since each has its own thrusters.",
        1,
        Drawn(new LineFigure("Used so far", "Delta-v (cm/s)", Lines(each => each.DeltaVMps, 100))),
        _overview.Satellites,
        _overview.Manoeuvres);

    private Section Positions() => new(
        summary.Plan is null ? "Planned and flown" : "Position",
        summary.Plan is null
            ? "Dashes show a manoeuvre's first plan, or the slot in a hold."
            : "As the plan's model predicts it.",
        summary.Plan is null ? 2 : 3,
        Drawn(RtnAxes
            .Select((title, axis) => new LineFigure(
                title,
                $"{title[0]} (m)",
                [
                    .. Lines(each => each.PositionRtnM[axis]),
                    .. Lines(each => each.PlannedPositionRtnM[axis], 1, LineStyle.Planned, " planned"),
                ]))
            .Append(new("Distance from the plan", "Distance (cm)", Lines(each => each.DistanceFromPlanM, 100)))));

    private Section Navigation() => new(
        "Navigation",
        "The onboard estimate less the true position. Dots show the filter's own 3σ bound.",
        3,
        Drawn(RtnAxes.Select((title, axis) => new LineFigure(
            title,
            "Error (mm)",
            [
                .. Lines(each => each.NavigationErrorRtnM[axis], 1000),
                .. Lines(each => each.NavigationSigmaRtnM[axis], 3000, LineStyle.Bound, " 3σ"),
                .. Lines(each => each.NavigationSigmaRtnM[axis], -3000, LineStyle.Bound, " 3σ"),
            ]))));

    private Section MeanElements() => new(
        "Relative orbital elements",
        "Mean quasi-non-singular elements, times the reference's semi-major axis.",
        3,
        Drawn(Elements.Select((element, index) =>
            new LineFigure(element.Title, $"{element.Symbol} (m)", Lines(each => each.MeanElementsM[index])))));

    private Line[] Lines(
        Func<SatelliteHistory, ThinnedSeries> series, double scale = 1, LineStyle style = LineStyle.Solid, string suffix = "") =>
    [
        .. history.Satellites
            .Select((satellite, index) => Line.Of(_names[index] + suffix, [index], series(satellite), scale, style))
            .Where(line => line.HasValues()),
    ];
}
