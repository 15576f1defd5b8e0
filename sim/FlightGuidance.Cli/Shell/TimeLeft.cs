namespace FlightGuidance.Cli.Shell;

/// <summary>
/// Estimates the time left once the pace has settled. The start is slow, while code is compiled and a first plan is sought,
/// so the pace is that of the latter half of the time, and it counts only if its two quarters agree.
/// </summary>
internal sealed class TimeLeft(TimeProvider time)
{
    private const double LeastElapsedS = 4;
    private const double MostPaceRatio = 1.3;
    private const int LeastStepsInAQuarter = 3;
    private const double LeastSpacingOfElapsed = 0.01;

    private readonly long _start = time.GetTimestamp();
    private readonly List<(double AtS, double Fraction)> _reports = [];

    /// <summary>Null while there is no sound estimate.</summary>
    public TimeSpan? Estimate { get; private set; }

    public void Report(double fraction)
    {
        double nowS = time.GetElapsedTime(_start).TotalSeconds;
        if (_reports is [.., var last] && (fraction <= last.Fraction || nowS - last.AtS <= LeastSpacingOfElapsed * nowS))
        {
            return;
        }

        _reports.RemoveAll(report => report.AtS < nowS / 2);
        _reports.Add((nowS, fraction));
        int middle = _reports.FindIndex(report => report.AtS >= 0.75 * nowS);
        if (nowS < LeastElapsedS || middle < LeastStepsInAQuarter || _reports.Count - 1 - middle < LeastStepsInAQuarter)
        {
            Estimate = null;
            return;
        }

        double ratio = PacePerS(0, middle) / PacePerS(middle, ^1);
        Estimate = ratio is > 1 / MostPaceRatio and < MostPaceRatio
            ? TimeSpan.FromSeconds(Math.Ceiling(Math.Min(int.MaxValue, Math.Round((1 - fraction) / PacePerS(0, ^1), 3))))
            : null;
    }

    private double PacePerS(Index from, Index to) =>
        (_reports[to].Fraction - _reports[from].Fraction) / (_reports[to].AtS - _reports[from].AtS);
}
