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

    /// <summary>Call once a block. Returns the member whose suspicion is to be acted on, or -1.</summary>
    public int Assign(ReadOnlySpan<Suspicion> suspicions, ReadOnlySpan<ExpectedThrust> thrusts)
    {
        int best = 0;
        int rival = -1;
        for (int member = 1; member < suspicions.Length; member++)
        {
            best = suspicions[member].Score > suspicions[best].Score ? member : best;
        }

        for (int member = 0; member < suspicions.Length; member++)
        {
            rival = member != best
                && (rival < 0 || suspicions[member].Thrust.Score > suspicions[rival].Thrust.Score) ? member : rival;
        }

        bool isClose = rival >= 0 && suspicions[rival].Thrust.Score + BlameLead > suspicions[best].Thrust.Score
            && suspicions[rival].Thrust.Score > 0;
        if (Suspects is null && suspicions[best].Cause == Cause.ThrustFault && isClose)
        {
            Suspects = (best, rival, suspicions[rival].Thrust);
            _patienceS = IsolationPatience * Detectability.TimeS(settings, noiseM, thrusts[rival].MostMps2);
        }

        _patienceS -= BlockS;
        bool isDecided = suspicions[best].Cause != Cause.Undecided && !(suspicions[best].Cause == Cause.ThrustFault && isClose);
        if (Suspects is not null && !isDecided && _patienceS > 0)
        {
            return -1;
        }

        Suspects = null;
        return suspicions[best].Cause == Cause.Undecided ? -1 : best;
    }

    public void Forget() => Suspects = null;
}
