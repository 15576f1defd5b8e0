namespace FlightGuidance.Onboard.Navigation;

/// <summary>
/// Sensors that measure positions from a point that falls freely. To a reference that moves with the satellites, each such
/// position is a precise absolute fix, and their differences are baselines.
/// </summary>
internal sealed class FreeFallSensors(FlightConfiguration configuration) : IFormationSensors
{
    private readonly FreeFallPoint _point = new(configuration);

    public void Predict() => _point.Predict();

    public void ReadFixes(in SensorFrame sensors, Span<AbsoluteFix?> fixes)
    {
        _point.Observe(sensors.Satellites.Span);
        PastFrames frames = new(_point.Frame, configuration.Gravity);
        for (int satellite = 0; satellite < fixes.Length; satellite++)
        {
            ref readonly SatelliteReading reading = ref sensors.Satellites.Span[satellite];
            double ageS = reading.MeasurementAgeS;
            fixes[satellite] = _point.PositionRtnM(reading) is { } positionM
                ? new(frames.At(ageS).ToInertial(new(positionM, default)).PositionM, ageS, reading.SigmaM * reading.SigmaM, null)
                : null;
        }
    }

    public void ReadPositions(
        in SensorFrame sensors, ReadOnlySpan<AbsoluteFix?> fixes, ref PastFrames frames, RelativeFilter filter,
        Span<PositionMeasurement> measurements)
    {
        int count = 0;
        foreach (AbsoluteFix? fix in fixes)
        {
            count += fix is null ? 0 : 1;
        }

        for (int satellite = 0; satellite < fixes.Length; satellite++)
        {
            measurements[satellite] =
                new() { IsInvalid = fixes[satellite] is null && sensors.Satellites.Span[satellite].PositionRtnM is not null };

            // One position alone is no difference.
            if (count > 1 && fixes[satellite] is { } fix)
            {
                RtnFrame then = frames.At(fix.AgeS);
                Vector3D residualM =
                    then.RotateToRtn(fix.PositionM - then.Origin.PositionM) - filter.PredictedMeasurementM(satellite, fix.AgeS);
                measurements[satellite] = new(residualM, fix.AgeS) { AnnouncedVarianceM2 = fix.AnnouncedVarianceM2 };
            }
        }
    }
}
