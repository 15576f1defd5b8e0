using static FlightGuidance.Onboard.Model.NavigationTuning;

namespace FlightGuidance.Onboard.Navigation;

/// <summary>
/// Keeps the reference orbit right to metres from absolute fixes. It propagates under J2, and estimates whatever else acts as
/// an acceleration. The three inertial axes are alike, and share one covariance.
/// </summary>
internal sealed class OrbitFilter
{
    private readonly GravityField _gravity;
    private readonly FaultSettings _settings;
    private readonly double _meanMotionRadps;
    private readonly double _meanMemoryS;
    private readonly double _thirdBodyPerS2;
    private double _decay;
    private double _accelerationVariance;
    private Vector3D _extraMps2;
    private int _rejections;

    // The rows of position, velocity and acceleration.
    private (Vector3D Position, Vector3D Velocity, Vector3D Acceleration) _covariance;

    public OrbitFilter(FlightConfiguration configuration, in InertialState start, in MissionScale scale)
    {
        (_gravity, _settings, State) = (configuration.Gravity, configuration.FaultManagement, start);
        (_meanMotionRadps, _meanMemoryS) = (scale.MeanMotionRadps, scale.GradientTimeS);
        _thirdBodyPerS2 = configuration.Navigation.ThirdBodyGradientPerS2;
        SizeForces();
        NavigationSettings navigation = configuration.Navigation;
        _covariance = (
            new(navigation.InitialPositionM * navigation.InitialPositionM, 0, 0),
            new(0, navigation.InitialVelocityMps * navigation.InitialVelocityMps, 0),
            new(0, 0, _accelerationVariance));
    }

    public InertialState State { get; private set; }

    /// <summary>Moves on by a second, and returns that arc under J2 alone.</summary>
    public OrbitArc Predict()
    {
        OrbitArc second = new(State, _gravity, 1);
        State = new(second.End.PositionM + (_extraMps2 / 2), second.End.VelocityMps + _extraMps2);
        SizeForces();
        _extraMps2 = _decay * _extraMps2;
        (Vector3D position, Vector3D velocity, Vector3D acceleration) = _covariance;
        _covariance = (
            Propagated(position + velocity + (acceleration / 2)),
            Propagated(velocity + acceleration),
            Propagated(_decay * acceleration) + new Vector3D(0, 0, _accelerationVariance * (1 - (_decay * _decay))));
        return second;
    }

    /// <summary>Whether a fix is near enough to its prediction to be used.</summary>
    public bool Admits(Vector3D residualM, double varianceM2) => !_settings.Enabled
        || residualM.Dot(
            residualM) < 3 * _settings.OutlierGateSigma * _settings.OutlierGateSigma * (varianceM2 + _covariance.Position.X);

    /// <summary>Takes in the mean residual of some fixes, on inertial axes.</summary>
    public void Update(Vector3D residualM, double varianceM2, double ageS)
    {
        _rejections = 0;
        Vector3D cross = _covariance.Position - (ageS * _covariance.Velocity);
        Vector3D gains = cross / (Math.Max(cross.X - (ageS * cross.Y), 0) + varianceM2);
        State = new(State.PositionM + (gains.X * residualM), State.VelocityMps + (gains.Y * residualM));
        _extraMps2 += gains.Z * residualM;
        _covariance = (
            _covariance.Position - (gains.X * cross),
            _covariance.Velocity - (gains.Y * cross),
            _covariance.Acceleration - (gains.Z * cross));
    }

    /// <summary>Call if no fix was admitted. When that goes on, it is the orbit that is wrong, unless they are absurd.</summary>
    public void Reject(double nearestM)
    {
        if (++_rejections > _settings.SilenceS && nearestM < MostOrbitErrorShare * State.PositionM.Length)
        {
            // Such a miss has most likely built up over minutes, or was there from the start.
            double speedMps = nearestM / (HistoryBlocks * BlockS);
            _covariance.Position += new Vector3D(nearestM * nearestM, 0, 0);
            _covariance.Velocity += new Vector3D(0, speedMps * speedMps, 0);
            _rejections = 0;
        }
    }

    // Low down the Earth's anomalies are the most of what J2 lacks, and change quickly. High up it is the Sun and the Moon.
    private void SizeForces()
    {
        double radiusM = State.PositionM.Length;
        double anomalyMps2 = GravityAnomalyShare * _gravity.MuM3ps2 * _gravity.RadiusM / (radiusM * radiusM * radiusM);
        double tideMps2 = _thirdBodyPerS2 * radiusM;
        _accelerationVariance = (anomalyMps2 * anomalyMps2) + (tideMps2 * tideMps2);
        _decay = Elementary.Exp(-_gravity.CircularRateRadps(State.PositionM) / (_meanMotionRadps * _meanMemoryS));
    }

    private Vector3D Propagated(Vector3D row) => new(row.X + row.Y + (row.Z / 2), row.Y + row.Z, _decay * row.Z);
}
