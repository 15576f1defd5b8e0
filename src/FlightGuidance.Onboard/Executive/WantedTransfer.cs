using static FlightGuidance.Onboard.Model.ExecutiveTuning;

namespace FlightGuidance.Onboard.Executive;

/// <summary>A transfer that flight code wants of its own accord. Each try allows it more time, to fly and to be found.</summary>
/// <param name="Goal">Where to.</param>
/// <param name="Reason">Why.</param>
/// <param name="LeastEndS">It must not end sooner.</param>
/// <param name="Tries">How many have failed since the last rest.</param>
/// <param name="NextTryS">The end of the rest that follows a round of tries.</param>
internal readonly record struct WantedTransfer(
    Goal Goal, FlightReason Reason, double LeastEndS = 0, int Tries = 0, double NextTryS = 0)
{
    /// <summary>The cycles that the search has before the transfer starts.</summary>
    public int LeadCycles => FirstLeadCycles << Tries;

    public double DurationS(double startS, double periodS)
    {
        if (Reason != FlightReason.Perigee)
        {
            return Math.Clamp(
                LeastEndS - startS, Math.Pow(DurationGrowth, Tries) * periodS, Math.Pow(DurationGrowth, TriesInARound) * periodS);
        }

        // The slots are of use only between two perigees, so each try arrives a little later in that part of an orbit.
        double untilS = LeastEndS + (Tries * LaterAfterPerigeeOrbits * periodS) - startS;
        return untilS - (periodS * Math.Floor(untilS / periodS));
    }

    public WantedTransfer AfterFailure(long tick, double periodS) =>
        Tries + 1 < TriesInARound ? this with { Tries = Tries + 1 } : this with { Tries = 0, NextTryS = tick + periodS };
}
