using System.Diagnostics.Metrics;
using FlightGuidance.Onboard;

namespace FlightGuidance.Hosting;

/// <summary>The instruments of the flight loop.</summary>
internal sealed class FlightMetrics
{
    public const string MeterName = "FlightGuidance";

    private static readonly KeyValuePair<string, object?> GuidanceTick = new("flightguidance.tick.kind", "guidance");
    private static readonly KeyValuePair<string, object?> NavigationTick = new("flightguidance.tick.kind", "navigation");

    private readonly Histogram<double> _tickDuration;
    private readonly Counter<long> _pivots;
    private readonly Counter<long> _overruns;

    public FlightMetrics(IMeterFactory meters)
    {
        Meter meter = meters.Create(MeterName);
        _tickDuration = meter.CreateHistogram(
            "flightguidance.tick.duration",
            "s",
            "The time to read the sensors, step the flight code and send the commands.",
            advice: new InstrumentAdvice<double> { HistogramBucketBoundaries = [1e-5, 1e-4, 1e-3, 1e-2, 0.1, 1] });
        _pivots = meter.CreateCounter<long>("flightguidance.pivots", "{pivot}", "The simplex pivots spent.");
        _overruns = meter.CreateCounter<long>("flightguidance.overruns", "{tick}", "Ticks that ended after the next was due.");
    }

    public void RecordTick(in StepReport report, TimeSpan duration)
    {
        _tickDuration.Record(duration.TotalSeconds, report.GuidanceRan ? GuidanceTick : NavigationTick);
        if (report.GuidanceRan)
        {
            _pivots.Add(report.Pivots);
        }
    }

    public void RecordOverrun() => _overruns.Add(1);
}
