using static FlightGuidance.Onboard.Model.ExecutiveTuning;

namespace FlightGuidance.Onboard.Executive;

/// <summary>
/// When a transfer of flight code's own accord should end. Its plan sees nothing beyond its end, so the satellites must
/// have thrust for long enough after it to prepare for the next no-thrust window.
/// </summary>
internal static class ArrivalTime
{
    /// <summary>The first time, within an orbit of the earliest, that windows crowd least; and whether none does.</summary>
    public static (double TimeS, bool IsOpen) Choose(ThrustBlackouts blackouts, double earliestS, double periodS)
    {
        (double bestS, double leastClosed) = (earliestS, double.PositiveInfinity);
        for (int candidate = 0; candidate <= ArrivalCandidatesPerOrbit && leastClosed > 0; candidate++)
        {
            double timeS = earliestS + (candidate * periodS / ArrivalCandidatesPerOrbit);
            double closed = blackouts.MostBlockedFraction(timeS - (ThrustBeforeArrivalOrbits * periodS), timeS + (ThrustAfterArrivalOrbits * periodS));
            (bestS, leastClosed) = closed < leastClosed ? (timeS, closed) : (bestS, leastClosed);
        }

        return (bestS, leastClosed == 0);
    }
}
