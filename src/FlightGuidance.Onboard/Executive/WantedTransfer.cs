using static FlightGuidance.Onboard.Model.ExecutiveTuning;

namespace FlightGuidance.Onboard.Executive;

/// <summary>
/// A transfer that flight code wants without a command. Each try gets more time, both to be searched for and to be flown.
/// </summary>
/// <param name="Goal">Where the transfer leads.</param>
/// <param name="Reason">The reason that its events give.</param>
/// <param name="LeastEndS">The earliest time at which the transfer may end.</param>
/// <param name="Tries">The tries that have failed in the present round.</param>
/// <param name="NextTryS">The end of the pause that follows a round of failed tries.</param>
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
                LeastEndS - startS,
                Elementary.Pow(DurationGrowth, Tries) * periodS,
                Elementary.Pow(DurationGrowth, TriesInARound) * periodS);
        }

        // The slots can be held only between two perigees, so each try arrives a little later in that part of an orbit.
        double untilS = LeastEndS + (Tries * LaterAfterPerigeeOrbits * periodS) - startS;
        return untilS - (periodS * Math.Floor(untilS / periodS));
    }

    public WantedTransfer AfterFailure(long tick, double periodS) =>
        Tries + 1 < TriesInARound ? this with { Tries = Tries + 1 } : this with { Tries = 0, NextTryS = tick + periodS };
}
