namespace FlightGuidance.Onboard.Actuation;

/// <summary>One satellite's propulsion, whatever its kind, as something that turns impulses into commands.</summary>
internal interface IPropulsion
{
    /// <summary>The greatest thrust that is used on a body axis.</summary>
    double MostN { get; }

    /// <summary>How far ahead the demand must be known.</summary>
    double LookAheadS { get; }

    /// <summary>The time over which the end of a burn is spread.</summary>
    double SpreadS { get; }

    /// <summary>The impulse demanded so far and not yet given.</summary>
    Vector3D OwedBodyNs { get; }

    /// <summary>The mean thrust of faultless thrusters over the second that the last command began.</summary>
    Vector3D ExpectedBodyN { get; }

    /// <summary>That impulse's first moment about the middle of the second.</summary>
    Vector3D LateBodyNs2 { get; }

    /// <summary>Sets <see cref="MostN"/>.</summary>
    void Limit(double thrustN);

    /// <summary>Replaces the impulse owed, as when the satellite has turned.</summary>
    void Owe(Vector3D impulseBodyNs);

    /// <summary>The command for this second, given the impulse demanded in it and within <see cref="LookAheadS"/>.</summary>
    ThrustCommand Command(Vector3D demandBodyNs, Vector3D demandAheadBodyNs, BodyAxes openAxes);
}
