using static FlightGuidance.Onboard.Model.HealthTuning;

namespace FlightGuidance.Onboard.Navigation;

/// <summary>
/// Bounds the orbit of one satellite while it coasts unheard, and corrects that orbit by the ground's tracks. The filter still
/// predicts the state. Its covariance is of no use after some days, because it is linearised on straight axes at the reference.
/// </summary>
internal sealed class SilentOrbit(FlightConfiguration configuration)
{
    private readonly MissionScale _scale = new(configuration);
    private readonly bool _isEccentric = new OrbitClock(configuration.ReferenceOrbit, configuration.Gravity).IsEccentric;
    private long? _epochTick;
    private CoastErrors _errorsAtEpoch;
    private double _forceMps2;

    /// <summary>Call once a second.</summary>
    public void Follow(long tick, bool coastsUnheard, in SatelliteEstimate estimate)
    {
        if (!coastsUnheard)
        {
            _epochTick = null;
        }
        else if (_epochTick is null)
        {
            (_epochTick, _forceMps2) = (tick, configuration.Navigation.UnmodelledAccelerationMps2);

            // The floor keeps every variance positive, which that of the filter's own datum is not.
            Vector3D positionSigmaM = estimate.PositionSigmaM + (NavigationTuning.LeastNoiseM * new Vector3D(1, 1, 1));
            _errorsAtEpoch = CoastErrors.Of(positionSigmaM, estimate.VelocitySigmaMps, _scale.MeanMotionRadps);
        }
    }

    /// <summary>Where the satellite may be, seen from a place along track. Null unless it coasts unheard.</summary>
    public CoastBound? BoundFrom(double alongTrackM, long tick, in RtnState predicted, in InertialState reference)
    {
        if (_epochTick is null)
        {
            return null;
        }

        CoastErrors errors = ErrorsAt(tick);
        double reachM = MarginSigmas * Math.Sqrt(errors.LongitudeM2);
        double laterReachM = MarginSigmas * Math.Sqrt(ErrorsAt(tick + _scale.PeriodS).LongitudeM2);
        double growthMps = Math.Max(0, laterReachM - reachM) / _scale.PeriodS;
        double radiusM = MarginSigmas * errors.CrossTrackSigmaM;
        if (_isEccentric)
        {
            // The path is then far from the T axis, so the bound is a ball.
            return new(predicted, radiusM + reachM) { RadiusGrowthMps = growthMps };
        }

        RelativeElements mean = RelativeOrbit.ToMeanElements(predicted, reference, configuration.Gravity);
        double shiftM = Math.Clamp(alongTrackM - mean.MeanLongitudeM, -reachM, reachM);

        // The satellite can only be that far from its prediction if its semi-major axis differs to match.
        RelativeElements nearest = mean with
        {
            SemiMajorAxisM = mean.SemiMajorAxisM + (shiftM * errors.AxisPerLongitude),
            MeanLongitudeM = mean.MeanLongitudeM + shiftM,
        };
        return new(RelativeOrbit.ToRtn(nearest, reference, configuration.Gravity), radiusM)
        {
            BehindM = reachM + shiftM,
            AheadM = reachM - shiftM,
            StretchGrowthMps = growthMps,
        };
    }

    /// <summary>
    /// A Kalman update of the mean elements by the ground's track. So a coarse track fixes the place along track, and through it
    /// the semi-major axis, and does not spoil what is known across track.
    /// </summary>
    /// <returns>The corrected state, and the standard deviations of its position.</returns>
    public (RtnState State, Vector3D SigmaM) Correct(
        long tick, in Uplink track, in RtnState predicted, in InertialState reference)
    {
        GravityField gravity = configuration.Gravity;
        InertialState tracked = new(track.InertialPositionM, track.InertialVelocityMps);
        OrbitArc.Propagate(ref tracked, gravity, track.AgeS, [], []);
        Vector6 mean = RelativeOrbit.ToVector(RelativeOrbit.ToMeanElements(predicted, reference, gravity));
        Vector6 residual =
            RelativeOrbit.ToVector(
                RelativeOrbit.ToMeanElements(new RtnFrame(reference, gravity).ToRtn(tracked), reference, gravity))
            - mean;

        Vector3D sigmaM = TrackSigmaM(track, reference) * new Vector3D(1, 1, 1);
        CoastErrors noise = CoastErrors.Of(sigmaM, _scale.MeanMotionRadps * sigmaM, _scale.MeanMotionRadps);
        CoastErrors errors = ErrorsAt(tick);
        (double axisM, double longitudeM) = UpdateAlongTrack(ref errors, residual[0], residual[1], noise);
        double gain = UpdateOscillation(ref errors, residual, noise);
        Vector6 correction = gain * residual;
        correction = new(correction.Position with { X = axisM, Y = longitudeM }, correction.Velocity);

        (_epochTick, _errorsAtEpoch) = (tick, errors);
        double acrossM = Math.Sqrt(errors.OscillationM2);
        return (
            RelativeOrbit.ToRtn(RelativeOrbit.FromVector(mean + correction), reference, gravity),
            new(Elementary.Hypot(acrossM, Math.Sqrt(errors.AxisM2)), Elementary.Hypot(
                2 * acrossM, Math.Sqrt(errors.LongitudeM2)), acrossM));
    }

    // The factor by which a prior variance must grow for a residual to be within the margin. A prediction that the track
    // contradicts was too sure of itself, and gives way.
    private static double Inflation(double residualM, double priorM2, double noiseM2)
    {
        double neededM2 = (residualM * residualM / (MarginSigmas * MarginSigmas)) - noiseM2;
        return neededM2 > priorM2 ? residualM * residualM / priorM2 : 1;
    }

    // Returns the gain on the components of the e and i vectors.
    private static double UpdateOscillation(ref CoastErrors errors, in Vector6 residual, in CoastErrors noise)
    {
        double largestM = Math.Max(Elementary.Hypot(residual[2], residual[3]), Elementary.Hypot(residual[4], residual[5]));
        double priorM2 = errors.OscillationM2 * Inflation(largestM, errors.OscillationM2, noise.OscillationM2);
        double gain = priorM2 / (priorM2 + noise.OscillationM2);
        errors = errors with { OscillationM2 = gain * noise.OscillationM2 };
        return gain;
    }

    // Takes in a·δλ and then a·δa, and returns the corrections of a·δa and a·δλ.
    private (double AxisM, double LongitudeM) UpdateAlongTrack(
        ref CoastErrors errors, double axisResidualM, double longitudeResidualM, in CoastErrors noise)
    {
        // A satellite that is further off than was thought possible feels a larger force than was stated.
        double inflation = Inflation(longitudeResidualM, errors.LongitudeM2, noise.LongitudeM2);
        _forceMps2 *= Math.Sqrt(inflation);
        (double axisM2, double crossM2, double longitudeM2) =
            (inflation * errors.AxisM2, inflation * errors.CrossM2, inflation * errors.LongitudeM2);

        double totalM2 = longitudeM2 + noise.LongitudeM2;
        (double axisM, double longitudeM) = (crossM2 / totalM2 * longitudeResidualM, longitudeM2 / totalM2 * longitudeResidualM);
        double left = noise.LongitudeM2 / totalM2;
        (axisM2, crossM2, longitudeM2) =
            (Math.Max(axisM2 - (crossM2 * crossM2 / totalM2), left * axisM2), left * crossM2, left * longitudeM2);

        axisResidualM -= axisM;
        axisM2 *= Inflation(axisResidualM, axisM2, noise.AxisM2);
        totalM2 = axisM2 + noise.AxisM2;
        left = noise.AxisM2 / totalM2;
        errors = errors with
        {
            AxisM2 = left * axisM2,
            CrossM2 = left * crossM2,
            LongitudeM2 = Math.Max(longitudeM2 - (crossM2 * crossM2 / totalM2), left * longitudeM2),
        };
        return (axisM + (axisM2 / totalM2 * axisResidualM), longitudeM + (crossM2 / totalM2 * axisResidualM));
    }

    private CoastErrors ErrorsAt(double timeS) =>
        _errorsAtEpoch.After(timeS - _epochTick.GetValueOrDefault(), _forceMps2, _scale);

    // Besides the track's own error there is that of the reference orbit, and that of carrying the track forward under J2 alone.
    // The gravity that J2 leaves out moves a satellite by its share of r (n t)² at first, and by that share of r n t later.
    private double TrackSigmaM(in Uplink track, in InertialState reference)
    {
        NavigationSettings settings = configuration.Navigation;
        double angleRad = _scale.MeanMotionRadps * track.AgeS;
        double carriedM = settings.UnmodelledGradientPerS2 > 0
            ? NavigationTuning.GravityAnomalyShare * reference.PositionM.Length * angleRad * angleRad / (1 + angleRad)
            : 0;
        return Elementary.Hypot(
            Elementary.Hypot(track.SigmaM, carriedM), Elementary.Hypot(settings.AbsoluteBiasM, _scale.NoiseM));
    }
}
