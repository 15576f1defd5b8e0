using FlightGuidance.Onboard;

namespace FlightGuidance.Simulation.Scenarios;

internal sealed record SatelliteSpec
{
    private static readonly SatelliteConfiguration Defaults = new(0, 0, BodyAxes.All);

    [Key("The name, which may be any text.")]
    public required string Name { get; init; }

    [Key("Declares this many identical satellites, with 1, 2, 3 ... after the name.",
        1, ScenarioLimits.Satellites, Shorthand = true)]
    public int? Count { get; init; }

    [Key("The mass at t = 0, to within errors.massError.", 0.01, 1e7)]
    public required double MassKg { get; init; }

    [Key("The greatest thrust on each axis, in either direction, or that of a steered thruster.", 0, 1e4)]
    public required double MaxThrustN { get; init; }

    [Key("The body axes that have thrusters, such as \"TN\" or \"RTN\".")]
    public BodyAxes ThrustAxes { get; init; } = Defaults.ThrustAxes;

    [Key("Thrusters on the body axes, or one that is steered, whose fuel is the 2-norm.")]
    public PropulsionKind Propulsion { get; init; }

    [Key("How fast a steered thruster turns. By default it does so in an instant.", 0.01, 1e4)]
    public double? TurnRateDegps { get; init; }

    [Key("The specific impulse.", 10, 1e9)]
    public double SpecificImpulseS { get; init; } = Defaults.SpecificImpulseS;

    [Key("The part of massKg that can be burnt. By default there is no limit.", 0, 1e7)]
    public double? PropellantKg { get; init; }

    [Key("What a unit of this satellite's delta-v costs, relative to the others'.", 1e-3, 1e3)]
    public double FuelWeight { get; init; } = Defaults.FuelWeight;

    /// <summary>After loading, null only where the area follows the body's shape.</summary>
    [Key("The area that meets the air, if the environment has an atmosphere. By default that of the body as it is turned, or 0.",
        0, 1e5)]
    public double? DragAreaM2 { get; init; }

    [Key("The drag coefficient.", 0, 10)]
    public double DragCoefficient { get; init; } = 2.2;

    /// <summary>After loading, null only where the area follows the body's shape.</summary>
    [Key("The area that faces the Sun, if the environment has solar pressure. By default that of the body as it is turned, or 0.",
        0, 1e5)]
    public double? SolarAreaM2 { get; init; }

    [Key("The coefficient of solar pressure: 1 absorbs all light, and 2 is a mirror that faces the Sun.", 0, 5)]
    public double Reflectivity { get; init; } = 1.3;

    [Key("The shape, wheels and pointing cones. With none the satellite is a point that turns in an instant.")]
    public BodySpec? Body { get; init; }

    /// <summary>The stated area, or else the body's projected area averaged over all directions.</summary>
    public double MeanDragAreaM2 => DragAreaM2 ?? Body?.Shape.MeanProjectedAreaM2 ?? 0;

    /// <inheritdoc cref="MeanDragAreaM2"/>
    public double MeanSolarAreaM2 => SolarAreaM2 ?? Body?.Shape.MeanProjectedAreaM2 ?? 0;
}
