namespace FlightGuidance.Simulation.Scenarios;

/// <summary>The stated limits of a scenario, beyond which it is refused.</summary>
internal static class ScenarioLimits
{
    public const int FormatVersion = 1;
    public const int FileBytes = 4 << 20;
    public const int ListEntries = 1000;
    public const int TextLength = 1000;
    public const int Satellites = 64;

    /// <summary>With every repetition counted.</summary>
    public const int Commands = 100_000;

    public const int StepsPerCommand = 5000;
    public const double DurationS = 30 * 366 * 86400;
    public const double OutputTimes = 1e9;
    public const double LowestPerigeeAltitudeM = 120e3;

    /// <summary>The Moon's own apogee, rounded up.</summary>
    public const double HighestApogeeAltitudeM = 401_000e3;

    /// <summary>With the apogee above this, the default guidance step is "auto".</summary>
    public const double HighOrbitAltitudeM = 25_000e3;

    /// <summary>How far from the reference guidance can fly a slot, across track.</summary>
    public const double SlotOffsetM = 100e3;

    public const double SlotAlongTrackM = 1000e3;
    public const double SlotSpeedMps = 200;

    /// <summary>
    /// The offset allowed to satellites that only coast, which exceeds the distance between any two allowed orbits.
    /// </summary>
    public const double CoastingOffsetM = 1e9;

    public const double CoastingSpeedMps = 1e6;

    public const double BodySizeM = 1000;
    public const double BodyRateDegps = 360;
}
