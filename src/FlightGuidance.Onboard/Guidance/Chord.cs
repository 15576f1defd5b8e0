namespace FlightGuidance.Onboard.Guidance;

internal static class Chord
{
    /// <summary>The least length of a vector that changes linearly from one value to another.</summary>
    public static double LeastLength(Vector3D from, Vector3D to) => (from + (NearestFraction(from, to) * (to - from))).Length;

    /// <summary>How far along it that is, from 0 to 1.</summary>
    public static double NearestFraction(Vector3D from, Vector3D to)
    {
        Vector3D change = to - from;
        double squared = change.Dot(change);
        return squared > 0 ? Math.Clamp(-from.Dot(change) / squared, 0, 1) : 0;
    }
}
