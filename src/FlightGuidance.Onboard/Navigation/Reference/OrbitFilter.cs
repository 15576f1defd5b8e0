using FlightGuidance.Optimization;
using static FlightGuidance.Onboard.Model.NavigationTuning;

namespace FlightGuidance.Onboard.Navigation;

/// <summary>
/// Keeps an orbit right to metres from absolute fixes and velocities. It propagates under J2, and estimates whatever else acts as
/// an acceleration. The three inertial axes are alike, and share one covariance of position, velocity and acceleration.
/// </summary>
internal sealed class OrbitFilter
{
    private const int Position = 0;
    private const int Velocity = 1;
    private const int Acceleration = 2;
    private const int States = 3;

    private readonly GravityField _gravity;
    private readonly FaultSettings _settings;
    private readonly double _meanMotionRadps;
    private readonly double _meanMemoryS;
    private readonly double _thirdBodyPerS2;
    private readonly Covariance _covariance = new(Lanes.RoundUp(States));
    private readonly MeasurementRow _row = new(States);
    private readonly double[] _gain = new double[Lanes.RoundUp(States)];
    private double _decay;
    private double _accelerationVariance;
    private Vector3D _extraMps2;

    // What this second's updates have added to the state, which residuals found before them still contain.
    private (Vector3D PositionM, Vector3D VelocityMps) _corrected;

    public OrbitFilter(FlightConfiguration configuration, in InertialState start, in MissionScale scale)
    {
        (_gravity, _settings, State) = (configuration.Gravity, configuration.FaultManagement, start);
        (_meanMotionRadps, _meanMemoryS) = (scale.MeanMotionRadps, scale.GradientTimeS);
        NavigationSettings navigation = configuration.Navigation;
        _thirdBodyPerS2 = navigation.ThirdBodyGradientPerS2;
        SizeForces();
        Restart(navigation.InitialPositionM, navigation.InitialVelocityMps);
    }

    public InertialState State { get; private set; }

    /// <summary>Moves on by a second, and returns that arc under J2 alone.</summary>
    public OrbitArc Predict()
    {
        OrbitArc second = new(State, _gravity, 1);
        State = new(second.End.PositionM + (_extraMps2 / 2), second.End.VelocityMps + _extraMps2);
        SizeForces();
        (_extraMps2, _corrected) = (_decay * _extraMps2, default);

        // F P Fᵀ, on the columns and then on the rows.
        Covariance covariance = _covariance;
        for (int index = 0; index < States; index++)
        {
            Advance(ref covariance[Position, index], ref covariance[Velocity, index], ref covariance[Acceleration, index]);
        }

        for (int index = 0; index < States; index++)
        {
            Advance(ref covariance[index, Position], ref covariance[index, Velocity], ref covariance[index, Acceleration]);
        }

        covariance[Acceleration, Acceleration] += _accelerationVariance * (1 - (_decay * _decay));
        covariance.Symmetrise();
        return second;
    }

    /// <summary>Takes in the residual of a fix on inertial axes, unless it is an outlier.</summary>
    /// <param name="residualM">Against the state before this second's updates.</param>
    /// <param name="ageS">How long ago the fix was made.</param>
    /// <param name="noiseM2">The variance of its white noise.</param>
    /// <param name="biasM2">The variance of its slow error, which widens the gate.</param>
    public bool TryUpdatePosition(Vector3D residualM, double ageS, double noiseM2, double biasM2)
    {
        _row.Begin(noiseM2);
        _row.Add(Position, 1);
        _row.Add(Velocity, -ageS);
        return TryUpdate(residualM - _corrected.PositionM + (ageS * _corrected.VelocityMps), biasM2);
    }

    /// <summary>The same for the residual of a receiver's velocity.</summary>
    public bool TryUpdateVelocity(Vector3D residualMps, double ageS)
    {
        _row.Begin(ReceiverVelocityMps * ReceiverVelocityMps);
        _row.Add(Velocity, 1);
        _row.Add(Acceleration, -ageS);
        return TryUpdate(residualMps - _corrected.VelocityMps, slowVariance: 0);
    }

    /// <summary>
    /// Starts the orbit again from a fix that is far from it, unless the fix is absurd. Most of such a miss is a lead or a lag in
    /// time, so the state slides along the orbit, which turns the velocity with it, and only the rest is a shift.
    /// </summary>
    /// <param name="residualM">The fix less its prediction, on inertial axes.</param>
    /// <param name="ageS">How long ago the fix was made.</param>
    /// <param name="isFirst">
    /// True if nothing has confirmed the orbit yet, so that its velocity may be wrong whatever the miss.
    /// </param>
    public bool TryRestartFrom(Vector3D residualM, double ageS, bool isFirst)
    {
        // Newton's method on the angle between the two positions, which converges from anywhere on a round orbit.
        const int Passes = 6;
        InertialState then = new OrbitArc(State, _gravity, -ageS).End;
        Vector3D fixM = then.PositionM + residualM;
        for (int pass = 0; pass < Passes; pass++)
        {
            RtnFrame frame = new(then, _gravity);
            double leadRad = Elementary.Atan2(fixM.Dot(frame.Transversal), fixM.Dot(frame.Radial));
            double leadS = Math.Clamp(leadRad / frame.RateRtnRadps.Z, -1 / _meanMotionRadps, 1 / _meanMotionRadps);
            OrbitArc.Propagate(ref then, _gravity, leadS, [], []);
        }

        double mostM = MostOrbitErrorShare * then.PositionM.Length;
        if (!((fixM - then.PositionM).Length < mostM))
        {
            return false;
        }

        (State, _extraMps2) = (new OrbitArc(then with { PositionM = fixM }, _gravity, ageS).End, default);
        double missM = isFirst ? mostM : Math.Min(residualM.Length, mostM);
        Restart(missM, _meanMotionRadps * missM);
        return true;
    }

    private void Restart(double positionM, double velocityMps)
    {
        _covariance.Restart(Position, positionM * positionM);
        _covariance.Restart(Velocity, velocityMps * velocityMps);
        _covariance.Restart(Acceleration, _accelerationVariance);
    }

    private bool TryUpdate(Vector3D residual, double slowVariance)
    {
        double gate = 3 * _settings.OutlierGateSigma * _settings.OutlierGateSigma;
        if (_settings.Enabled && !(residual.Dot(residual) < gate * (_covariance.Project(_row, _gain) + slowVariance)))
        {
            return false;
        }

        _covariance.Update(_row, _gain);
        (Vector3D shiftM, Vector3D shiftMps) = (_gain[Position] * residual, _gain[Velocity] * residual);
        State = new(State.PositionM + shiftM, State.VelocityMps + shiftMps);
        _corrected = (_corrected.PositionM + shiftM, _corrected.VelocityMps + shiftMps);
        _extraMps2 += _gain[Acceleration] * residual;
        return true;
    }

    private void Advance(ref double position, ref double velocity, ref double acceleration) =>
        (position, velocity, acceleration) =
            (position + velocity + (acceleration / 2), velocity + acceleration, _decay * acceleration);

    // Low down the Earth's anomalies are the most of what J2 lacks, and change quickly. High up it is the Sun and the Moon.
    private void SizeForces()
    {
        double radiusM = State.PositionM.Length;
        double anomalyMps2 = GravityAnomalyShare * _gravity.MuM3ps2 * _gravity.RadiusM / (radiusM * radiusM * radiusM);
        double tideMps2 = _thirdBodyPerS2 * radiusM;
        _accelerationVariance = (anomalyMps2 * anomalyMps2) + (tideMps2 * tideMps2);
        _decay = Elementary.Exp(-_gravity.CircularRateRadps(State.PositionM) / (_meanMotionRadps * _meanMemoryS));
    }
}
