namespace FlightGuidance.Onboard;

/// <summary>The measured vector between two satellites, from differential GNSS.</summary>
/// <param name="From">The index of one satellite.</param>
/// <param name="To">The index of another.</param>
/// <param name="InertialM">
/// The position of <paramref name="To"/> less that of <paramref name="From"/>, on inertial axes, in metres.
/// </param>
/// <param name="AgeS">How many seconds ago it was measured, at most 30.</param>
public readonly record struct Baseline(int From, int To, Vector3D InertialM, int AgeS = 0)
{
    private readonly double _ageFractionS;

    /// <summary>
    /// The whole age in seconds, with any fraction, at most 30. Setting it also sets <see cref="AgeS"/>, to the whole seconds.
    /// </summary>
    public double MeasurementAgeS
    {
        get => AgeS + _ageFractionS;
        init => (AgeS, _ageFractionS) = ((int)value, value - (int)value);
    }

    /// <summary>The 1σ error of the whole baseline on each axis, in metres, or null if it is the configured one.</summary>
    public double? SigmaM { get; init; }
}
