namespace FlightGuidance.Onboard.Navigation;

/// <summary>The navigation layer: the reference orbit, each satellite's estimate, and what the residuals show.</summary>
internal sealed class Navigator
{
    private readonly IReferencePoint _reference;
    private readonly SatelliteEstimate[] _estimates;
    private readonly Finding[] _findings;
    private readonly SilentOrbit[] _silentOrbits;
    private readonly double _meanMotionRadps;

    public Navigator(FlightConfiguration configuration)
    {
        _reference =
            configuration.MeasuresOnlyDifferences() ? new AnchoredReference(configuration) : new FreeFallReference(configuration);
        _estimates = new SatelliteEstimate[configuration.Satellites.Length];
        _findings = new Finding[_estimates.Length];
        _meanMotionRadps = configuration.Gravity.MeanMotionRadps(configuration.ReferenceOrbit);
        _silentOrbits = new SilentOrbit[_estimates.Length];
        foreach (ref SilentOrbit orbit in _silentOrbits.AsSpan())
        {
            orbit = new(configuration);
        }

        UpdateEstimates();
    }

    public InertialState Reference => _reference.State;

    public ReadOnlySpan<SatelliteEstimate> Estimates => _estimates;

    /// <summary>Those of the last <see cref="Observe"/>.</summary>
    public ReadOnlySpan<Finding> Findings => _findings;

    /// <inheritdoc cref="IReferencePoint.Predict"/>
    public OrbitArc Predict(ReadOnlySpan<ExpectedThrust> thrusts, ReadOnlySpan<bool> inService) =>
        _reference.Predict(thrusts, inService);

    public void Observe(in SensorFrame sensors, ReadOnlySpan<ExpectedThrust> thrusts)
    {
        _reference.Observe(sensors, thrusts, _findings);
        UpdateEstimates();
    }

    public void Apply(int satellite, in FilterReset reset)
    {
        if (reset.IsEmpty)
        {
            return;
        }

        (MonitoredFilter monitored, int member) = _reference.FilterOf(satellite);
        RelativeFilter filter = monitored.Filter;
        for (int axis = 0; axis < BodyAxis.Count; axis++)
        {
            if (reset[axis] is { } guess)
            {
                filter.RestartThruster(member, axis, guess);
            }
        }

        filter.InflateThrusterScales(member, reset.WanderSigma);
        _estimates[satellite] = monitored.Estimate(member);
    }

    /// <inheritdoc cref="SilentOrbit.Follow"/>
    public void FollowSilence(long tick, int satellite, bool coastsUnheard) =>
        _silentOrbits[satellite].Follow(tick, coastsUnheard, _estimates[satellite]);

    /// <inheritdoc cref="SilentOrbit.BoundFrom"/>
    public CoastBound? BoundOfSilent(long tick, int satellite, double fromAlongTrackM) =>
        _silentOrbits[satellite].BoundFrom(fromAlongTrackM, tick, _estimates[satellite].State, Reference);

    /// <summary>Corrects the estimate of a satellite that coasts unheard, by the ground's track of it.</summary>
    public void TakeTrack(long tick, in Uplink track)
    {
        (RtnState state, Vector3D sigmaM) =
            _silentOrbits[track.Satellite].Correct(tick, track, _estimates[track.Satellite].State, Reference);
        (MonitoredFilter filter, int member) = _reference.FilterOf(track.Satellite);
        filter.Filter.RestartState(member, state, sigmaM, _meanMotionRadps * new Vector3D(sigmaM.X, sigmaM.X, sigmaM.Z));
        _estimates[track.Satellite] = filter.Estimate(member);
    }

    private void UpdateEstimates()
    {
        for (int satellite = 0; satellite < _estimates.Length; satellite++)
        {
            (MonitoredFilter filter, int member) = _reference.FilterOf(satellite);
            _estimates[satellite] = filter.Estimate(member);
        }
    }
}
