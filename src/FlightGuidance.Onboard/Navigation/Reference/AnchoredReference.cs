namespace FlightGuidance.Onboard.Navigation;

/// <summary>
/// A reference that the satellites carry with them: a passive anchor, or else where their mean would be without their own
/// thrust. Forces common to all move it too, and so cost nothing. Differences give the positions about it to centimetres, and
/// absolute fixes its orbit to metres, which is all that the frame and the model need.
/// </summary>
internal sealed class AnchoredReference : IReferencePoint
{
    private readonly FlightConfiguration _configuration;
    private readonly double _farthestM;
    private readonly MonitoredFilter _group;
    private readonly OrbitFilter _orbit;
    private readonly FixResiduals _fixes;
    private readonly BaselineNetwork _network;
    private readonly PositionMeasurement[] _measurements;
    private readonly double[] _datum;
    private readonly double[]? _onPassiveAnchor;

    // Position sensors measure from this point, so it is propagated to turn their readings into fixes.
    private InertialState _freeFall;
    private RtnFrame _frame;

    public AnchoredReference(FlightConfiguration configuration)
    {
        int count = configuration.Satellites.Length;
        MissionScale scale = new(configuration);
        NavigationSettings settings = configuration.Navigation;
        (_configuration, _farthestM, _freeFall) = (configuration, scale.MostPlausibleDistanceM, configuration.ReferenceOrbit);
        _orbit = new(configuration, configuration.Anchored().ReferenceOrbit, scale);
        _frame = new(_orbit.State, configuration.Gravity);
        RtnState[] starts = new RtnState[count];
        for (int satellite = 0; satellite < count; satellite++)
        {
            starts[satellite] =
                _frame.ToRtn(new RtnFrame(_freeFall, configuration.Gravity).ToInertial(configuration.StartOf(satellite)));
        }

        _group = new(configuration, 0, starts, onlyDifferences: true);
        _fixes = HasBaselines
            ? new(count, Math.Max(settings.AbsoluteNoiseM, scale.NoiseM), settings.AbsoluteBiasM)
            : new(count, scale.NoiseM, settings.BiasM);
        _network = new(count, scale.MostPlausibleDistanceM);
        (_measurements, _datum) = (new PositionMeasurement[count], new double[count]);
        if (configuration.PassiveAnchor() is { } anchor)
        {
            _onPassiveAnchor = new double[count];
            _onPassiveAnchor[anchor] = 1;
        }
    }

    public InertialState State => _frame.Origin;

    private bool HasBaselines => _configuration.Navigation.Sensors == SensorKind.Gnss;

    public OrbitArc Predict(ReadOnlySpan<ExpectedThrust> thrusts, ReadOnlySpan<bool> inService)
    {
        OrbitArc second = _orbit.Predict();
        _frame = second.EndFrame;
        _freeFall = HasBaselines ? _freeFall : new OrbitArc(_freeFall, _configuration.Gravity, 1).End;
        ChooseDatum(inService);
        _group.Filter.SubtractWeightedMean(FilterStates.Disturbance, _onPassiveAnchor ?? _datum);
        _group.Filter.Predict(second, thrusts, _datum);
        return second;
    }

    public void Observe(in SensorFrame sensors, ReadOnlySpan<ExpectedThrust> thrusts, Span<Finding> findings)
    {
        ConvertMeasurements(sensors);
        _group.Observe(_measurements, thrusts, findings);
        _fixes.Correct(_orbit, _group);

        // What is known to centimetres is the satellites' inertial offsets, so those are kept when the frame is put right.
        RtnFrame corrected = new(_orbit.State, _configuration.Gravity);
        for (int satellite = 0; satellite < _measurements.Length; satellite++)
        {
            _group.Filter.SetState(
                satellite, corrected.FromInertialOffset(_frame.ToInertialOffset(_group.Filter.State(satellite))));
        }

        _frame = corrected;
        if (_onPassiveAnchor is not null)
        {
            _group.Filter.SubtractWeightedMean(FilterStates.Position, _onPassiveAnchor);
            _group.Filter.SubtractWeightedMean(FilterStates.Velocity, _onPassiveAnchor);
        }
    }

    public (RelativeFilter Filter, int Member) FilterOf(int satellite) => (_group.Filter, satellite);

    // Errors count from the best satellites there are: a tracked passive anchor, else those tracked and in service, and so on.
    private void ChooseDatum(ReadOnlySpan<bool> inService)
    {
        (double best, int count) = (0, 0);
        for (int satellite = 0; satellite < _datum.Length; satellite++)
        {
            bool isSteered = inService[satellite] && !_configuration.Satellites[satellite].IsPassive;
            _datum[satellite] = !_group.IsTracked(satellite) ? 0 : _onPassiveAnchor?[satellite] == 1 ? 3 : isSteered ? 2 : 1;
            (best, count) =
                _datum[satellite] > best ? (_datum[satellite], 1) : (best, count + (_datum[satellite] == best ? 1 : 0));
        }

        foreach (ref double weight in _datum.AsSpan())
        {
            weight = weight == best ? 1.0 / count : 0;
        }
    }

    private void ConvertMeasurements(in SensorFrame sensors)
    {
        int positions = 0;
        _network.Solve(HasBaselines ? sensors.Baselines.Span : []);
        PastFrame ours = new(_frame, _configuration.Gravity);
        PastFrame theirs = new(HasBaselines ? _frame : new(_freeFall, _configuration.Gravity), _configuration.Gravity);
        for (int satellite = 0; satellite < _measurements.Length; satellite++)
        {
            SatelliteReading reading = sensors.Satellites.Span[satellite];
            PositionMeasurement fix =
                PositionMeasurement.Of(HasBaselines ? reading.InertialPositionM : reading.PositionRtnM, reading.AgeS, _farthestM);
            PositionMeasurement measurement =
                new(null, IsInvalid: fix.IsInvalid || (fix.PositionM is null && HasBadBaseline(sensors, satellite)));
            _fixes.Clear(satellite);
            if (fix.PositionM is { } measuredM)
            {
                RtnFrame frame = ours.At(fix.AgeS);
                Vector3D fromReferenceM = HasBaselines
                    ? measuredM - frame.Origin.PositionM
                    : theirs.At(
                        fix.AgeS).Origin.PositionM - frame.Origin.PositionM + theirs.At(fix.AgeS).RotateToInertial(measuredM);
                Vector3D fixRtnM = frame.RotateToRtn(fromReferenceM);
                Vector3D residualM = fixRtnM - _group.Filter.PredictedMeasurementM(satellite, fix.AgeS);
                measurement = new(HasBaselines ? null : fixRtnM, fix.AgeS)
                {
                    HasFix = true,
                    FixShiftPerM = _fixes.Add(satellite, residualM, fix.AgeS, frame),
                };
            }

            _measurements[satellite] = _network.PositionM(satellite) is { } inertialM
                ? measurement with { PositionM = ours.At(_network.AgeS).RotateToRtn(inertialM), AgeS = _network.AgeS }
                : measurement;
            positions += _measurements[satellite].PositionM is null ? 0 : 1;
        }

        // One position alone is no difference.
        for (int satellite = 0; satellite < _measurements.Length && positions == 1; satellite++)
        {
            _measurements[satellite] = _measurements[satellite] with { PositionM = null };
        }
    }

    private bool HasBadBaseline(in SensorFrame sensors, int satellite)
    {
        bool any = false;
        foreach (ref readonly Baseline baseline in sensors.Baselines.Span)
        {
            any |= (baseline.From == satellite || baseline.To == satellite) && !_network.IsUsable(baseline);
        }

        return any;
    }

    /// <summary>A frame as it was some seconds ago. The last one asked for is kept, since ages seldom differ.</summary>
    private struct PastFrame(RtnFrame now, GravityField gravity)
    {
        private readonly InertialState _origin = now.Origin;
        private (int AgeS, RtnFrame Frame) _kept = (0, now);

        public RtnFrame At(int ageS)
        {
            _kept = ageS == _kept.AgeS ? _kept : (ageS, new OrbitArc(_origin, gravity, -ageS).EndFrame);
            return _kept.Frame;
        }
    }
}
