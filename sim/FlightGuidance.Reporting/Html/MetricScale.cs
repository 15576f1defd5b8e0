using FlightGuidance.Reporting.Html.Figures;
using FlightGuidance.Reporting.Text;
using FlightGuidance.Simulation.Studies.Campaigns.Results;

namespace FlightGuidance.Reporting.Html;

/// <summary>The unit in which the page shows a metric of a campaign, and its limit.</summary>
internal sealed class MetricScale(MetricSummary summary, double keepOutM)
{
    private readonly ShownUnit _shown =
        summary.Metric == Metric.DeltaV || summary.Metric == Metric.SatelliteDeltaV ? ShownUnit.OfDeltaV(summary.P50)
        : summary.Metric == Metric.VelocityError ? ShownUnit.OfSpeed(summary.P50)
        : summary.Metric.Name.EndsWith("ErrorM", StringComparison.Ordinal) ? ShownUnit.OfError(summary.P50)
        : new(1, summary.Metric.Unit);

    public MetricSummary Summary => summary;

    public Metric Metric => summary.Metric;

    public double Factor => _shown.Factor;

    public bool IsCount => _shown.Name.Length == 0;

    /// <summary>A count that is zero in every run gets no chart.</summary>
    public bool IsWorthAChart => !IsCount || summary.Max > 0;

    public bool Varies => summary.Max > summary.Min;

    public string AxisTitle => IsCount ? Metric.Title : $"{Metric.Title} ({_shown.Name})";

    public Limit[] Limits =>
        Metric.LowIsWorse && !Metric.OfBodies.Contains(Metric) && keepOutM > 0 ? [new(keepOutM, "keep-out")] : [];

    public string Text(double value) =>
        Wording.Number(Factor * value, IsCount || Metric.Unit == "s" ? "0.##" : "0.000");

    public string WithUnit(double value) => $"{Text(value)} {_shown.Name}";
}
