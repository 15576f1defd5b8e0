namespace FlightGuidance.Onboard;

/// <summary>One satellite as flight code knows it.</summary>
/// <param name="MassKg">The mass at tick 0.</param>
/// <param name="MaxThrustN">The greatest thrust on each axis, in either direction.</param>
/// <param name="ThrustAxes">The body axes that have thrusters.</param>
public sealed record SatelliteConfiguration(double MassKg, double MaxThrustN, BodyAxes ThrustAxes)
{
    /// <summary>The specific impulse, from which the mass is kept up to date.</summary>
    public double SpecificImpulseS { get; init; } = 3000;

    /// <summary>What a unit of this satellite's delta-v costs, relative to the others'.</summary>
    public double FuelWeight { get; init; } = 1;

    /// <summary>The part of the mass at tick 0 that can be burnt; null for no limit.</summary>
    public double? PropellantKg { get; init; }

    internal bool IsPassive => MaxThrustN == 0 || ThrustAxes == BodyAxes.None;
}
