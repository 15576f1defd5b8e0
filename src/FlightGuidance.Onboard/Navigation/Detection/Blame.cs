using static FlightGuidance.Onboard.Model.NavigationTuning;

namespace FlightGuidance.Onboard.Navigation;

/// <summary>
/// Decides whose thruster has failed, where one satellite's fault shows in the others' residuals too. If two fit alike, as they
/// do on a lone baseline, both are named as suspects. They are then commanded differently until one fits better.
/// </summary>
internal sealed class Blame(FaultSettings settings, double noiseM)
{
    private double _patienceS;

    /// <summary>The two satellites that are being told apart, and what would be wrong with the second.</summary>
    public (int First, int Second, Explanation SecondsFault)? Suspects { get; private set; }

    /// <summary>Call once a block. Returns what is to be put right, and on which member, if anything.</summary>
    public (int Member, Cause Cause)? Assign(ReadOnlySpan<Suspicion> suspicions, ReadOnlySpan<ExpectedThrust> thrusts)
    {
        if (Suspects is var (first, second, fault))
        {
            // Once one of the second's thrusters is cleared, another may become its best explanation.
            Suspects = (first, second, suspicions[second].Thrust.Axes == fault.Axes ? fault : suspicions[second].Thrust);
            return TellApart(first, second, suspicions);
        }

        (int best, int rival) = (0, -1);
        for (int member = 1; member < suspicions.Length; member++)
        {
            best = suspicions[member].Score > suspicions[best].Score ? member : best;
        }

        double rivalScore = Math.Max(0, suspicions[best].Thrust.Score - BlameLead);
        for (int member = 0; member < suspicions.Length; member++)
        {
            double score = suspicions[member].Thrust.Score;
            (rival, rivalScore) = member != best && score > rivalScore ? (member, score) : (rival, rivalScore);
        }

        if (suspicions[best].Cause == Cause.ThrustFault && rival >= 0)
        {
            Suspects = (best, rival, suspicions[rival].Thrust);
            _patienceS = IsolationPatience * Detectability.DetectionTimeS(settings, noiseM, thrusts[rival].MostMps2);
        }

        return Suspects is null && suspicions[best].Cause != Cause.Undecided ? (best, suspicions[best].Cause) : null;
    }

    public void Forget() => Suspects = null;

    // If the second has thrust as it was told to for long enough, it is neither dead nor stuck.
    private (int Member, Cause Cause)? TellApart(int first, int second, ReadOnlySpan<Suspicion> suspicions)
    {
        _patienceS -= BlockS;
        (double firstScore, double secondScore) = (suspicions[first].Thrust.Score, suspicions[second].Thrust.Score);
        if (Math.Abs(firstScore - secondScore) < BlameLead && _patienceS > 0)
        {
            return null;
        }

        Suspects = null;
        int blamed = secondScore > firstScore + (BlameLead / 3) ? second : first;
        return suspicions[blamed].Thrust.Score > 0 ? (blamed, Cause.ThrustFault) : null;
    }
}
