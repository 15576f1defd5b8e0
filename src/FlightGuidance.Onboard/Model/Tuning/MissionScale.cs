using static FlightGuidance.Onboard.Model.NavigationTuning;

namespace FlightGuidance.Onboard.Model;

/// <summary>The tuning values that have a unit, scaled by the mission's keep-out, noise and orbital period.</summary>
internal readonly struct MissionScale
{
    // No tolerance may hide in the noise, so a keep-out counts as at least this many standard deviations of it.
    private const double LeastSigmasPerKeepOut = 300;

    // Satellites that are far apart can stray further, whatever their keep-out. So the length scale is at least the least spacing
    // of slots divided by this.
    private const double SpacingsPerLengthScale = 10;

    private readonly double _keepOutM;
    private readonly double _lengthScaleM;

    public MissionScale(FlightConfiguration configuration)
    {
        MeanMotionRadps = configuration.Gravity.MeanMotionRadps(configuration.ReferenceOrbit);
        NoiseM = Math.Max(configuration.Navigation.PositionNoiseM, LeastNoiseM);
        MostPlausibleDistanceM = 4 * Elementary.Cbrt(configuration.Gravity.MuM3ps2 / (MeanMotionRadps * MeanMotionRadps));
        _keepOutM = Math.Max(configuration.SphericalKeepOutM, LeastSigmasPerKeepOut * NoiseM);
        _lengthScaleM = Math.Max(_keepOutM, LeastSpacingM(configuration) / SpacingsPerLengthScale);
    }

    public double MeanMotionRadps { get; }

    public double PeriodS => Math.Tau / MeanMotionRadps;

    /// <summary>The noise that the filter assumes of a measurement.</summary>
    public double NoiseM { get; }

    /// <summary>No satellite on a similar orbit is this far from the reference, so such a measurement is invalid.</summary>
    public double MostPlausibleDistanceM { get; }

    /// <summary>How long an unmodelled steady force keeps its value. Drag changes over a few orbits.</summary>
    public double DisturbanceTimeS => 3.3 * PeriodS;

    /// <summary>How long an unmodelled gravity gradient keeps its sign, and so adds up.</summary>
    public double GradientTimeS => PeriodS / 20;

    /// <summary>Dead reckoning steers a satellite until its 3σ error reaches this.</summary>
    public double DeadReckoningLimitM => _lengthScaleM / 10;

    /// <summary>The 1σ of a satellite's distance from its slot before its first measurement, at a measured start.</summary>
    public double UnknownStartM => _lengthScaleM;

    /// <summary>A longer phase of a test firing would be bent by the orbit.</summary>
    public double LongestTestPhaseS => PeriodS / 40;

    /// <summary>No saving of fuel is worth a longer ramp, which plans allow for only to first order.</summary>
    public double LongestWorthwhileRampS => PeriodS / 100;

    /// <summary>The velocity that a slow throttle may still owe at arrival: about what navigation can resolve.</summary>
    public double OwedAtArrivalMps => 5 * NoiseM * MeanMotionRadps;

    /// <summary>A satellite further from its station than this returns on a planned leg, which heeds the keep-out.</summary>
    public double CaptureM => _lengthScaleM / 20;

    /// <summary>A first plan that misses or intrudes by less than this counts as feasible.</summary>
    public double PlanToleranceM => _keepOutM / 10_000;

    /// <summary>
    /// Once a plan has converged, a smaller miss than this comes from errors, and is not worth a higher penalty.
    /// </summary>
    public double InFlightMissToleranceM => _keepOutM / 50;

    /// <summary>A first plan that misses by more than this is reported.</summary>
    public double ReportedMissM => _keepOutM / 200;

    /// <summary>
    /// How long dead reckoning steers a satellite if the others could keep clear of it instead. That is the longer of an outage
    /// of some minutes, and the time in which an unseen thrust fault moves the satellite by a quarter of the length scale.
    /// </summary>
    public double DeadReckoningS(double accelerationMps2) =>
        Math.Max(PeriodS / 12, Math.Sqrt(_lengthScaleM / 2 / accelerationMps2));

    // The least distance between any two slots of a formation, as they lie at tick 0.
    private static double LeastSpacingM(FlightConfiguration configuration)
    {
        double leastM = double.PositiveInfinity;
        Span<Vector3D> positionsM = stackalloc Vector3D[configuration.Satellites.Length];
        foreach (Formation formation in configuration.Formations)
        {
            for (int satellite = 0; satellite < positionsM.Length; satellite++)
            {
                positionsM[satellite] =
                    formation.Slots[satellite].StateAt(configuration.ReferenceOrbit, configuration.Gravity).PositionM;
                foreach (Vector3D otherM in positionsM[..satellite])
                {
                    leastM = Math.Min(leastM, (positionsM[satellite] - otherM).Length);
                }
            }
        }

        return positionsM.Length > 1 ? leastM : 0;
    }
}
