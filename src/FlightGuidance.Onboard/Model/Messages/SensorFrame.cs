namespace FlightGuidance.Onboard;

/// <summary>All that flight code learns of the world in one second.</summary>
/// <param name="Tick">Seconds since the start: 0, 1, 2 and so on, with none left out.</param>
/// <param name="Satellites">One reading for each satellite.</param>
public readonly record struct SensorFrame(long Tick, ReadOnlyMemory<SatelliteReading> Satellites)
{
    /// <summary>With <see cref="SensorKind.Gnss"/>, the baselines of any set of pairs.</summary>
    public ReadOnlyMemory<Baseline> Baselines { get; init; }

    /// <summary>The commands that arrive in this second, at most <see cref="Uplink.MostPerTick"/>.</summary>
    public ReadOnlyMemory<Uplink> Uplinks { get; init; }

    /// <summary>In a second that had no leader and is stepped late, what satellites flew of their own accord.</summary>
    internal ReadOnlyMemory<AgreedEscape> Escapes { get; init; }
}

/// <summary>What is heard of one satellite. The default value is a healthy satellite with no measurement.</summary>
/// <param name="PositionRtnM">The measured position in metres from the reference point, or null if there is none.</param>
/// <param name="AgeS">How many seconds ago the position was measured, at most 30.</param>
/// <param name="LinkSilent">True if nothing at all came over the satellite's link, housekeeping included.</param>
/// <param name="ReportedFailedAxes">The thrusters that the satellite itself reports as faulty.</param>
public readonly record struct SatelliteReading(
    Vector3D? PositionRtnM,
    int AgeS = 0,
    bool LinkSilent = false,
    BodyAxes ReportedFailedAxes = BodyAxes.None)
{
    internal const int MostAgeS = 30;

    private readonly double _ageFractionS;

    /// <summary>
    /// The whole age in seconds, with any fraction, at most 30. Setting it also sets <see cref="AgeS"/>, to the whole seconds.
    /// </summary>
    public double MeasurementAgeS
    {
        get => AgeS + _ageFractionS;
        init => (AgeS, _ageFractionS) = ((int)value, value - (int)value);
    }

    /// <summary>With <see cref="SensorKind.Gnss"/>, the absolute fix in metres, or null if there is none.</summary>
    public Vector3D? InertialPositionM { get; init; }

    /// <summary>The receiver's inertial velocity at the time of the fix, in metres a second, or null if it gives none.</summary>
    public Vector3D? InertialVelocityMps { get; init; }

    /// <summary>The 1σ error of the position or the fix on each axis, in metres, or null if it is the configured one.</summary>
    public double? SigmaM { get; init; }

    /// <summary>The measured attitude of a satellite with a body at this tick, or null if there is none.</summary>
    public UnitQuaternion? AttitudeQuaternion { get; init; }
}
