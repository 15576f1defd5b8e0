namespace FlightGuidance.Onboard.Guidance;

/// <summary>The straight line between two samples of a pair's separation, which stands in for the path between them.</summary>
internal static class Chord
{
    /// <summary>The least length of the separation along the chord.</summary>
    public static double LeastLength(Vector3D from, Vector3D to) => NearestPoint(from, to).Length;

    /// <summary>The point of the chord that is nearest to the origin.</summary>
    public static Vector3D NearestPoint(Vector3D from, Vector3D to) => from + (NearestFraction(from, to) * (to - from));

    /// <summary>How far along the chord its nearest point lies, from 0 to 1.</summary>
    public static double NearestFraction(Vector3D from, Vector3D to)
    {
        Vector3D change = to - from;
        double squared = change.Dot(change);
        return squared > 0 ? Math.Clamp(-from.Dot(change) / squared, 0, 1) : 0;
    }
}
