namespace FlightGuidance.Onboard.Navigation;

/// <summary>
/// The point that position sensors measure from. It falls freely under all gravity, of which flight code knows only J2, so
/// absolute fixes keep its orbit right if any come with the positions.
/// </summary>
internal sealed class FreeFallPoint(FlightConfiguration configuration)
{
    private readonly double _farthestM = new MissionScale(configuration).MostPlausibleDistanceM;
    private readonly TrackedOrbit _orbit = new(
        configuration, configuration.ReferenceOrbit, configuration.Navigation.AbsoluteNoiseM,
        configuration.Navigation.AbsoluteBiasM);

    public RtnFrame Frame => _orbit.Frame;

    /// <inheritdoc cref="TrackedOrbit.Predict"/>
    public OrbitArc Predict() => _orbit.Predict();

    /// <summary>A reading's position about the point, if it has a plausible one.</summary>
    public Vector3D? PositionRtnM(in SatelliteReading reading) =>
        reading.PositionRtnM is { } positionM && PositionMeasurement.IsPlausible(
            positionM, reading.MeasurementAgeS, reading.SigmaM, _farthestM)
            ? positionM
            : null;

    /// <summary>Corrects the orbit by the readings that have both a position and a fix.</summary>
    public void Observe(ReadOnlySpan<SatelliteReading> readings)
    {
        for (int satellite = 0; satellite < readings.Length; satellite++)
        {
            if (AbsoluteFix.Of(readings[satellite], _farthestM) is { } whole
                && PositionRtnM(readings[satellite]) is { } positionM)
            {
                // The reading's 1σ is that of its position, and its velocity about the point is not measured.
                AbsoluteFix fix = whole with { AnnouncedVarianceM2 = null, VelocityMps = null };
                _orbit.Acquire(fix, positionM);
                RtnFrame then = new PastFrames(Frame, configuration.Gravity).At(fix.AgeS);
                _orbit.Watch(satellite, fix, positionM, then);
                _orbit.Use(satellite, fix, new(positionM, default), then);
            }
        }

        _orbit.EndSecond();
    }
}
