namespace FlightGuidance.Onboard.Navigation;

/// <summary>One kind of sensors, as seen from a reference that the satellites carry with them.</summary>
internal interface IFormationSensors
{
    /// <summary>Moves on by a second.</summary>
    void Predict();

    /// <summary>Gives each satellite's absolute fix of this second, if it has one.</summary>
    void ReadFixes(in SensorFrame sensors, Span<AbsoluteFix?> fixes);

    /// <summary>Gives what this second's sensors say of each satellite's position, apart from its fix.</summary>
    /// <param name="sensors">The second's readings.</param>
    /// <param name="fixes">What <see cref="ReadFixes"/> gave for them.</param>
    /// <param name="frames">Of the reference.</param>
    /// <param name="filter">Predicts the positions.</param>
    /// <param name="measurements">Receives one entry for each satellite.</param>
    void ReadPositions(
        in SensorFrame sensors, ReadOnlySpan<AbsoluteFix?> fixes, ref PastFrames frames, RelativeFilter filter,
        Span<PositionMeasurement> measurements);
}
