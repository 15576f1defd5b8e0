namespace FlightGuidance.Simulation.Common;

internal static class RunTimes
{
    /// <summary>Times closer than this differ only by the rounding of sums such as a start plus a duration.</summary>
    public const double SameInstantS = 1e-6;
}
