using static FlightGuidance.Onboard.Model.ExecutiveTuning;

namespace FlightGuidance.Onboard.Executive;

/// <summary>
/// Chooses when a transfer that flight code starts by itself should end. The transfer's plan sees nothing beyond its end, so the
/// satellites must have thrust for long enough after arrival to prepare for the next blackout.
/// </summary>
internal static class ArrivalTime
{
    /// <summary>
    /// The first time, within an orbit of the earliest, that blackouts disturb least; and whether no blackout disturbs it.
    /// </summary>
    public static (double TimeS, bool IsClear) Choose(ThrustBlackouts blackouts, double earliestS, double periodS)
    {
        (double bestS, double leastBlocked) = (earliestS, double.PositiveInfinity);
        for (int candidate = 0; candidate <= ArrivalCandidatesPerOrbit && leastBlocked > 0; candidate++)
        {
            double timeS = earliestS + (candidate * periodS / ArrivalCandidatesPerOrbit);
            double blocked = blackouts.MostBlockedFraction(
                timeS - (ThrustBeforeArrivalOrbits * periodS), timeS + (ThrustAfterArrivalOrbits * periodS));
            (bestS, leastBlocked) = blocked < leastBlocked ? (timeS, blocked) : (bestS, leastBlocked);
        }

        return (bestS, leastBlocked == 0);
    }
}
