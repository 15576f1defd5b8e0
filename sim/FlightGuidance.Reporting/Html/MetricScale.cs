using FlightGuidance.Reporting.Html.Figures;
using FlightGuidance.Simulation.Campaigns;

namespace FlightGuidance.Reporting.Html;

/// <summary>The unit in which the page shows a metric of a campaign, and its limit.</summary>
internal sealed class MetricScale(MetricSummary summary, double keepOutM)
{
    private readonly (double Factor, string Unit) _shown =
        summary.Metric == Metric.DeltaV ? (100, "cm/s")
        : summary.Metric == Metric.VelocityError ? (1000, "mm/s")
        : summary.Metric == Metric.PositionError || summary.Metric == Metric.HoldError ? (100, "cm")
        : (1, summary.Metric.Unit);

    public MetricSummary Summary => summary;

    public Metric Metric => summary.Metric;

    public double Factor => _shown.Factor;

    public bool IsCount => _shown.Unit.Length == 0;

    /// <summary>A count that is always zero says all it has to say in the table.</summary>
    public bool IsWorthAChart => !IsCount || summary.Max > 0;

    public string AxisTitle => IsCount ? Metric.Title : $"{Metric.Title} ({_shown.Unit})";

    public Limit[] Limits => Metric == Metric.MinDistance ? [new(keepOutM, "keep-out")] : [];

    public string Text(double value) =>
        Wording.Number(Factor * value, IsCount || Metric == Metric.DetectionDelay ? "0.##" : "0.000");

    public string WithUnit(double value) => $"{Text(value)} {_shown.Unit}";
}
