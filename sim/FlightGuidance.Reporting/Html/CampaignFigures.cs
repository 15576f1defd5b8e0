using FlightGuidance.Reporting.Html.Figures;
using FlightGuidance.Reporting.Html.Thinning;
using FlightGuidance.Reporting.Overviews;
using FlightGuidance.Reporting.Text;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Studies.Campaigns.Results;

namespace FlightGuidance.Reporting.Html;

/// <summary>The charts of a campaign or sweep, gathered run by run in bounded memory.</summary>
internal sealed class CampaignFigures(CampaignSummary summary, MetricScale[] scales)
{
    private const int MostPoints = 3000;
    private const int MostFailures = 1000;
    private const int MostBins = 50;
    private const double LimitReachInRanges = 3;

    private readonly MetricCharts[] _metrics =
        [.. scales.Where(scale => scale.IsWorthAChart).Select(scale => new MetricCharts(scale))];
    private readonly int _faultTimeColumn = summary.VariedColumns.IndexOf(CampaignSummary.FaultTimeColumn);
    private readonly EvenSample<RunRow> _sample = new(MostPoints);
    private readonly EvenSample<RunRow> _failures = new(MostFailures);
    private readonly Envelope[] _envelopes = Envelope.OfEachQuantity();
    private double _firstFaultS = double.PositiveInfinity;
    private double _lastFaultS;

    public TimeAxis Time => summary.Kind == CampaignKind.Sweep
        ? new("Failure time", Math.Min(_firstFaultS, _lastFaultS), _lastFaultS)
        : new("Time", 0, _envelopes.Max(envelope => envelope.EndS));

    public string ScatterNote => summary.Runs > MostPoints
        ? "An even sample of the runs, a denser one of the failures, and the worst runs. A cross marks a run that failed."
        : "Choose what to plot against what. A cross marks a run that failed.";

    public void Add(RunRow row)
    {
        double faultS = FaultTimeS(row);
        (_firstFaultS, _lastFaultS) = (Math.Min(_firstFaultS, faultS), Math.Max(_lastFaultS, faultS));
        foreach (MetricCharts metric in _metrics)
        {
            metric.Add(row, faultS);
        }

        Array.ForEach(_envelopes, envelope => envelope.Add(row));
        Offer(_sample, row);
        if (row.Verdict == Verdict.Fail)
        {
            Offer(_failures, row);
        }
    }

    /// <summary>A figure that is the same in all runs gets no histogram, since the table shows its value.</summary>
    public Figure[] Histograms() => [.. _metrics.Where(metric => metric.Scale.Varies).Select(metric => metric.Histogram)];

    public Section Envelopes() => new(
        "Envelopes",
        "Each run's least distance, and its worst satellite's errors, in each "
            + $"{Wording.Time(_envelopes.Max(each => each.StepS))}. "
        + "The band holds every run.",
        3,
        [
            .. _envelopes.Select(envelope => envelope.Figure(summary.KeepOutM)).Where(figure => figure.ShowsAnything())
                .Select<LineFigure, Figure>(figure => summary.Kind == CampaignKind.Sweep ? OffTheSharedAxis(figure) : figure),
        ]);

    public Section Drivers()
    {
        const int MostBars = 8;
        BarsFigure[] figures =
        [
            .. _metrics.Select(metric => new BarsFigure(
                    metric.Scale.Metric.Title, "Variance explained (%)", [.. metric.Scale.Summary.Drivers.Take(MostBars)
                        .Select(BarOf)]))
                .Where(figure => figure.Bars.Any(bar => bar.Percent > 0)),
        ];
        TextTable ranking = CampaignOverview.Drivers(summary);
        return new(
            "What matters most",
            (ranking.Rows.Count == 0 ? "No dispersion stands out from chance. " : "")
            + "Each bar is the share of a figure's variance that one dispersion explains by itself; a grey one could be chance. "
            + "The rest comes from the seeds, and from dispersions acting together.",
            3,
            [.. figures],
            ranking);

        static Bar BarOf(Driver driver) => new(driver.Name, (float)(100 * driver.VarianceShare), !driver.Significant);
    }

    /// <summary>A figure that only one run has makes no curve.</summary>
    public Figure[] Sweeps() =>
    [
        .. _metrics.Where(metric => metric.Scale.Summary.Count > 1).Select(metric => new LineFigure(
            metric.Scale.Metric.Title,
            metric.Scale.AxisTitle,
            [
                Line.Of("run", [], metric.AgainstFaultTime, metric.Scale.Factor, LineStyle.Runs),
                new(
                    "failed",
                    [],
                    LineStyle.FailedRuns,
                    [.. _failures.Items.Select(FaultTimeS)],
                    Values(metric.Scale, _failures.Items)),
            ])
        {
            Limits = metric.Scale.Limits,
        }),
    ];

    public Figure[] Scatter()
    {
        IEnumerable<RunRow> worstRows = summary.WorstRuns.Select(worst => worst.Row);
        RunRow[] rows = [.. _sample.Items.Concat(_failures.Items).Concat(worstRows).DistinctBy(row => row.Run)];
        int[] runs = [.. rows.Select(row => row.Run)];
        IEnumerable<ScatterColumn> varied = summary.VariedColumns.Index()
            .OrderBy(column => column.Index != _faultTimeColumn)
            .Select(column => Input(
                column.Index == _faultTimeColumn ? "Failure time (s)" : column.Item,
                [.. rows.Select(row => row.Varied[column.Index])]));
        ScatterColumn[] results =
        [
            .. _metrics.Select(
                metric => new ScatterColumn(metric.Scale.AxisTitle, Values(metric.Scale, rows), metric.Scale.Limits)),
        ];
        ScatterColumn[] inputs = [.. varied, new("Run", [.. runs.Select(run => (float)run)], [])];
        bool[] failed = [.. rows.Select(row => row.Verdict == Verdict.Fail)];
        return results is [] ? [] : [new ScatterFigure("Each point is a run", runs, failed, inputs, results)];
    }

    /// <summary>A sweep's charts share the time of the failure, which is not the time of the flight.</summary>
    private static CurvesFigure OffTheSharedAxis(LineFigure figure) => new(
        figure.Title,
        "Time (s)",
        figure.YTitle,
        [.. figure.Lines.Select(line => new Curve(line.Name, [], line.Style, [.. line.X.Select(time => (float)time)], line.Y))])
    {
        Limits = figure.Limits,
        LegendTitle = "",
    };

    private static void Offer(EvenSample<RunRow> sample, RunRow row)
    {
        if (sample.IsNextWanted())
        {
            sample.Keep(row);
        }
    }

    private static float[] Values(MetricScale scale, IEnumerable<RunRow> rows) =>
        [.. rows.Select(row => (float)(scale.Factor * scale.Metric.Of(row) ?? double.NaN))];

    private static ScatterColumn Input(string name, VariedValue[] values)
    {
        string[] categories = [.. values.Select(value => value.Text).OfType<string>().Distinct().Order(StringComparer.Ordinal)];
        return new(name, Array.ConvertAll(values, Place), [], categories is [] ? null : categories);

        float Place(VariedValue value) =>
            value.Text is { } text ? Array.IndexOf(categories, text) : (float)(value.Number ?? double.NaN);
    }

    private double FaultTimeS(RunRow row) => _faultTimeColumn < 0 ? 0 : row.Varied[_faultTimeColumn].Number ?? 0;

    private sealed class MetricCharts(MetricScale scale)
    {
        public MetricScale Scale => scale;

        public HistogramFigure Histogram { get; } = EmptyHistogram(scale);

        public ThinnedSeries AgainstFaultTime { get; } = new(MostPoints / 2);

        public void Add(RunRow row, double faultS)
        {
            double? value = scale.Metric.Of(row);
            AgainstFaultTime.Add(faultS, value);
            if (value is { } number)
            {
                int[] counts = row.Verdict == Verdict.Pass ? Histogram.Passed : Histogram.Failed;
                int bin = (int)(((scale.Factor * number) - Histogram.Start) / Histogram.BinWidth);
                counts[Math.Clamp(bin, 0, counts.Length - 1)]++;
            }
        }

        private static HistogramFigure EmptyHistogram(MetricScale scale)
        {
            double least = scale.Factor * scale.Summary.Min;
            double range = (scale.Factor * scale.Summary.Max) - least;
            int bins = Math.Clamp((int)(2 * Math.Sqrt(scale.Summary.Count)), 1, MostBins);
            bins = scale.IsCount ? Math.Min(bins, (int)range + 1) : bins;

            // A count has a whole number of values in each bin, and runs that all agree still need a bar of some width.
            double width = scale.IsCount ? Math.Ceiling((range + 1) / bins) : Math.Max(range / bins, 1e-6 * Math.Max(least, 1));
            double start = scale.IsCount ? least - 0.5 : least;

            // A limit far from every run would squeeze the bars into a hairline.
            double reach = LimitReachInRanges * bins * width;
            Limit[] near = [.. scale.Limits.Where(limit => limit.Value > start - reach && limit.Value < start + range + reach)];
            return new(scale.Metric.Title, scale.AxisTitle, start, width, new int[bins], new int[bins], [.. near]);
        }
    }
}
