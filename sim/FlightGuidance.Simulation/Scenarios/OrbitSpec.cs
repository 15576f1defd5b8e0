using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Simulation.Scenarios;

internal enum OrbitKind
{
    Mean,
    Osculating,
    Cartesian,

    /// <summary>Read from an orbit file. Loading replaces this kind by <see cref="Cartesian"/>.</summary>
    Ccsds,

    /// <summary>A synonym of <see cref="Ccsds"/>. Either kind reads any orbit file, since the content tells the format.</summary>
    Tle,
}

internal sealed record OrbitSpec
{
    [Key("How the orbit is given.")]
    public OrbitKind Kind { get; init; }

    [Key("The semi-major axis, from the Earth's centre.", 0, 1e12)]
    [ForKind(OrbitKind.Mean, OrbitKind.Osculating, Required = true)]
    public double SemiMajorAxisM { get; init; }

    [Key("The eccentricity.", 0, 0.99), ForKind(OrbitKind.Mean, OrbitKind.Osculating)]
    public double Eccentricity { get; init; }

    [Key("The inclination.", 0, 180), ForKind(OrbitKind.Mean, OrbitKind.Osculating, Required = true)]
    public double InclinationDeg { get; init; }

    [Key("The right ascension of the ascending node.", -3600, 3600), ForKind(OrbitKind.Mean, OrbitKind.Osculating)]
    public double RaanDeg { get; init; }

    [Key("The mean local time of the ascending node at the epoch, in hours, in place of raanDeg.", 0, 24, Shorthand = true)]
    [ForKind(OrbitKind.Mean, OrbitKind.Osculating)]
    public double? AscendingNodeLocalTimeH { get; init; }

    [Key("The argument of perigee.", -3600, 3600), ForKind(OrbitKind.Mean, OrbitKind.Osculating)]
    public double ArgumentOfPerigeeDeg { get; init; }

    [Key("The mean anomaly at t = 0.", -3600, 3600), ForKind(OrbitKind.Mean, OrbitKind.Osculating)]
    public double MeanAnomalyDeg { get; init; }

    [Key("The inertial position at t = 0.", -1e12, 1e12), ForKind(OrbitKind.Cartesian, Required = true)]
    public Vector3D PositionM { get; init; }

    [Key("The inertial velocity at t = 0.", -1e9, 1e9), ForKind(OrbitKind.Cartesian, Required = true)]
    public Vector3D VelocityMps { get; init; }

    [Key("A CCSDS OPM, OEM or OMM, or a TLE, relative to the scenario's folder.")]
    [ForKind(OrbitKind.Ccsds, OrbitKind.Tle, Required = true)]
    public string? File { get; init; }

    [Key("The name, catalogue number or designator of one of the file's objects.", Text = TextForm.LineOrNumber)]
    [ForKind(OrbitKind.Ccsds, OrbitKind.Tle)]
    public string? Object { get; init; }

    public static OrbitSpec Cartesian(in InertialState state) =>
        new() { Kind = OrbitKind.Cartesian, PositionM = state.PositionM, VelocityMps = state.VelocityMps };
}

internal sealed record GravitySpec
{
    [Key("The gravitational parameter.", 1e14, 1e15)]
    public double MuM3ps2 { get; init; } = GravityField.Earth.MuM3ps2;

    [Key("The equatorial radius.", 6e6, 7e6)]
    public double RadiusM { get; init; } = GravityField.Earth.RadiusM;

    [Key("The second zonal harmonic, unnormalised.", 0, 0.01)]
    public double J2 { get; init; } = GravityField.Earth.J2;

    public GravityField Field => new(MuM3ps2, RadiusM, J2);
}
