namespace FlightGuidance.Onboard;

/// <summary>What one of a pair flies, with no feedback, when it no longer hears the other: two burns in a row.</summary>
/// <param name="Satellite">Who flies it.</param>
/// <param name="StartTick">When the first burn begins.</param>
/// <param name="Attitude">The attitude, which is kept throughout.</param>
/// <param name="Axes">The thrusters that have power.</param>
internal readonly record struct AgreedEscape(int Satellite, long StartTick, Attitude Attitude, BodyAxes Axes)
{
    public Vector3D FirstBodyN { get; init; }

    public Vector3D SecondBodyN { get; init; }

    /// <summary>The time from the start to the second burn.</summary>
    public double SwitchS { get; init; }

    /// <summary>The length of both burns together.</summary>
    public double DurationS { get; init; }

    /// <summary>When the thrusters have run down, and their power is cut.</summary>
    public long EndTick { get; init; }

    /// <summary>The least distance that is predicted, whether either of the two flies or both do, less its uncertainty.</summary>
    public double LeastDistanceM { get; init; }

    public bool Covers(long tick) => tick >= StartTick && tick < EndTick;

    public Vector3D MeanThrustRtnN(long tick, double spanS)
    {
        (double fromS, double toS) = (tick - StartTick, tick - StartTick + spanS);
        double firstS = Math.Clamp(toS, 0, SwitchS) - Math.Clamp(fromS, 0, SwitchS);
        double secondS = Math.Clamp(toS, SwitchS, DurationS) - Math.Clamp(fromS, SwitchS, DurationS);
        return Attitude.ToRtn((firstS * FirstBodyN) + (secondS * SecondBodyN)) / spanS;
    }
}
