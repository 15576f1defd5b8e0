using FlightGuidance.Reporting.Html.Figures;
using FlightGuidance.Reporting.Overviews;
using FlightGuidance.Reporting.Text;
using FlightGuidance.Simulation.Studies.Campaigns.Results;
using static FlightGuidance.Reporting.Text.Wording;

namespace FlightGuidance.Reporting.Html;

/// <summary>The charts of a trade. What a chart does not vary is held at the best point, or else at the first.</summary>
internal sealed class TradeFigures(CampaignSummary summary, MetricScale[] scales, RunRow[] rows)
{
    private const int MostCurves = 6;
    private const int MostListed = 300;

    private static readonly Metric[] Traded = [Metric.DeltaV, Metric.ManoeuvreTime, Metric.MinDistance];

    private readonly RunRow? _best = summary.BestRuns.FirstOrDefault()?.Row;

    private readonly MetricScale[] _scales =
    [
        .. Traded.SelectMany(metric => scales.Where(scale =>
            scale.Metric == metric && (metric == Traded[0] || (scale.Varies && !IsVariedValue(metric, rows))))),
    ];

    /// <summary>The varied paths that take more than one value, in falling order of their number of values.</summary>
    private readonly Dimension[] _dimensions =
    [
        .. summary.VariedColumns.Select((path, column) => Dimension.Of(path, column, rows))
            .Where(each => each.Values.Length > 1).OrderByDescending(each => each.Values.Length),
    ];

    public RunRow[] Rows => rows;

    public IEnumerable<KeyFigure> KeyFigures()
    {
        yield return new(
            "Feasible points",
            $"{Number(summary.FeasibleRuns, "N0")} of {Number(summary.Runs, "N0")}",
            "meet every requirement and arrive",
            IsAlarming: _best is null);
        if (_best is not null)
        {
            yield return new("Best feasible point", DeltaV(_best.DeltaVMps), CampaignOverview.Values(summary, _best));
            yield return new("Its time", Time(_best.ManoeuvreTimeS ?? 0), "in manoeuvres");
            yield return new("Its least distance", Distance(_best.MinDistanceM));
        }
    }

    public Section[] Sections()
    {
        const string Marks = "A cross marks a point that is not feasible, and a star the best one.";
        string held = _dimensions.Length > 1 ? $" What a chart does not vary is held at run {ReferencePoint.Run}." : "";
        var best = new TextTable(
            ["Run", "Why", "Values", "Figures", "Command"],
            [
                .. summary.BestRuns.Select(each => new[]
                {
                    Number(each.Row.Run, "0"), each.Why, CampaignOverview.Values(summary, each.Row),
                    CampaignOverview.Costs(each.Row), each.Command,
                }),
            ]);
        return
        [
            new(
                "Heat maps",
                Marks + (_dimensions.Length > 2 ? held : ""),
                _scales.Length,
                _dimensions is [var across, var up, ..] ? [.. _scales.Select(scale => HeatMap(scale, across, up))] : []),
            new(
                "Curves",
                Marks + held,
                _scales.Length,
                [.. _dimensions.SelectMany(dimension => _scales.Select(scale => Curves(scale, dimension)))]),
            new("Best points", "Of the feasible ones. In this folder, each command repeats a point in full.", 1, [], best),
            new(
                "Points",
                rows.Length > MostListed ? $"The first {MostListed}; runs.csv has them all." : "As in runs.csv.",
                1,
                [],
                CampaignOverview.Points(summary, rows.Take(MostListed)) with { IsAlarming = row => row[^1] != "yes" }),
        ];
    }

    private RunRow ReferencePoint => _best ?? rows[0];

    /// <summary>True if the figure is itself a varied value, as a duration can be, so that a chart adds nothing.</summary>
    private static bool IsVariedValue(Metric metric, RunRow[] rows) => Enumerable.Range(0, rows[0].Varied.Length)
        .Any(column => rows.All(row => metric.Of(row) is not { } value || value == row.Varied[column].Number));

    /// <summary>
    /// The figures of a point that did not arrive are not those of the manoeuvre, so they colour no cell and bend no curve.
    /// </summary>
    private static bool IsMiss(RunRow? row) => row is { HasArrived: false };

    private static float Value(MetricScale scale, RunRow? row) =>
        (float)((row is null ? null : scale.Factor * scale.Metric.Of(row)) ?? double.NaN);

    private IEnumerable<RunRow> Slice(Dimension first, Dimension? second) => rows.Where(row =>
        _dimensions.All(
            each => each == first || each == second || row.Varied[each.Column] == ReferencePoint.Varied[each.Column]));

    private CurvesFigure Curves(MetricScale scale, Dimension across)
    {
        Dimension? family = _dimensions.FirstOrDefault(each => each != across && each.Values.Length <= MostCurves);
        RunRow[] shown = [.. Slice(across, family).OrderBy(across.IndexOf)];
        Curve[] curves =
        [
            .. family is null
                ? [Of(scale.Metric.Title, LineStyle.Runs, shown)]
                : family.Values.Select((value, index) =>
                    Of(value.ToString(), LineStyle.Runs, [.. shown.Where(row => family.IndexOf(row) == index)])),
            Of("not feasible", LineStyle.FailedRuns, [.. shown.Where(row => !row.IsFeasible)]),
            Of("best", LineStyle.Best, _best is null ? [] : [_best]),
        ];
        return new(scale.Metric.Title, across.Path, scale.AxisTitle, curves)
        {
            Limits = scale.Limits,
            Categories = across.IsNumeric ? null : across.Labels,
            LegendTitle = family?.Path,
        };

        Curve Of(string name, LineStyle style, RunRow[] points) => new(
            name,
            [],
            style,
            [.. points.Select(row => across.IsNumeric ? (float)row.Varied[across.Column].Number!.Value : across.IndexOf(row))],
            [.. points.Select(row => Value(scale, style == LineStyle.Runs && IsMiss(row) ? null : row))]);
    }

    private HeatMapFigure HeatMap(MetricScale scale, Dimension across, Dimension up)
    {
        RunRow?[][] grid = [.. up.Values.Select(_ => new RunRow?[across.Values.Length])];
        foreach (RunRow row in Slice(across, up))
        {
            grid[up.IndexOf(row)][across.IndexOf(row)] = row;
        }

        return new(
            scale.AxisTitle,
            across.Path,
            up.Path,
            across.Labels,
            up.Labels,
            [.. grid.Select(line => Array.ConvertAll(line, row => Value(scale, IsMiss(row) ? null : row)))],
            [.. grid.Select(line => Array.ConvertAll(line, row => row is { IsFeasible: false }))])
        {
            LowIsWorse = scale.Metric.LowIsWorse,
            Best = _best is null ? null : [across.IndexOf(_best), up.IndexOf(_best)],
        };
    }

    /// <summary>One varied path. Numbers are in order of size, and other values as they were given.</summary>
    private sealed class Dimension(string path, int column, VariedValue[] values)
    {
        private readonly Dictionary<VariedValue, int> _places =
            values.Index().ToDictionary(each => each.Item, each => each.Index);

        public string Path => path;

        public int Column => column;

        public VariedValue[] Values => values;

        public bool IsNumeric { get; } = values.All(value => value.Text is null);

        public string[] Labels => [.. values.Select(value => value.ToString())];

        public static Dimension Of(string path, int column, RunRow[] rows) => new(
            path,
            column,
            [.. rows.Select(row => row.Varied[column]).Distinct().OrderBy(value => value.Number ?? double.MaxValue)]);

        public int IndexOf(RunRow row) => _places[row.Varied[column]];
    }
}
