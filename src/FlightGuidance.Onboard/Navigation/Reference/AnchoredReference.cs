namespace FlightGuidance.Onboard.Navigation;

/// <summary>
/// A reference that the satellites carry with them: a passive anchor, or else where their mean would be without their own
/// thrust. Forces common to all move it too, and so cost nothing. Differences give the positions about it to centimetres, and
/// absolute fixes its orbit to metres, which is all that the frame and the model need.
/// </summary>
internal sealed class AnchoredReference : IReferencePoint
{
    private readonly FlightConfiguration _configuration;
    private readonly IFormationSensors _sensors;
    private readonly MonitoredFilter _monitored;
    private readonly TrackedOrbit _orbit;
    private readonly AbsoluteFix?[] _fixes;
    private readonly PositionMeasurement[] _measurements;
    private readonly double[] _datum;
    private readonly double[]? _onPassiveAnchor;

    public AnchoredReference(FlightConfiguration configuration)
    {
        int count = configuration.Satellites.Length;
        MissionScale scale = new(configuration);
        NavigationSettings settings = configuration.Navigation;
        InertialState start = configuration.Anchored().ReferenceOrbit;
        _configuration = configuration;
        bool hasGnss = settings.Sensors == SensorKind.Gnss;
        _sensors = hasGnss ? new GnssSensors(count, scale) : new FreeFallSensors(configuration);
        _orbit = hasGnss
            ? new(configuration, start, settings.AbsoluteNoiseM, settings.AbsoluteBiasM)
            : new(configuration, start, scale.NoiseM, settings.BiasM);
        RtnFrame ofSlots = new(configuration.ReferenceOrbit, configuration.Gravity);
        RtnState[] starts = new RtnState[count];
        for (int satellite = 0; satellite < count; satellite++)
        {
            starts[satellite] = _orbit.Frame.ToRtn(ofSlots.ToInertial(configuration.StartOf(satellite)));
        }

        _monitored = new(configuration, 0, starts, onlyDifferences: true);
        (_fixes, _measurements, _datum) = (new AbsoluteFix?[count], new PositionMeasurement[count], new double[count]);
        if (configuration.PassiveAnchor() is { } anchor)
        {
            _onPassiveAnchor = new double[count];
            _onPassiveAnchor[anchor] = 1;
        }
    }

    public InertialState State => _orbit.Frame.Origin;

    private RelativeFilter Filter => _monitored.Filter;

    public OrbitArc Predict(ReadOnlySpan<ExpectedThrust> thrusts, ReadOnlySpan<bool> inService)
    {
        OrbitArc second = _orbit.Predict();
        _sensors.Predict();
        ChooseDatum(inService);
        Filter.SubtractWeightedMean(FilterStates.Disturbance, _onPassiveAnchor ?? _datum);
        Filter.Predict(second, thrusts, _datum);
        return second;
    }

    public void Observe(in SensorFrame sensors, ReadOnlySpan<ExpectedThrust> thrusts, Span<Finding> findings)
    {
        Measure(sensors);
        _monitored.Observe(_measurements, thrusts, findings);
        CorrectOrbit();
        if (_onPassiveAnchor is not null)
        {
            Filter.SubtractWeightedMean(FilterStates.Position, _onPassiveAnchor);
            Filter.SubtractWeightedMean(FilterStates.Velocity, _onPassiveAnchor);
        }
    }

    public (MonitoredFilter Filter, int Member) FilterOf(int satellite) => (_monitored, satellite);

    // Errors count from the best satellites there are: a tracked passive anchor, else those tracked and in service, and so on.
    private void ChooseDatum(ReadOnlySpan<bool> inService)
    {
        (double best, int count) = (0, 0);
        for (int satellite = 0; satellite < _datum.Length; satellite++)
        {
            bool isCommandable = inService[satellite] && !_configuration.Satellites[satellite].IsPassive;
            _datum[satellite] =
                !_monitored.IsTracked(satellite) ? 0 : _onPassiveAnchor?[satellite] == 1 ? 3 : isCommandable ? 2 : 1;
            (best, count) =
                _datum[satellite] > best ? (_datum[satellite], 1) : (best, count + (_datum[satellite] == best ? 1 : 0));
        }

        foreach (ref double weight in _datum.AsSpan())
        {
            weight = weight == best ? 1.0 / count : 0;
        }
    }

    private void Measure(in SensorFrame sensors)
    {
        _sensors.ReadFixes(sensors, _fixes);
        for (int satellite = 0; satellite < _fixes.Length; satellite++)
        {
            if (_fixes[satellite] is { } fix)
            {
                _orbit.Acquire(fix, Filter.State(satellite).PositionM);
            }
        }

        PastFrames frames = new(_orbit.Frame, _configuration.Gravity);
        _sensors.ReadPositions(sensors, _fixes, ref frames, Filter, _measurements);
        for (int satellite = 0; satellite < _fixes.Length; satellite++)
        {
            if (_fixes[satellite] is { } fix)
            {
                Vector3D shiftPerM = _orbit.Watch(satellite, fix, Expected(satellite, fix).PositionM, frames.At(fix.AgeS));
                _measurements[satellite] = _measurements[satellite] with { HasFix = true, FixShiftPerM = shiftPerM };
            }
        }
    }

    private RtnState Expected(int satellite, in AbsoluteFix fix) =>
        Filter.State(satellite) with { PositionM = Filter.PredictedMeasurementM(satellite, fix.AgeS) };

    private void CorrectOrbit()
    {
        RtnFrame before = _orbit.Frame;
        PastFrames frames = new(before, _configuration.Gravity);
        for (int satellite = 0; satellite < _fixes.Length; satellite++)
        {
            // The update has just placed the satellite, which at a measured start can move it far.
            if (_fixes[satellite] is { } fix && _monitored.IsBelieved(satellite))
            {
                _orbit.Use(satellite, fix, Expected(satellite, fix), frames.At(fix.AgeS));
            }
        }

        _orbit.EndSecond();

        // What is known to centimetres is the satellites' inertial offsets, so those are kept when the frame is corrected.
        RtnFrame after = _orbit.Frame;
        for (int satellite = 0; satellite < _fixes.Length; satellite++)
        {
            Filter.SetState(satellite, after.FromInertialOffset(before.ToInertialOffset(Filter.State(satellite))));
        }
    }
}
