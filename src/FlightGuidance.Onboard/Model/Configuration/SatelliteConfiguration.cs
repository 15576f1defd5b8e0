namespace FlightGuidance.Onboard;

/// <summary>One satellite as flight code knows it.</summary>
/// <param name="MassKg">The mass at tick 0, in kilograms.</param>
/// <param name="MaxThrustN">
/// The greatest thrust in newtons on each axis, in either direction, or that of a steered thruster. With 0 the satellite is
/// passive.
/// </param>
/// <param name="ThrustAxes">The body axes that have thrusters.</param>
public sealed record SatelliteConfiguration(double MassKg, double MaxThrustN, BodyAxes ThrustAxes)
{
    /// <summary>The specific impulse in seconds, from which the mass is kept up to date.</summary>
    public double SpecificImpulseS { get; init; } = 3000;

    /// <summary>What a unit of this satellite's delta-v costs, relative to the others'.</summary>
    public double FuelWeight { get; init; } = 1;

    /// <summary>The part of the mass at tick 0 that can be burnt, in kilograms; null for no limit.</summary>
    public double? PropellantKg { get; init; }

    /// <summary>How the thrusters are arranged. A steered satellite has all of <see cref="ThrustAxes"/>, or none.</summary>
    public PropulsionKind Propulsion { get; init; }

    /// <summary>How fast a steered thruster turns on the RTN axes, in radians a second; null for in an instant.</summary>
    public double? TurnRateRadps { get; init; }

    /// <summary>The rigid body, or null for a point that takes each commanded attitude at once.</summary>
    public BodyConfiguration? Body { get; init; }

    internal bool HasOneThruster => Propulsion == PropulsionKind.Steered;

    /// <summary>How long the thruster takes to turn right round.</summary>
    internal double ReversalS => Math.PI / TurnRateRadps ?? 0;

    internal bool IsPassive => MaxThrustN == 0 || ThrustAxes == BodyAxes.None;

    /// <summary>The axes that a fault or a blackout on some axes affects. A steered thruster serves all three.</summary>
    internal BodyAxes AffectedAxes(BodyAxes axes) => HasOneThruster && axes != BodyAxes.None ? BodyAxes.All : axes;
}
