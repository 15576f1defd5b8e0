using FlightGuidance.Onboard.Guidance;

namespace FlightGuidance.Onboard.FaultManagement;

/// <summary>
/// When a transfer of flight code's own accord should end. Its plan sees nothing beyond its end, so the satellites must
/// have thrust for long enough after it to prepare for the next no-thrust window.
/// </summary>
internal static class ArrivalTime
{
    private const double OpenBeforeOrbits = 0.1;
    private const double OpenAfterOrbits = 0.4;
    private const int CandidatesPerOrbit = 32;

    /// <summary>The first time, within an orbit of the earliest, that windows crowd least; and whether none does.</summary>
    public static (double TimeS, bool IsOpen) Choose(ThrustWindows windows, double earliestS, double periodS)
    {
        (double bestS, double leastClosed) = (earliestS, double.PositiveInfinity);
        for (int candidate = 0; candidate <= CandidatesPerOrbit && leastClosed > 0; candidate++)
        {
            double timeS = earliestS + (candidate * periodS / CandidatesPerOrbit);
            double closed = windows.MostClosedFraction(timeS - (OpenBeforeOrbits * periodS), timeS + (OpenAfterOrbits * periodS));
            (bestS, leastClosed) = closed < leastClosed ? (timeS, closed) : (bestS, leastClosed);
        }

        return (bestS, leastClosed == 0);
    }
}
