using FlightGuidance.SpaceEnvironment.Forces;

namespace FlightGuidance.Simulation.Scenarios;

internal enum EnvironmentPreset
{
    J2,
    Earth,
}

internal enum AtmosphereModel
{
    None,
    HarrisPriester,
    Exponential,
    Thermosphere,
}

/// <summary>The forces of the truth. An object that names no preset overrides <see cref="Earth"/>.</summary>
internal sealed record EnvironmentSpec
{
    public static EnvironmentSpec Earth { get; } = new();

    public static EnvironmentSpec J2 { get; } = new()
    {
        Preset = EnvironmentPreset.J2,
        GravityDegree = null,
        Atmosphere = AtmosphereModel.None,
        SolarPressure = false,
        SunAndMoon = false,
    };

    [Key("The preset whose values the other keys override; earth if it is left out.")]
    public EnvironmentPreset Preset { get; init; } = EnvironmentPreset.Earth;

    /// <summary>Null for the field of <see cref="Scenario.Gravity"/>.</summary>
    [Key("The degree and order of EGM96; 0 is a point mass. The preset j2 has the field under gravity instead.",
        0, Geopotential.HighestDegree)]
    public int? GravityDegree { get; init; } = 20;

    [Key("The model of the air's density.")]
    public AtmosphereModel Atmosphere { get; init; } = AtmosphereModel.HarrisPriester;

    [Key("How sharply the harrisPriester density peaks by day. By default 2; its source recommends 6 for polar orbits.", 2, 6)]
    public double? HarrisPriesterExponent { get; init; }

    [Key("The solar and geomagnetic activity of the atmosphere thermosphere, which this key makes the default.")]
    public SpaceWeatherSpec? SpaceWeather { get; init; }

    [Key("Whether sunlight pushes the satellites outside the Earth's shadow.")]
    public bool SolarPressure { get; init; } = true;

    [Key("Whether the Sun and the Moon pull.")]
    public bool SunAndMoon { get; init; } = true;

    [Key("UT1 less UTC at the epoch.", -1, 1)]
    public double Ut1MinusUtcS { get; init; }

    [Key("The x coordinate of the Earth's pole.", -2, 2)]
    public double PoleXArcsec { get; init; }

    [Key("The y coordinate of the Earth's pole.", -2, 2)]
    public double PoleYArcsec { get; init; }

    /// <summary>Whether there is any force that depends on the Earth's turning, the Sun or the Moon.</summary>
    public bool NeedsDate => GravityDegree is not null || Atmosphere != AtmosphereModel.None || SolarPressure || SunAndMoon;

    public bool ExertsDragOn(SatelliteSpec satellite) => Atmosphere != AtmosphereModel.None && satellite.MeanDragAreaM2 > 0;
}
