using System.Runtime.Intrinsics;
using FlightGuidance.Optimization;

namespace FlightGuidance.Onboard.Navigation;

/// <summary>
/// An extended Kalman filter for one satellite, stepped once a second. Besides position and velocity it estimates an
/// unmodelled acceleration, the sensor's slow bias and its offset after a jump, and the scale and tilt of each thruster.
/// </summary>
internal sealed class RelativeFilter
{
    // Where each triple of states begins. Thrust holds E in acceleration = (I + E) · commanded, column by column.
    private const int Position = 0;
    private const int Velocity = 3;
    private const int Disturbance = 6;
    private const int Bias = 9;
    private const int Offset = 12;
    private const int Thrust = 15;

    private readonly NavigationSettings _settings;
    private readonly ThrusterSettings _thrusters;
    private readonly double _biasDecay;
    private readonly double _disturbanceDecay;
    private readonly double _leastVelocityNoiseMps;
    private readonly double[] _state = new double[Covariance.Size];
    private readonly double[] _crossCovariance = new double[Covariance.Size];
    private readonly Covariance _covariance = new();
    private readonly Vector3D[] _velocityChangesMps = new Vector3D[SatelliteReading.MostAgeS];
    private int _newest;

    public RelativeFilter(in RtnState initial, NavigationSettings settings, ThrusterSettings thrusters, in MissionScale scale)
    {
        (_settings, _thrusters, MeanMotionRadps) = (settings, thrusters, scale.MeanMotionRadps);
        (NoiseM, _leastVelocityNoiseMps) = (scale.NoiseM, scale.LeastVelocityNoiseMps);
        _disturbanceDecay = Math.Exp(-1 / scale.DisturbanceTimeS);
        _biasDecay = Math.Exp(-1 / settings.BiasTimeS);
        Estimate = initial;
        for (int axis = 0; axis < 3; axis++)
        {
            _covariance.Restart(Position + axis, Square(settings.InitialPositionM));
            _covariance.Restart(Velocity + axis, Square(settings.InitialVelocityMps));
            _covariance.Restart(Disturbance + axis, Square(settings.UnmodelledAccelerationMps2));
            _covariance.Restart(Bias + axis, Square(settings.BiasM));
            RestartThruster(axis, 1, thrusters.ScaleError);
        }
    }

    public double MeanMotionRadps { get; }

    public double NoiseM { get; }

    public RtnState Estimate
    {
        get => new(Triple(Position), Triple(Velocity));
        private set
        {
            SetTriple(Position, value.PositionM);
            SetTriple(Velocity, value.VelocityMps);
        }
    }

    public SatelliteEstimate Summary => new(Estimate, Sigmas(Position), Sigmas(Velocity), Thrusters, Triple(Disturbance));

    /// <summary>What the measurements are off by since they jumped.</summary>
    public Vector3D OffsetM => Triple(Offset);

    public ThrustErrors Thrusters => new(Triple(Thrust), Triple(Thrust + 3), Triple(Thrust + 6));

    /// <summary>Moves on by one second, over which faultless thrusters would have given an acceleration.</summary>
    public void Predict(in OrbitArc second, Vector3D commandedBodyMps2, in Attitude attitude)
    {
        RtnState before = Estimate;
        Estimate =
            second.Advance(before, attitude.ToRtn(Thrusters.DeliveredBodyMps2(commandedBodyMps2)) + Triple(Disturbance));
        SetTriple(Disturbance, _disturbanceDecay * Triple(Disturbance));
        SetTriple(Bias, _biasDecay * Triple(Bias));
        _newest = (_newest + 1) % SatelliteReading.MostAgeS;
        _velocityChangesMps[_newest] = Triple(Velocity) - before.VelocityMps;

        // F P Fᵀ, as F applied to the columns twice.
        PropagateColumns(second, commandedBodyMps2, attitude);
        _covariance.Transpose();
        PropagateColumns(second, commandedBodyMps2, attitude);
        _covariance.Symmetrise();
        AddProcessNoise(commandedBodyMps2, attitude);
    }

    public Innovation Compare(Vector3D measuredM, int ageS) =>
        new(measuredM - PredictedMeasurementM(ageS), new(Observe(0, ageS), Observe(1, ageS), Observe(2, ageS)));

    /// <summary>Takes a measurement in, one axis at a time.</summary>
    public FilterGains Update(Vector3D measuredM, int ageS)
    {
        FilterGains gains = default;
        for (int axis = 0; axis < 3; axis++)
        {
            double variance = Observe(axis, ageS);
            double residualM = measuredM[axis] - PredictedMeasurementM(ageS)[axis];
            Lanes.AddScaled(_state, residualM / variance, _crossCovariance);
            gains = new(
                gains.Position + (_crossCovariance[Position + axis] / variance * Vector3D.Unit(axis)),
                gains.VelocityPerS + (_crossCovariance[Velocity + axis] / variance * Vector3D.Unit(axis)));
            double scale = 1 / Math.Sqrt(variance);
            foreach (ref Vector256<double> lanes in Lanes.Of(_crossCovariance))
            {
                lanes *= scale;
            }

            _covariance.SubtractOuter(_crossCovariance);
        }

        return gains;
    }

    /// <summary>Shifts the estimate, and makes it less certain by the given standard deviations.</summary>
    public void Loosen(in Vector6 shift, in Vector6 sigmas)
    {
        Estimate = new(Estimate.Components + shift);
        for (int index = 0; index < Vector6.Size; index++)
        {
            _covariance[index, index] += Square(sigmas[index]);
        }
    }

    /// <summary>Starts a new estimate of the measurements' offset; a sigma of zero fixes it.</summary>
    public void RestartOffset(Vector3D offsetM, double sigmaM)
    {
        SetTriple(Offset, offsetM);
        for (int axis = 0; axis < 3; axis++)
        {
            _covariance.Restart(Offset + axis, Square(sigmaM));
        }
    }

    /// <summary>Starts a new estimate of one thruster's errors.</summary>
    public void RestartThruster(int axis, double effectiveness, double sigma)
    {
        for (int component = 0; component < 3; component++)
        {
            int state = Thrust + (3 * axis) + component;
            _state[state] = component == axis ? effectiveness - 1 : 0;
            _covariance.Restart(state, Square(component == axis ? sigma : _thrusters.MisalignmentRad));
        }
    }

    /// <summary>Lets each thruster's effectiveness wander by a standard deviation.</summary>
    public void LoosenThrusters(double sigma)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            ref double variance = ref _covariance[Thrust + (4 * axis), Thrust + (4 * axis)];
            variance += variance < 1 ? Square(sigma) : 0;
        }
    }

    private static double Square(double value) => value * value;

    private Vector3D Triple(int first) => new(_state[first], _state[first + 1], _state[first + 2]);

    private void SetTriple(int first, Vector3D value) =>
        (_state[first], _state[first + 1], _state[first + 2]) = (value.X, value.Y, value.Z);

    private Vector3D Sigmas(int first) =>
        new(
            Math.Sqrt(_covariance[first, first]),
            Math.Sqrt(_covariance[first + 1, first + 1]),
            Math.Sqrt(_covariance[first + 2, first + 2]));

    // A late measurement is compared with the position then, found by undoing the velocity changes since.
    private Vector3D PredictedMeasurementM(int ageS)
    {
        int kept = _velocityChangesMps.Length;
        Vector3D positionM = Triple(Position) - (ageS * Triple(Velocity));
        for (int back = 0; back < ageS; back++)
        {
            positionM += (ageS - back - 0.5) * _velocityChangesMps[(_newest + kept - back) % kept];
        }

        return positionM + Triple(Bias) + Triple(Offset);
    }

    // Sets P Hᵀ for one axis of a measurement, and returns H P Hᵀ + R.
    private double Observe(int axis, int ageS)
    {
        Span<double> cross = _crossCovariance;
        _covariance.Row(Position + axis).CopyTo(cross);
        Lanes.AddScaled(cross, -ageS, _covariance.Row(Velocity + axis));
        Lanes.AddScaled(cross, 1, _covariance.Row(Bias + axis));
        Lanes.AddScaled(cross, 1, _covariance.Row(Offset + axis));
        double predicted = cross[Position + axis] - (ageS * cross[Velocity + axis]) + cross[Bias + axis] + cross[Offset + axis];
        return Math.Max(predicted, 0) + Square(NoiseM);
    }

    // One second of the error's dynamics, for four columns at a time. Without J2 they are near enough for a covariance.
    private void PropagateColumns(in OrbitArc second, Vector3D commandedBodyMps2, in Attitude attitude)
    {
        double rateRadps = second.StartFrame.RateRtnRadps.Z;
        double rateChangeRadps2 = second.EndFrame.RateRtnRadps.Z - rateRadps;
        double centrifugal = Square(rateRadps);
        double tidal = second.GravityOverRadiusPerS2;
        Span<Vector256<double>> body = stackalloc Vector256<double>[3];
        Span<Vector256<double>> acceleration = stackalloc Vector256<double>[3];
        for (int block = 0; block < Covariance.Blocks; block++)
        {
            Columns error = new(_covariance.Vectors[block..]);
            for (int axis = 0; axis < 3; axis++)
            {
                body[axis] = (error[Thrust + axis] * commandedBodyMps2.X) + (error[Thrust + 3 + axis] * commandedBodyMps2.Y)
                    + (error[Thrust + 6 + axis] * commandedBodyMps2.Z);
            }

            acceleration[0] = (error[Position] * (centrifugal + (2 * tidal))) + (error[Position + 1] * rateChangeRadps2)
                + (error[Velocity + 1] * (2 * rateRadps));
            acceleration[1] = (error[Position + 1] * (centrifugal - tidal)) - (error[Position] * rateChangeRadps2)
                - (error[Velocity] * (2 * rateRadps));
            acceleration[2] = error[Position + 2] * -tidal;
            for (int axis = 0; axis < 3; axis++)
            {
                acceleration[axis] += error[Disturbance + axis] + (body[0] * attitude.XAxisRtn[axis])
                    + (body[1] * attitude.YAxisRtn[axis]) + (body[2] * attitude.ZAxisRtn[axis]);
            }

            // The Coriolis term of the velocity gained by mid-second. It matters while a strong thruster is unknown.
            (acceleration[0], acceleration[1]) =
                (acceleration[0] + (acceleration[1] * rateRadps), acceleration[1] - (acceleration[0] * rateRadps));
            for (int axis = 0; axis < 3; axis++)
            {
                error[Position + axis] += error[Velocity + axis] + (acceleration[axis] * 0.5);
                error[Velocity + axis] += acceleration[axis];
                error[Disturbance + axis] *= _disturbanceDecay;
                error[Bias + axis] *= _biasDecay;
            }
        }
    }

    private void AddProcessNoise(Vector3D commandedBodyMps2, in Attitude attitude)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            Vector3D noiseMps = _thrusters.Noise * commandedBodyMps2.Times(attitude.ToBody(Vector3D.Unit(axis)));
            _covariance[Velocity + axis, Velocity + axis] += noiseMps.Dot(noiseMps) + Square(_leastVelocityNoiseMps);
            _covariance[Disturbance + axis, Disturbance + axis] += Square(_settings.UnmodelledAccelerationMps2)
                * (1 - Square(_disturbanceDecay));
            _covariance[Bias + axis, Bias + axis] += Square(_settings.BiasM) * (1 - Square(_biasDecay));
        }
    }

    private readonly ref struct Columns(Span<Vector256<double>> fromBlock)
    {
        private readonly Span<Vector256<double>> _vectors = fromBlock;

        public ref Vector256<double> this[int row] => ref _vectors[row * Covariance.Blocks];
    }
}
