namespace FlightGuidance.Onboard.Navigation;

/// <summary>A point that falls freely under J2, and from which each satellite's position is measured directly.</summary>
internal sealed class FreeFallReference : IReferencePoint
{
    private readonly GravityField _gravity;
    private readonly double _farthestM;
    private readonly MonitoredFilter[] _groups;

    public FreeFallReference(FlightConfiguration configuration)
    {
        (_gravity, _farthestM, State) =
            (configuration.Gravity, new MissionScale(configuration).MostPlausibleDistanceM, configuration.ReferenceOrbit);
        _groups = new MonitoredFilter[configuration.Satellites.Length];
        for (int satellite = 0; satellite < _groups.Length; satellite++)
        {
            _groups[satellite] = new(configuration, satellite, [configuration.StartOf(satellite)], onlyDifferences: false);
        }
    }

    public InertialState State { get; private set; }

    public OrbitArc Predict(ReadOnlySpan<ExpectedThrust> thrusts, ReadOnlySpan<bool> inService)
    {
        OrbitArc second = new(State, _gravity, 1);
        State = second.End;
        for (int satellite = 0; satellite < _groups.Length; satellite++)
        {
            _groups[satellite].Filter.Predict(second, thrusts.Slice(satellite, 1), []);
        }

        return second;
    }

    public void Observe(in SensorFrame sensors, ReadOnlySpan<ExpectedThrust> thrusts, Span<Finding> findings)
    {
        ReadOnlySpan<SatelliteReading> readings = sensors.Satellites.Span;
        for (int satellite = 0; satellite < _groups.Length; satellite++)
        {
            PositionMeasurement measurement =
                PositionMeasurement.Of(readings[satellite].PositionRtnM, readings[satellite].AgeS, _farthestM);
            _groups[satellite].Observe([measurement], thrusts.Slice(satellite, 1), findings.Slice(satellite, 1));
        }
    }

    public (RelativeFilter Filter, int Member) FilterOf(int satellite) => (_groups[satellite].Filter, 0);
}
