namespace FlightGuidance.Onboard.Model;

/// <summary>The tuning that has a unit.</summary>
internal readonly struct MissionScale(FlightConfiguration configuration)
{
    public double MeanMotionRadps { get; } = configuration.Gravity.MeanMotionRadps(configuration.ReferenceOrbit);

    public double PeriodS => Math.Tau / MeanMotionRadps;

    /// <summary>The noise of a measurement, with a floor so that the filter is not certain of its own round-off.</summary>
    public double NoiseM { get; } = Math.Max(configuration.Navigation.PositionNoiseM, 1e-3);

    /// <summary>The like floor on what a second adds to the doubt in a velocity.</summary>
    public double LeastVelocityNoiseMps { get; } = 2e-9;

    /// <summary>How long an unmodelled acceleration keeps its value.</summary>
    public double DisturbanceTimeS { get; } = 20_000;

    /// <summary>No satellite of a formation is this far from the reference.</summary>
    public double FarthestM { get; } = 1e6;

    /// <summary>Dead reckoning steers a satellite until its 3σ error reaches this.</summary>
    public double BlindM { get; } = Math.Max(0.1 * configuration.Guidance.KeepOutM, 0.5);

    /// <summary>A longer phase of a test firing would be bent by the orbit.</summary>
    public double LongestTestPhaseS { get; } = 150;

    /// <summary>No saving of fuel is worth a longer ramp.</summary>
    public double LongestWorthwhileRampS { get; } = 60;

    /// <summary>The velocity that a slow throttle may still owe at arrival.</summary>
    public double OwedAtArrivalMps { get; } = 5e-5;

    /// <summary>Further from its station than this, a satellite's way back is planned, with the keep-out.</summary>
    public double CaptureM { get; } = 0.5;

    /// <summary>A first plan that misses or intrudes by less than this counts as feasible.</summary>
    public double PlanToleranceM { get; } = 1e-3;

    /// <summary>Later, a smaller miss than this is not worth a higher penalty.</summary>
    public double LaterMissM { get; } = 0.2;

    /// <summary>A plan that misses by more than this is reported.</summary>
    public double ReportedMissM { get; } = 0.05;
}
