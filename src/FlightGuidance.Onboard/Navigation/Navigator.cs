namespace FlightGuidance.Onboard.Navigation;

/// <summary>The navigation room: the reference orbit, and each satellite's filter and residual monitor.</summary>
internal sealed class Navigator
{
    private readonly GravityField _gravity;
    private readonly double _farthestM;
    private readonly RelativeFilter[] _filters;
    private readonly ResidualMonitor[] _monitors;
    private readonly SatelliteEstimate[] _estimates;
    private readonly Finding[] _findings;

    public Navigator(FlightConfiguration configuration)
    {
        int count = configuration.Satellites.Length;
        MissionScale scale = new(configuration);
        (_gravity, _farthestM, Reference) = (configuration.Gravity, scale.FarthestM, configuration.ReferenceOrbit);
        (_filters, _monitors) = (new RelativeFilter[count], new ResidualMonitor[count]);
        (_estimates, _findings) = (new SatelliteEstimate[count], new Finding[count]);
        for (int satellite = 0; satellite < count; satellite++)
        {
            RtnState start =
                configuration.Formations[configuration.InitialFormation].Slots[satellite].StateAt(Reference, _gravity);
            _filters[satellite] = new(start, configuration.Navigation, configuration.Thrusters, scale);
            _monitors[satellite] = new(_filters[satellite], configuration.FaultManagement, configuration.Satellites[satellite]);
            _estimates[satellite] = _filters[satellite].Summary;
        }
    }

    /// <summary>Propagated on board: the reference point is defined by its free fall.</summary>
    public InertialState Reference { get; private set; }

    public ReadOnlySpan<SatelliteEstimate> Estimates => _estimates;

    /// <summary>Those of the last <see cref="Observe"/>.</summary>
    public ReadOnlySpan<Finding> Findings => _findings;

    /// <summary>Moves on by a second, and returns that arc of the reference orbit.</summary>
    public OrbitArc Predict(ReadOnlySpan<ExpectedThrust> thrusts)
    {
        OrbitArc second = new(Reference, _gravity, 1);
        Reference = second.End;
        for (int satellite = 0; satellite < _filters.Length; satellite++)
        {
            ref readonly ExpectedThrust thrust = ref thrusts[satellite];
            _filters[satellite].Predict(second, thrust.BodyN / thrust.MassKg, thrust.Attitude);
        }

        return second;
    }

    public void Observe(ReadOnlySpan<SatelliteReading> readings, ReadOnlySpan<ExpectedThrust> thrusts)
    {
        for (int satellite = 0; satellite < _filters.Length; satellite++)
        {
            (SatelliteReading reading, ExpectedThrust thrust) = (readings[satellite], thrusts[satellite]);
            bool usable = reading.PositionRtnM?.Length < _farthestM && reading.AgeS is >= 0 and <= SatelliteReading.MostAgeS;
            Vector3D expectedBodyMps2 = thrust.BodyN.Times(_filters[satellite].Thrusters.Effectiveness) / thrust.MassKg;
            Symptom symptom =
                _monitors[satellite].Observe(
                    usable ? reading.PositionRtnM : null, reading.AgeS, expectedBodyMps2, thrust.Attitude);
            Measurement measurement =
                usable ? Measurement.Usable : reading.PositionRtnM is null ? Measurement.Missing : Measurement.Invalid;
            _findings[satellite] = new(measurement, symptom, _monitors[satellite].ThrustFault);
            _estimates[satellite] = _filters[satellite].Summary;
        }
    }

    public void Apply(int satellite, in FilterReset reset)
    {
        if (reset.IsEmpty)
        {
            return;
        }

        for (int axis = 0; axis < BodyAxis.Count; axis++)
        {
            if (reset[axis] is { } guess)
            {
                _filters[satellite].RestartThruster(axis, guess.Effectiveness, guess.Sigma);
            }
        }

        _filters[satellite].LoosenThrusters(reset.WanderSigma);
        _estimates[satellite] = _filters[satellite].Summary;
    }
}
