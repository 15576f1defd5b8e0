using static FlightGuidance.Onboard.Model.NavigationTuning;

namespace FlightGuidance.Onboard.Navigation;

/// <summary>
/// Decides which satellite to respond to, where one satellite's fault shows in the others' residuals too. If a thruster fault
/// fits two satellites alike, as it does on a lone baseline, both are named as suspects. They are then commanded differently
/// until one of them fits better.
/// </summary>
internal sealed class FaultIsolator(FaultSettings settings, double noiseM, ResidualMonitor[] monitors)
{
    private double _isolationTimeLeftS;

    /// <summary>The two satellites that are being told apart, and what would be wrong with the second.</summary>
    public (int First, int Second, FaultFit SecondsFault)? Suspects { get; private set; }

    /// <summary>
    /// The share of one member's score that shows in each other member's, which is compared with a mean that includes it.
    /// </summary>
    public double LeakShare { get; } = monitors.Length > 1 ? 1.0 / ((monitors.Length - 1) * (monitors.Length - 1)) : 0;

    /// <summary>
    /// Call at the end of a block, and again after each response. Returns the member to respond to and its hypothesis, if any.
    /// </summary>
    public (int Member, Hypothesis Hypothesis)? Next(ReadOnlySpan<ExpectedThrust> thrusts)
    {
        if (Suspects is var (first, second, fault))
        {
            // Once one of the second suspect's thrusters is cleared, another may become its best explanation.
            Suspects = ThrustFaultOf(second).Axes == fault.Axes ? Suspects : (first, second, monitors[second].ThrustFault());
            return TellApart(first, second);
        }

        (int best, double highestScore) = (-1, 0);
        for (int member = 0; member < monitors.Length; member++)
        {
            highestScore = Math.Max(highestScore, monitors[member].Ranking.Top.Score);
            best = monitors[member].Accepted?.Score > (best < 0 ? 0 : monitors[best].Accepted?.Score) ? member : best;
        }

        // What has been accepted may be only the leak of another member's larger and still undecided residuals.
        if (best < 0 || monitors[best].Accepted is not { } accepted
            || accepted.Score + TieScore < Math.Min(1, LeakAllowance * LeakShare) * highestScore)
        {
            return null;
        }

        if (accepted.Response == Response.ThrustFault && RivalOf(best, accepted.Score) is { } rival)
        {
            Suspects = (best, rival, monitors[rival].ThrustFault());
            _isolationTimeLeftS =
                IsolationDetectionTimes * Detectability.DetectionTimeS(settings, noiseM, thrusts[rival].MaxAccelerationMps2);
            return null;
        }

        return (best, accepted);
    }

    public void DropSuspects() => Suspects = null;

    private Hypothesis ThrustFaultOf(int member) => monitors[member].Ranking.BestWith(Response.ThrustFault);

    private int? RivalOf(int accused, double score)
    {
        (int? rival, double rivalScore) = (null, Math.Max(0, score - IsolationScoreLead));
        for (int member = 0; member < monitors.Length; member++)
        {
            double ownScore = ThrustFaultOf(member).Score;
            (rival, rivalScore) = member != accused && ownScore > rivalScore ? (member, ownScore) : (rival, rivalScore);
        }

        return rival;
    }

    // If the second suspect has thrust as it was told to for long enough, it is neither dead nor stuck.
    private (int Member, Hypothesis Hypothesis)? TellApart(int first, int second)
    {
        _isolationTimeLeftS -= BlockS;
        (double firstScore, double secondScore) = (ThrustFaultOf(first).Score, ThrustFaultOf(second).Score);
        if (Math.Abs(firstScore - secondScore) < IsolationScoreLead && _isolationTimeLeftS > 0)
        {
            return null;
        }

        Suspects = null;
        int blamed = secondScore > firstScore + (IsolationScoreLead / 3) ? second : first;
        return ThrustFaultOf(blamed).Score > 0 ? (blamed, ThrustFaultOf(blamed)) : null;
    }
}
