namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// A point to be held: a fixed RTN offset from a point that falls freely. By default that point is the reference.
/// </summary>
internal readonly record struct Station(RtnState FreeFallPoint, Vector3D OffsetM)
{
    public RtnState State => new(FreeFallPoint.PositionM + OffsetM, FreeFallPoint.VelocityMps);

    public bool IsFixed => FreeFallPoint == default;

    /// <summary>The station of a slot that has just been reached.</summary>
    public static Station Of(in Slot slot, in InertialState reference, in GravityField gravity) =>
        slot.IsAtRest() ? new(default, slot.State.PositionM) : new(slot.StateAt(reference, gravity), default);

    /// <summary>The station some time later or earlier, given the reference now.</summary>
    public Station After(double durationS, InertialState reference, in GravityField gravity)
    {
        RtnState carrier = FreeFallPoint;
        if (!IsFixed)
        {
            OrbitArc.Propagate(ref reference, gravity, durationS, new(ref carrier), []);
        }

        return new(carrier, OffsetM);
    }
}
