using static FlightGuidance.Onboard.Model.NavigationTuning;

namespace FlightGuidance.Onboard.Navigation;

/// <summary>
/// Decides whose thruster has failed, where one satellite's fault shows in the others' residuals too. If two fit alike, as they
/// do on a lone baseline, both are named as suspects. They are then commanded differently until one fits better.
/// </summary>
internal sealed class FaultIsolator(FaultSettings settings, double noiseM)
{
    private double _isolationTimeLeftS;

    /// <summary>The two satellites that are being told apart, and what would be wrong with the second.</summary>
    public (int First, int Second, FaultFit SecondsFault)? Suspects { get; private set; }

    /// <summary>Call once a block. Returns what is to be put right, and on which member, if anything.</summary>
    public (int Member, Cause Cause)? Isolate(ReadOnlySpan<ResidualFits> fits, ReadOnlySpan<ExpectedThrust> thrusts)
    {
        if (Suspects is var (first, second, fault))
        {
            // Once one of the second's thrusters is cleared, another may become its best explanation.
            Suspects = (first, second, fits[second].Thrust.Axes == fault.Axes ? fault : fits[second].Thrust);
            return TellApart(first, second, fits);
        }

        (int best, int rival) = (0, -1);
        for (int member = 1; member < fits.Length; member++)
        {
            best = fits[member].Score > fits[best].Score ? member : best;
        }

        double rivalScore = Math.Max(0, fits[best].Thrust.Score - IsolationScoreLead);
        for (int member = 0; member < fits.Length; member++)
        {
            double score = fits[member].Thrust.Score;
            (rival, rivalScore) = member != best && score > rivalScore ? (member, score) : (rival, rivalScore);
        }

        if (fits[best].Cause == Cause.ThrustFault && rival >= 0)
        {
            Suspects = (best, rival, fits[rival].Thrust);
            _isolationTimeLeftS =
                IsolationDetectionTimes * Detectability.DetectionTimeS(settings, noiseM, thrusts[rival].MaxAccelerationMps2);
        }

        return Suspects is null && fits[best].Cause != Cause.Undecided ? (best, fits[best].Cause) : null;
    }

    public void DropSuspects() => Suspects = null;

    // If the second has thrust as it was told to for long enough, it is neither dead nor stuck.
    private (int Member, Cause Cause)? TellApart(int first, int second, ReadOnlySpan<ResidualFits> fits)
    {
        _isolationTimeLeftS -= BlockS;
        (double firstScore, double secondScore) = (fits[first].Thrust.Score, fits[second].Thrust.Score);
        if (Math.Abs(firstScore - secondScore) < IsolationScoreLead && _isolationTimeLeftS > 0)
        {
            return null;
        }

        Suspects = null;
        int blamed = secondScore > firstScore + (IsolationScoreLead / 3) ? second : first;
        return fits[blamed].Thrust.Score > 0 ? (blamed, Cause.ThrustFault) : null;
    }
}
