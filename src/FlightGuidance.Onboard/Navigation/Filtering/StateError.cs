namespace FlightGuidance.Onboard.Navigation;

/// <summary>
/// A difference in one satellite's states, on the RTN axes: the truth less the estimate, or a correction. The acceleration stands
/// for the unmodelled force and the errors of the thrusters together.
/// </summary>
internal readonly record struct StateError(
    Vector3D PositionM, Vector3D VelocityMps, Vector3D AccelerationMps2, Vector3D BiasM, Vector3D OffsetM)
{
    /// <summary>What the difference adds to a measurement.</summary>
    public Vector3D MeasuredM => PositionM + BiasM + OffsetM;

    public static StateError operator +(in StateError left, in StateError right) => new(
        left.PositionM + right.PositionM,
        left.VelocityMps + right.VelocityMps,
        left.AccelerationMps2 + right.AccelerationMps2,
        left.BiasM + right.BiasM,
        left.OffsetM + right.OffsetM);

    public static StateError operator *(double factor, in StateError error) => new(
        factor * error.PositionM,
        factor * error.VelocityMps,
        factor * error.AccelerationMps2,
        factor * error.BiasM,
        factor * error.OffsetM);
}
