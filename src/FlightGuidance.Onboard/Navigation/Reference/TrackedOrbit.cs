using static FlightGuidance.Onboard.Model.NavigationTuning;

namespace FlightGuidance.Onboard.Navigation;

/// <summary>One satellite's absolute fix.</summary>
/// <param name="PositionM">Inertial.</param>
/// <param name="AgeS">How long ago it was made.</param>
/// <param name="AnnouncedVarianceM2">Its variance on each axis, if the receiver gave any.</param>
/// <param name="VelocityMps">The receiver's inertial velocity at that time, if it gave any.</param>
internal readonly record struct AbsoluteFix(Vector3D PositionM, double AgeS, double? AnnouncedVarianceM2, Vector3D? VelocityMps)
{
    /// <summary>The fix of a reading, if it has a plausible one.</summary>
    public static AbsoluteFix? Of(in SatelliteReading reading, double farthestM) =>
        reading.InertialPositionM is { } positionM
        && PositionMeasurement.IsPlausible(positionM, reading.MeasurementAgeS, reading.SigmaM, farthestM)
            ? new(positionM, reading.MeasurementAgeS, reading.SigmaM * reading.SigmaM, reading.InertialVelocityMps)
            : null;
}

/// <summary>
/// The orbit of a reference point, as the absolute fixes of the satellites about it give it. With no fixes it falls under J2. The
/// fixes also tell which end of a lone baseline has jumped.
/// </summary>
internal sealed class TrackedOrbit
{
    // The recent mean follows a jump within the seconds that confirm it, and the settled one holds the fix's bias meanwhile.
    private const double RecentWeight = 1.0 / 3;
    private const double SettledWeight = 1.0 / 30;

    private readonly OrbitFilter _filter;
    private readonly GravityField _gravity;
    private readonly double _declaredM2;
    private readonly double _biasM2;
    private readonly int _patience;
    private readonly (Vector3D LastM, Vector3D RecentM, Vector3D SettledM)[] _residualsRtn;
    private double _learntM2;
    private (Vector3D ResidualM, double AgeS)? _nearest;

    // Only the seconds that had a fix count.
    private int _secondsSinceUse;
    private bool _isUnconfirmed;

    /// <param name="configuration">The whole mission.</param>
    /// <param name="start">The orbit that flight code was told.</param>
    /// <param name="noiseM">The declared white noise of a fix.</param>
    /// <param name="biasM">The declared slow error of a fix.</param>
    public TrackedOrbit(FlightConfiguration configuration, in InertialState start, double noiseM, double biasM)
    {
        MissionScale scale = new(configuration);
        (_filter, _gravity) = (new(configuration, start, scale), configuration.Gravity);
        (_declaredM2, _biasM2) = (Math.Max(noiseM * noiseM, scale.NoiseM * scale.NoiseM), biasM * biasM);
        _patience = Math.Max(1, configuration.FaultManagement.SilenceS / configuration.Navigation.PeriodS);
        _residualsRtn = new (Vector3D, Vector3D, Vector3D)[configuration.Satellites.Length];
        _isUnconfirmed = configuration.Navigation.Start == StartKnowledge.Measured;
        Frame = new(start, _gravity);
    }

    public RtnFrame Frame { get; private set; }

    private double NoiseM2 => Math.Max(_declaredM2, _learntM2);

    /// <summary>Moves on by a second, and returns that arc under J2 alone.</summary>
    public OrbitArc Predict()
    {
        OrbitArc second = _filter.Predict();

        // States about the reference are advanced onto the axes at the end of that arc. The estimated acceleration turns those
        // axes a little, which matters far from the reference, so it enters the frame with the other corrections.
        Frame = second.EndFrame;
        return second;
    }

    /// <summary>
    /// After a measured start, moves the orbit to the first plausible fix. Call before anything is turned onto its axes.
    /// </summary>
    /// <param name="fix">The fix.</param>
    /// <param name="expectedRtnM">Where its satellite is expected about the reference.</param>
    public void Acquire(in AbsoluteFix fix, Vector3D expectedRtnM)
    {
        // The satellite's offset lies on the axes that the first pass finds, so a second pass takes it off rightly.
        for (int pass = 0; pass < 2 && (_isUnconfirmed || pass > 0); pass++)
        {
            RtnFrame then = new PastFrames(Frame, _gravity).At(fix.AgeS);
            Vector3D residualM = fix.PositionM - then.Origin.PositionM - then.RotateToInertial(expectedRtnM);
            if (!_filter.TryRestartFrom(residualM, fix.AgeS, isFirst: true))
            {
                return;
            }

            (Frame, _isUnconfirmed) = (new(_filter.State, _gravity), false);
        }
    }

    /// <summary>Follows a satellite's fixes, and returns <see cref="PositionMeasurement.FixShiftPerM"/>.</summary>
    /// <param name="satellite">Its index.</param>
    /// <param name="fix">This second's fix.</param>
    /// <param name="expectedRtnM">The satellite's predicted position about the reference, at the time of the fix.</param>
    /// <param name="then">The reference's frame at that time.</param>
    public Vector3D Watch(int satellite, in AbsoluteFix fix, Vector3D expectedRtnM, in RtnFrame then)
    {
        Vector3D residualRtnM = then.RotateToRtn(fix.PositionM - then.Origin.PositionM) - expectedRtnM;
        ref (Vector3D LastM, Vector3D RecentM, Vector3D SettledM) means = ref _residualsRtn[satellite];

        // The change from one fix to the next has twice the variance of the noise on each of three axes.
        Vector3D changeM = residualRtnM - means.LastM;
        double sampleM2 = Math.Min(changeM.Dot(changeM) / 6, LearningTuning.SuddenChangeFactor * NoiseM2);
        _learntM2 += fix.AnnouncedVarianceM2 is null ? SettledWeight * (sampleM2 - _learntM2) : 0;
        (means.LastM, means.RecentM) = (residualRtnM, means.RecentM + (RecentWeight * (residualRtnM - means.RecentM)));

        // The recent mean has a fifth of the noise's variance, and the orbit's own error adds about as much again.
        return (means.RecentM - means.SettledM) / (VarianceM2(fix) / 2);
    }

    /// <summary>
    /// Corrects the orbit by a fix, unless it is an outlier. <see cref="Frame"/> follows at <see cref="EndSecond"/>.
    /// </summary>
    /// <param name="satellite">The index of the satellite.</param>
    /// <param name="fix">Its fix.</param>
    /// <param name="expected">Its estimated state about the reference, at the time of the fix.</param>
    /// <param name="then">The reference's frame at that time.</param>
    public void Use(int satellite, in AbsoluteFix fix, in RtnState expected, in RtnFrame then)
    {
        InertialState predicted = then.ToInertial(expected);
        Vector3D residualM = fix.PositionM - predicted.PositionM;
        _nearest = _nearest?.ResidualM.Length < residualM.Length ? _nearest : (residualM, fix.AgeS);
        if (!_filter.TryUpdatePosition(residualM, fix.AgeS, VarianceM2(fix), _biasM2))
        {
            return;
        }

        ref (Vector3D LastM, Vector3D RecentM, Vector3D SettledM) means = ref _residualsRtn[satellite];
        means.SettledM += SettledWeight * (means.RecentM - means.SettledM);
        _secondsSinceUse = 0;
        if (fix.VelocityMps is { } velocityMps)
        {
            _filter.TryUpdateVelocity(velocityMps - predicted.VelocityMps, fix.AgeS);
        }
    }

    /// <summary>
    /// Call after a second's fixes. When all fixes have been outliers for long enough, it is the orbit that is wrong.
    /// </summary>
    public void EndSecond()
    {
        if (_nearest is var (residualM, ageS) && _secondsSinceUse++ > _patience)
        {
            _filter.TryRestartFrom(residualM, ageS, isFirst: false);
            _secondsSinceUse = 0;
        }

        (Frame, _nearest) = (Frame.Origin == _filter.State ? Frame : new(_filter.State, _gravity), null);
    }

    private double VarianceM2(in AbsoluteFix fix) => Math.Max(fix.AnnouncedVarianceM2 ?? NoiseM2, LeastNoiseM * LeastNoiseM);
}
