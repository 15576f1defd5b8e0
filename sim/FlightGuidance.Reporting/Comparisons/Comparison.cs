using FlightGuidance.Reporting.Files;
using FlightGuidance.Reporting.Html;
using FlightGuidance.Reporting.Html.Figures;
using FlightGuidance.Reporting.Html.Thinning;
using FlightGuidance.Reporting.Runs;
using FlightGuidance.Reporting.Text;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;
using static FlightGuidance.Reporting.Text.Wording;

namespace FlightGuidance.Reporting.Comparisons;

/// <summary>Runs and plans laid over each other, with what differs in their scenarios.</summary>
internal sealed class Comparison
{
    /// <summary>The page has this many colours.</summary>
    public const int MostRuns = 12;

    private const int MostDifferencesShown = 500;

    private static readonly string[] RtnAxes = ["Radial", "Transversal", "Normal"];

    private readonly StoredRun[] _runs;
    private readonly string[] _names;
    private readonly ScenarioDifference[] _differences;
    private readonly ComparedHistory[] _histories;

    public Comparison(string[] folders, CancellationToken cancellation)
    {
        if (folders.Length is < 2 or > MostRuns)
        {
            throw new BadInputException($"compare takes from 2 to {MostRuns} folders, not {folders.Length}.");
        }

        _runs = [.. folders.Select(folder => new StoredRun(folder))];
        string[] last =
            [.. folders.Select(folder => Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder))))];
        _names = last.Distinct().Count() == last.Length ? last : folders;
        _differences = ScenarioDifference.Among(_runs.Select(run => run.Scenario));
        _histories = [.. _runs.Select(run => new ComparedHistory(run, _runs.Length, cancellation))];
    }

    public TextTable Figures
    {
        get
        {
            bool isAnyOutside = _runs.Any(run => run.Text("flightCode") is not null);
            string[][] rows =
            [
                Row("Verdict", run => run.Verdict + (run.IsIncomplete ? " (incomplete)" : "")),
                Row("Kind", run => run.IsPlan ? "plan" : "run"),
                Row("Flown by", run => run.Text("flightCode") ?? (isAnyOutside ? "fgsim" : Missing)),
                Row("Delta-v", run => DeltaV(run.Number("deltaVMps"))),
                Row("Greatest of one satellite", run => DeltaV(run.Number("satellites", "deltaVMps"))),
                Row("Last arrival", run => run.MissedLastArrival ? "missed" : Time(run.LastArrivalS)),
                Row("Least distance", run => Distance(run.Number("minDistanceM"))),
                Row("Arrival position error", run => Distance(run.Number("manoeuvres", "positionErrorM"))),
                Row("Arrival velocity error", run => Speed(run.Number("manoeuvres", "velocityErrorMps"))),
                Row("Hold error", run => Distance(run.Number("holdErrorM"))),
                Row("Detection delay", run => Time(run.Number("faults", "detectionDelayS"))),
                Row("Passive safety", run => Distance(run.Number("passiveSafety", "separations", "least", "distanceM"))),
                Row("End", run => Time(run.Number("endS"))),
            ];
            return new(["Figure", .. _names], [.. rows.Where(row => row[1..].Any(cell => cell != Missing))]);

            string[] Row(string label, Func<StoredRun, string> figure) => [label, .. _runs.Select(figure)];
        }
    }

    public TextTable Differences => new(
        ["Scenario value", .. _names],
        [.. _differences.Take(MostDifferencesShown).Select<ScenarioDifference, string[]>(each => [each.Path, .. each.Texts()])]);

    public string DifferenceNote => _differences.Length switch
    {
        0 => "The scenarios are the same.",
        > MostDifferencesShown and var count =>
            $"The scenarios differ in {Count(count, "value")}. The first are here, and summary.json has them all.",
        var count => $"The scenarios differ in {Count(count, "value")}, with every default filled in.",
    };

    /// <summary>What makes the lines less comparable than they look.</summary>
    public IEnumerable<string> Warnings => _runs.DistinctBy(run => run.Scenario.ToAnchor()).Count() > 1
        ? ["The runs have different anchors, so their positions count from different origins. Their distances can be compared."]
        : [];

    public void Write(OutputFolder folder)
    {
        folder.Write("summary.json", writer => JsonFile.Write(writer, new
        {
            Kind = "comparison",
            Runs = _runs.Select(run => new
            {
                run.Folder,
                Scenario = run.Scenario.Name,
                run.Verdict,
                DeltaVMps = run.Number("deltaVMps"),
                MinDistanceM = run.Number("minDistanceM"),
            }),
            Differences = _differences,
        }));
        folder.Write(RunResults.ReportFileName, writer => new PageWriter(writer).Write(Page()));
    }

    private Page Page()
    {
        const string OneColour = "Each run has one colour, for all its satellites.";
        ShownUnit unit = ShownUnit.OfDeltaV(_runs.Max(run => run.Number("deltaVMps")) ?? 0);
        double[] keepOutsM = [.. _runs.Select(run => run.Scenario.Guidance.KeepOutM).Distinct().Order()];
        string label = keepOutsM.Length > 1 ? "keep-outs" : "keep-out";
        Limit[] limits = [.. keepOutsM.Select((limitM, index) => new Limit(limitM, index == 0 ? label : ""))];
        Section[] sections =
        [
            new("Figures", "From each summary.json.", 1, [], Figures),
            new("What differs", DifferenceNote, 1, [], Differences),
            new("Separation", "The closest pair of each run, at its output times.", 2, Drawn(
                Overlaid("In 3-D", "Distance (m)", each => each.DistanceM) with { Limits = limits },
                Overlaid("In the radial-normal plane", "Distance (m)", each => each.RadialNormalM) with { Limits = limits })),
            new("Delta-v", "Of all satellites: the mean thrust of each output step, summed over R, T and N.", 1, Drawn(
                Overlaid("Used so far", $"Delta-v ({unit.Name})", each => each.DeltaVMps, unit.Factor))),
            new("Paths", OneColour, 3, _histories.All(each => each.EndS == 0) ? [] : [Plane(1, 2), Plane(1, 0), Plane(2, 0)]),
            new("Position", OneColour, 3, Drawn([.. RtnAxes.Select(Positions)])),
        ];
        KeyFigure[] tiles =
        [
            .. _runs.Select((run, index) => new KeyFigure(
                _names[index],
                DeltaV(run.Number("deltaVMps")),
                $"{run.Verdict}; least distance {Distance(run.Number("minDistanceM"))}",
                IsAlarming: run.Verdict != "pass" || run.IsIncomplete)),
        ];
        var time = new TimeAxis("Time", 0, _histories.Max(each => each.EndS));
        return new($"Comparison of {Count(_runs.Length, "run")}", DifferenceNote, null, tiles, sections, time)
        {
            Reasons = [.. _runs.SelectMany((run, index) => run.Reasons.Select(reason => $"{_names[index]}: {reason}"))],
            Warnings = [.. Warnings],
            Satellites = _names,
        };

        static Figure[] Drawn(params LineFigure[] figures) => [.. figures.Where(figure => figure.ShowsAnything())];
    }

    private LineFigure Overlaid(string title, string axis, Func<ComparedHistory, ThinnedSeries> series, double scale = 1) =>
        new(title, axis, [.. _histories.Select((history, run) => Line.Of(_names[run], [run], series(history), scale))]);

    private LineFigure Positions(string title, int axis) => new(
        title,
        $"{title[0]} (m)",
        [.. EachSatellite((run, satellite, name) => Line.Of(name, [run], _histories[run].PositionsRtnM[satellite][axis]))]);

    private CurvesFigure Plane(int across, int up) => new(
        $"{RtnAxes[up]} against {RtnAxes[across].ToLowerInvariant()}",
        $"{RtnAxes[across][0]} (m)",
        $"{RtnAxes[up][0]} (m)",
        [
            .. EachSatellite((run, satellite, name) => new Curve(
                name,
                [run],
                LineStyle.Solid,
                [.. _histories[run].Paths.Items.Select(positionsM => (float)positionsM[satellite][across])],
                [.. _histories[run].Paths.Items.Select(positionsM => (float)positionsM[satellite][up])])),
        ])
    {
        IsToScale = true,
    };

    private IEnumerable<T> EachSatellite<T>(Func<int, int, string, T> make) => _runs.SelectMany((stored, run) =>
        stored.Scenario.Satellites.Select((each, satellite) => make(run, satellite, $"{_names[run]}: {each.Name}")));
}
