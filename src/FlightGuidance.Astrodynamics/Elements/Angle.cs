namespace FlightGuidance.Astrodynamics;

internal static class Angle
{
    /// <summary>The same direction, from -π to π.</summary>
    public static double Wrap(double angleRad) => Math.IEEERemainder(angleRad, Math.Tau);
}
