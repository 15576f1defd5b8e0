namespace FlightGuidance.Onboard.Navigation;

/// <summary>The navigation layer: the reference orbit, each satellite's estimate, and what the residuals show.</summary>
internal sealed class Navigator
{
    private readonly IReferencePoint _reference;
    private readonly SatelliteEstimate[] _estimates;
    private readonly Finding[] _findings;

    public Navigator(FlightConfiguration configuration)
    {
        _reference =
            configuration.MeasuresOnlyDifferences() ? new AnchoredReference(configuration) : new FreeFallReference(configuration);
        _estimates = new SatelliteEstimate[configuration.Satellites.Length];
        _findings = new Finding[_estimates.Length];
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

        (RelativeFilter filter, int member) = _reference.FilterOf(satellite);
        for (int axis = 0; axis < BodyAxis.Count; axis++)
        {
            if (reset[axis] is { } guess)
            {
                filter.RestartThruster(member, axis, guess);
            }
        }

        filter.InflateThrusterScales(member, reset.WanderSigma);
        _estimates[satellite] = filter.Estimate(member);
    }

    private void UpdateEstimates()
    {
        for (int satellite = 0; satellite < _estimates.Length; satellite++)
        {
            (RelativeFilter filter, int member) = _reference.FilterOf(satellite);
            _estimates[satellite] = filter.Estimate(member);
        }
    }
}
