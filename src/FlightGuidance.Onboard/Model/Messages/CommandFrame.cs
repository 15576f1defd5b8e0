namespace FlightGuidance.Onboard;

/// <summary>What flight code commands for the coming second.</summary>
/// <param name="Thrusters">The caller's buffer, one entry for each satellite, which the step fills.</param>
public record struct CommandFrame(Memory<ThrustCommand> Thrusters)
{
    /// <summary>The attitude that every satellite is to have.</summary>
    public Attitude Attitude { get; set; }

    /// <summary>Where flight code takes its reference point to be at this tick. The attitude is on its RTN axes.</summary>
    public InertialState Reference { get; set; }
}

/// <summary>The command to one satellite's thrusters.</summary>
/// <param name="ThrustBodyN">The signed thrust on each body axis, in newtons.</param>
/// <param name="ShutOffAxes">The thrusters whose power is cut at once, which also stops a stuck one.</param>
public readonly record struct ThrustCommand(Vector3D ThrustBodyN, BodyAxes ShutOffAxes)
{
    /// <summary>
    /// The direction in which a steered thruster is to push during this second, lit or not. It is zero for other satellites.
    /// A steered thruster starts along the body's y axis.
    /// </summary>
    public Vector3D PointingBody { get; init; }

    /// <summary>
    /// The attitude that a satellite with a body is to have at the next tick; null for other satellites. With wheels it is
    /// continuous, and within their limits.
    /// </summary>
    public UnitQuaternion? AttitudeQuaternion { get; init; }

    /// <summary>The inertial rate that goes with that attitude, on the body axes, in radians a second.</summary>
    public Vector3D? BodyRateRadps { get; init; }
}
