namespace FlightGuidance.Onboard.Navigation;

/// <summary>A reference that falls freely, and from which each satellite's position is measured directly.</summary>
internal sealed class FreeFallReference : IReferencePoint
{
    private readonly FreeFallPoint _point;
    private readonly MonitoredFilter[] _filters;

    public FreeFallReference(FlightConfiguration configuration)
    {
        _point = new(configuration);
        _filters = new MonitoredFilter[configuration.Satellites.Length];
        for (int satellite = 0; satellite < _filters.Length; satellite++)
        {
            _filters[satellite] = new(configuration, satellite, [configuration.StartOf(satellite)], onlyDifferences: false);
        }
    }

    public InertialState State => _point.Frame.Origin;

    public OrbitArc Predict(ReadOnlySpan<ExpectedThrust> thrusts, ReadOnlySpan<bool> inService)
    {
        OrbitArc second = _point.Predict();
        for (int satellite = 0; satellite < _filters.Length; satellite++)
        {
            _filters[satellite].Filter.Predict(second, thrusts.Slice(satellite, 1), []);
        }

        return second;
    }

    public void Observe(in SensorFrame sensors, ReadOnlySpan<ExpectedThrust> thrusts, Span<Finding> findings)
    {
        ReadOnlySpan<SatelliteReading> readings = sensors.Satellites.Span;
        _point.Observe(readings);
        for (int satellite = 0; satellite < _filters.Length; satellite++)
        {
            ref readonly SatelliteReading reading = ref readings[satellite];
            double ageS = reading.MeasurementAgeS;
            PositionMeasurement measurement = _point.PositionRtnM(reading) is { } positionM
                ? new(positionM - _filters[satellite].Filter.PredictedMeasurementM(0, ageS), ageS)
                {
                    AnnouncedVarianceM2 =
                    reading.SigmaM * reading.SigmaM
                }
                : new() { IsInvalid = reading.PositionRtnM is not null };
            _filters[satellite].Observe([measurement], thrusts.Slice(satellite, 1), findings.Slice(satellite, 1));
        }
    }

    public (MonitoredFilter Filter, int Member) FilterOf(int satellite) => (_filters[satellite], 0);
}
