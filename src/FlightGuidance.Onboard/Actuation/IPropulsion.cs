namespace FlightGuidance.Onboard.Actuation;

/// <summary>One satellite's propulsion, whatever its kind, as something that turns impulses into commands.</summary>
internal interface IPropulsion
{
    /// <summary>The greatest thrust that is used on a body axis.</summary>
    double ThrustCapN { get; }

    /// <summary>How far ahead the demand must be known.</summary>
    double LookAheadS { get; }

    /// <summary>The time over which the end of a burn is spread.</summary>
    double SpreadS { get; }

    /// <summary>The impulse demanded so far and not yet given.</summary>
    Vector3D OwedBodyNs { get; }

    /// <summary>The mean thrust of faultless thrusters over the second that the last command began.</summary>
    Vector3D ExpectedBodyN { get; }

    /// <summary>The first moment of that second's impulse about its middle, ∫ (t − ½) F dt.</summary>
    Vector3D ImpulseMomentBodyNs2 { get; }

    /// <summary>Where a steered thruster pushes; null for fixed thrusters.</summary>
    Vector3D? PointingBody { get; }

    /// <summary>Sets <see cref="ThrustCapN"/>.</summary>
    void SetThrustCap(double thrustN);

    /// <summary>Carries the impulse owed, and any pointing, over to the axes of another attitude.</summary>
    void ChangeAttitude(in Attitude before, in Attitude after);

    /// <summary>
    /// The command for this second, given the impulse demanded in it and within <see cref="LookAheadS"/>, and the direction of
    /// the next burn.
    /// </summary>
    ThrustCommand Command(Vector3D demandBodyNs, Vector3D demandAheadBodyNs, Vector3D nextBurnBody, BodyAxes openAxes);
}
