namespace FlightGuidance.Onboard.Navigation;

/// <summary>Absolute fixes good to metres, and baselines good to centimetres.</summary>
internal sealed class GnssSensors(int satellites, MissionScale scale) : IFormationSensors
{
    private readonly BaselineNetwork _network = new(satellites, scale.NoiseM * scale.NoiseM);
    private readonly bool[] _hasBadBaseline = new bool[satellites];

    // Every pair both ways round, or each second of the greatest age for a star.
    private readonly BaselineResidual[] _residuals =
        new BaselineResidual[satellites * Math.Max(satellites, SatelliteReading.MostAgeS + 1)];

    public void Predict()
    {
    }

    public void ReadFixes(in SensorFrame sensors, Span<AbsoluteFix?> fixes)
    {
        for (int satellite = 0; satellite < satellites; satellite++)
        {
            fixes[satellite] = AbsoluteFix.Of(sensors.Satellites.Span[satellite], scale.MostPlausibleDistanceM);
        }
    }

    public void ReadPositions(
        in SensorFrame sensors, ReadOnlySpan<AbsoluteFix?> fixes, ref PastFrames frames, RelativeFilter filter,
        Span<PositionMeasurement> measurements)
    {
        int count = 0;
        Array.Clear(_hasBadBaseline);
        foreach (ref readonly Baseline baseline in sensors.Baselines.Span)
        {
            (int from, int to, double ageS) = (baseline.From, baseline.To, baseline.MeasurementAgeS);
            if (from == to || (uint)from >= satellites || (uint)to >= satellites
                || !PositionMeasurement.IsPlausible(baseline.InertialM, ageS, baseline.SigmaM, scale.MostPlausibleDistanceM))
            {
                MarkBad(from);
                MarkBad(to);
            }
            else if (count < _residuals.Length)
            {
                Vector3D predictedM = filter.PredictedMeasurementM(to, ageS) - filter.PredictedMeasurementM(from, ageS);
                Vector3D residualM = frames.At(ageS).RotateToRtn(baseline.InertialM) - predictedM;
                _residuals[count++] = new(from, to, residualM, ageS, baseline.SigmaM * baseline.SigmaM);
            }
        }

        _network.Solve(_residuals.AsSpan(0, count));
        for (int satellite = 0; satellite < satellites; satellite++)
        {
            // A baseline that is no number is held against the end whose fix is missing too.
            bool hasBadData = sensors.Satellites.Span[satellite].InertialPositionM is not null || _hasBadBaseline[satellite];
            measurements[satellite] = _network[satellite] with { IsInvalid = fixes[satellite] is null && hasBadData };
        }
    }

    private void MarkBad(int satellite)
    {
        if ((uint)satellite < satellites)
        {
            _hasBadBaseline[satellite] = true;
        }
    }
}
