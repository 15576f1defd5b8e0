namespace FlightGuidance.Onboard.Guidance;

internal static class Chord
{
    /// <summary>The least length of a vector that changes linearly from one value to another.</summary>
    public static double LeastLength(Vector3D from, Vector3D to)
    {
        Vector3D change = to - from;
        double squared = change.Dot(change);
        return (from + ((squared > 0 ? Math.Clamp(-from.Dot(change) / squared, 0, 1) : 0) * change)).Length;
    }
}
