using System.Globalization;

namespace FlightGuidance.Cli.Shell;

/// <summary>
/// Progress for a log: a line at the start, and then one for each further percent, two seconds apart at least.
/// </summary>
internal sealed class PlainProgress
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(2);

    private readonly Lock _gate = new();
    private readonly TextWriter _writer;
    private readonly string _activity;
    private readonly TimeProvider _time;
    private readonly TimeLeft _left;
    private readonly long _start;
    private TimeSpan _shownAt;
    private int _shownPercent;

    public PlainProgress(TextWriter writer, string activity, TimeProvider time)
    {
        (_writer, _activity, _time, _start) = (writer, activity, time, time.GetTimestamp());
        _left = new(time);
        writer.WriteLine($"{activity}: 0%");
    }

    public void Report(double fraction)
    {
        int percent = (int)(100 * fraction);
        lock (_gate)
        {
            _left.Report(fraction);
            TimeSpan elapsed = _time.GetElapsedTime(_start);
            if (percent <= _shownPercent || (percent < 100 && elapsed - _shownAt < Interval))
            {
                return;
            }

            (_shownPercent, _shownAt) = (percent, elapsed);
            string left = percent < 100 && _left.Estimate is { } estimate ? $", {estimate} left" : "";
            _writer.WriteLine(string.Create(CultureInfo.InvariantCulture, $"{_activity}: {percent}%{left}"));
        }
    }
}
