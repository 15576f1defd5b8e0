using FlightGuidance.Onboard.Executive;
using FlightGuidance.Reporting.Html.Figures;
using FlightGuidance.Reporting.Html.Thinning;
using FlightGuidance.Reporting.Overviews;
using FlightGuidance.Reporting.Text;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loop.Monitors;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Reporting.Html;

/// <summary>report.html of a run or a plan.</summary>
internal sealed class RunReport(Scenario scenario, RunSummary summary, RunHistory history)
{
    private const int MostMarkedEvents = 20;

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

    /// <summary>An empty figure, as of navigation in a plan or of an axis that never fired, is left out.</summary>
    private static Figure[] Drawn(params IEnumerable<LineFigure> figures) =>
        [.. figures.Where(figure => figure.ShowsAnything())];

    private Page Page()
    {
        var time = new TimeAxis("Time", _snapshots.FirstOrDefault()?.TimeS ?? 0, summary.EndS)
        {
            ManoeuvresS = [.. summary.Manoeuvres.Take(MostMarkedEvents).Select(each => new[] { each.StartS, each.EndS })],
            FaultsS = [.. summary.Faults.Take(MostMarkedEvents).Select(fault => fault.AtS)],
        };
        var geometry = new RunGeometry(scenario, summary, WithClosestApproach(_snapshots));
        Section[] sections =
        [
            new("Requirements", "Each limit with the worst figure that was held against it.", 1, [], _overview.Requirements),
            geometry.Trajectory(),
            Separation(),
            .. history.Bodies is { } bodies ? [new BodySections(scenario, summary, bodies).Attitude()] : Array.Empty<Section>(),
            FailureMapSection.Of(scenario, summary.FullFailureMap),
            geometry.ElementPlanes(),
            RunTimeline.Section(scenario, summary, history, _overview),
            Detectors(),
            Thrust(),
            Fuel(),
            history.Burns.Section(scenario, _overview.DeltaVUnit),
            Positions(),
            Navigation(),
            new(
                "Baselines",
                "The vector between two satellites while they are held: the true one less that between their slots, and the "
                + "estimated one less the true one. RMS is the root mean square over every second.",
                1,
                [],
                _overview.Baselines),
            MeanElements(),
        ];
        return new(
            scenario.Name, _overview.Description, summary.Verdict == Verdict.Pass, [.. _overview.KeyFigures()], sections, time)
        {
            IsIncomplete = _overview.IsIncomplete,
            Description = scenario.Description,
            Reasons = summary.Reasons,
            Warnings = summary.Warnings,
            Satellites = _names,
        };
    }

    /// <summary>
    /// The closest approach mostly falls between two snapshots, so it gets one of its own, for the slider to open on.
    /// </summary>
    private RunHistory.Snapshot[] WithClosestApproach(RunHistory.Snapshot[] snapshots)
    {
        if (summary.Separations?.Least.AtS is not { } atS || snapshots.Any(each => Math.Abs(each.TimeS - atS) < 1e-3)
            || snapshots.LastOrDefault(each => each.TimeS < atS) is not { } before)
        {
            return snapshots;
        }

        RunHistory.Snapshot closest = before with { TimeS = atS, FlownM = [.. summary.ClosestApproachM] };
        return [.. snapshots.Append(closest).OrderBy(each => each.TimeS)];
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
                HasLegend = !nearest,
                Limits = [new(scenario.Guidance.KeepOutM, "keep-out")],
                Callouts = least is null ? [] : [new(least.AtS, least.DistanceM, Wording.Distance(least.DistanceM))],
            };
        }
    }

    private Section Thrust()
    {
        // A limit far above all that was used would flatten the lines, and labels on close ones would overprint.
        const double FarthestLimitRatio = 5;
        double peakN = Peak(each => each.ThrustBodyN);
        ShownUnit unit = ShownUnit.OfThrust(peakN);
        double[] allN = [.. scenario.Satellites.Select(each => each.MaxThrustN).Where(limitN => limitN > 0).Distinct().Order()];
        double[] drawnN = [.. allN.Where(limitN => limitN <= FarthestLimitRatio * peakN)];
        Limit[] limits =
        [
            .. drawnN.Select(limitN => new Limit(unit.Factor * limitN, limitN == drawnN[^1] ? Label(drawnN) : "", IsUpper: true)),
            .. drawnN.Select(limitN => new Limit(-unit.Factor * limitN, "")),
        ];
        return new(
            "Thrust",
            "The mean thrust over each output step, on each axis that fired. In Earth and cold-sky pointing, body x, y and z lie "
            + "along R, T and N; a slew between them reverses x and z."
            + (drawnN.Length < allN.Length ? $" It stays far below the {Label(allN[drawnN.Length..])}." : ""),
            3,
            Drawn(BodyAxes.Select((title, axis) =>
                new LineFigure(title, $"Thrust ({unit.Name})", Steps(axis)) { Limits = limits })));

        Line[] Steps(int axis) => Lines(each => each.ThrustBodyN[axis], unit.Factor, LineStyle.Steps);

        static string Label(double[] limitsN) => limitsN is [var onlyN]
            ? $"limit {Wording.Thrust(onlyN)}"
            : $"limits {Wording.Thrust(limitsN[0])} to {Wording.Thrust(limitsN[^1])}";
    }

    private Section Fuel()
    {
        ShownUnit unit = _overview.DeltaVUnit;
        return new(
            "Delta-v",
            "The sum over each satellite's thrusters.",
            1,
            Drawn(new LineFigure("Used so far", $"Delta-v ({unit.Name})", Lines(each => each.DeltaVMps, unit.Factor))),
            _overview.Satellites,
            _overview.Manoeuvres,
            _overview.ManoeuvresBySatellite);
    }

    private Section Detectors()
    {
        const double CeilingOfThreshold = 3;
        FaultManagementSpec settings = scenario.FaultManagement;
        double screeningSigma = FlightPolicy.ScreeningSigma(settings.ThresholdSigma);
        return new(
            "Detectors",
            "What flight code held against its thresholds. A running sum of the residuals that passes the screening is fitted "
            + "with each kind of fault. A fit above the threshold is a detection if it lasts and beats the other explanations. "
            + "Great peaks run off the top.",
            3,
            !settings.Enabled ? [] : Drawn(
                Figure("Running sum of the residuals", "σ", each => each.ScreeningSigma, screeningSigma, "screening"),
                Figure("Best fault fit", "σ", each => each.FitSigma, settings.ThresholdSigma, "threshold", LineStyle.Points),
                Figure("Single measurement", "σ", each => each.GateSigma, settings.OutlierGateSigma, "outlier gate"),
                Figure("Time without a measurement", "s", each => each.UnmeasuredS, settings.SilenceS, "outage"),
                Figure("Time without contact", "s", each => each.SilentS, settings.SilenceS, "lost")));

        LineFigure Figure(
            string title,
            string unit,
            Func<DetectorHistory, ThinnedSeries> series,
            double threshold,
            string label,
            LineStyle style = LineStyle.Solid) =>
            new(title, unit == "s" ? "Time (s)" : $"Statistic ({unit})", Lines(each => series(each.Detectors), 1, style))
            {
                Limits = [new(threshold, $"{label} {Wording.Number(threshold, "0.##", unit)}", IsUpper: true)],
                Ceiling = CeilingOfThreshold * Math.Max(threshold, 1),
            };
    }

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
            .Append(DistanceFromPlan())));

    private LineFigure DistanceFromPlan()
    {
        ShownUnit unit = ShownUnit.OfError(Peak(each => [each.DistanceFromPlanM]));
        return new("Distance from the plan", $"Distance ({unit.Name})", Lines(each => each.DistanceFromPlanM, unit.Factor));
    }

    private Section Navigation()
    {
        ShownUnit unit = ShownUnit.Fitting(Peak(each => each.NavigationErrorRtnM), new(1000, "mm"), new(1, "m"));
        return new(
            "Navigation",
            "The onboard estimate less the true position. Dots show the filter's own 3σ bound.",
            3,
            Drawn(RtnAxes.Select((title, axis) => new LineFigure(
                title,
                $"Error ({unit.Name})",
                [
                    .. Lines(each => each.NavigationErrorRtnM[axis], unit.Factor),
                    .. Lines(each => each.NavigationSigmaRtnM[axis], 3 * unit.Factor, LineStyle.Bound, " 3σ"),
                    .. Lines(each => each.NavigationSigmaRtnM[axis], -3 * unit.Factor, LineStyle.Bound, " 3σ"),
                ]))));
    }

    private Section MeanElements() => new(
        "Relative orbital elements",
        "Mean quasi-non-singular elements, times the reference's semi-major axis.",
        3,
        Drawn(Elements.Select((element, index) =>
            new LineFigure(element.Title, $"{element.Symbol} (m)", Lines(each => each.MeanElementsM[index])))));

    private double Peak(Func<SatelliteHistory, ThinnedSeries[]> series) => history.Satellites.SelectMany(series)
        .SelectMany(each => each.Points()).Select(point => Math.Abs(point.Y)).Where(double.IsFinite).DefaultIfEmpty().Max();

    private Line[] Lines(
        Func<SatelliteHistory, ThinnedSeries> series, double scale = 1, LineStyle style = LineStyle.Solid, string suffix = "") =>
    [
        .. history.Satellites
            .Select((satellite, index) => Line.Of(_names[index] + suffix, [index], series(satellite), scale, style))
            .Where(line => line.HasValues()),
    ];
}
