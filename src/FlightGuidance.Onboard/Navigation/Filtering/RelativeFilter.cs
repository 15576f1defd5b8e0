using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FlightGuidance.Optimization;
using static FlightGuidance.Onboard.Model.NavigationTuning;
using static FlightGuidance.Onboard.Navigation.FilterStates;

namespace FlightGuidance.Onboard.Navigation;

/// <summary>
/// An extended Kalman filter for one or more satellites, stepped once a second. Besides each one's position and velocity it
/// estimates an unmodelled acceleration, the sensor's slow bias and its offset after a jump, and the scale and tilt of each
/// thruster. It measures a <i>contrast</i>: a weighted sum of the members' positions, such as one less the mean of the others.
/// </summary>
internal sealed class RelativeFilter
{
    private const int Ages = SatelliteReading.MostAgeS;

    private readonly ErrorDynamics _dynamics;
    private readonly double _misalignmentRad;
    private readonly double[] _state;
    private readonly double[] _row;
    private readonly Covariance _covariance;
    private readonly Vector3D[] _velocityChangesMps;
    private readonly double? _perigeeTidePerS2;
    private double _tideShare = 1;
    private long _tick;

    public RelativeFilter(ReadOnlySpan<RtnState> starts, FlightConfiguration configuration, in MissionScale scale)
    {
        (NavigationSettings settings, ThrusterSettings thrusters) = (configuration.Navigation, configuration.Thrusters);
        (Count, NoiseM, _misalignmentRad) = (starts.Length, scale.NoiseM, MisalignmentPriorFactor * thrusters.MisalignmentRad);
        _dynamics = new(settings, thrusters, scale);
        OrbitClock orbit = new(configuration.ReferenceOrbit, configuration.Gravity);
        _perigeeTidePerS2 = orbit.IsEccentric ? configuration.Gravity.MuM3ps2 / Elementary.Pow(orbit.PerigeeM, 3) : null;
        (_state, _row) = (new double[Count * PerSatellite], new double[Count * PerSatellite]);
        _covariance = new(Count * PerSatellite);
        _velocityChangesMps = new Vector3D[Count * Ages];
        for (int member = 0; member < Count; member++)
        {
            SetState(member, starts[member]);
            for (int axis = 0; axis < 3; axis++)
            {
                _covariance.Restart(Index(member, Position + axis), Square(settings.InitialPositionM));
                _covariance.Restart(Index(member, Velocity + axis), Square(settings.InitialVelocityMps));
                _covariance.Restart(Index(member, Disturbance + axis), Square(settings.UnmodelledAccelerationMps2));
                _covariance.Restart(Index(member, Bias + axis), Square(settings.BiasM));
                RestartThruster(member, axis, new(1, thrusters.ScaleError));
            }
        }
    }

    public int Count { get; }

    public double NoiseM { get; }

    public RtnState State(int member) => new(Triple(member, Position), Triple(member, Velocity));

    public void SetState(int member, in RtnState state)
    {
        SetTriple(member, Position, state.PositionM);
        SetTriple(member, Velocity, state.VelocityMps);
    }

    public SatelliteEstimate Estimate(int member) => new(
        State(member), Sigmas(member, Position), Sigmas(member, Velocity), Thrusters(member), Triple(member, Disturbance))
    {
        PeriodicMps2 = PeriodicMps2(member),
    };

    /// <summary>What a member's measurements are off by since they jumped.</summary>
    public Vector3D OffsetM(int member) => Triple(member, Offset);

    public ThrustErrors Thrusters(int member) =>
        new(Triple(member, Thrust), Triple(member, Thrust + 3), Triple(member, Thrust + 6));

    /// <inheritdoc cref="SatelliteEstimate.PeriodicMps2"/>
    public double PeriodicMps2(int member) => _dynamics.PeriodicMps2(Triple(member, Position).Length, _tick, _tideShare);

    /// <summary>The mean over the axes.</summary>
    public double PositionVarianceM2(int member) =>
        (Variance(member, Position) + Variance(member, Position + 1) + Variance(member, Position + 2)) / 3;

    /// <summary>Moves on by one second.</summary>
    /// <param name="second">That arc of the reference orbit.</param>
    /// <param name="thrusts">What faultless thrusters would have given each member.</param>
    /// <param name="datum">
    /// The members' weights in the mean that errors are counted from; empty counts them from the reference.
    /// </param>
    public void Predict(in OrbitArc second, ReadOnlySpan<ExpectedThrust> thrusts, ReadOnlySpan<double> datum)
    {
        _tick++;
        _tideShare = second.GravityOverRadiusPerS2 / _perigeeTidePerS2 ?? 1;
        for (int member = 0; member < Count; member++)
        {
            RtnState before = State(member);
            Vector3D thrustRtnMps2 =
                thrusts[member].Attitude.ToRtn(Thrusters(member).DeliveredBodyMps2(thrusts[member].BodyMps2));
            SetState(member, second.Advance(before, thrustRtnMps2 + Triple(member, Disturbance)));
            if (thrusts[member].LagBodyM != default)
            {
                // The Coriolis force had as much less motion to act on.
                Vector3D lagM = thrusts[member].Attitude.ToRtn(thrusts[member].LagBodyM);
                SetTriple(member, Position, Triple(member, Position) - lagM);
                SetTriple(member, Velocity, Triple(member, Velocity) + (2 * second.EndFrame.RateRtnRadps.Cross(lagM)));
            }

            SetTriple(member, Disturbance, _dynamics.DisturbanceDecay * Triple(member, Disturbance));
            SetTriple(member, Bias, _dynamics.BiasDecay * Triple(member, Bias));
            VelocityChangeMps(member, 0) = Triple(member, Velocity) - before.VelocityMps;
        }

        // F P Fᵀ, as F applied to the rows twice.
        PropagateRows(second, thrusts, datum, onlyMoving: false);
        _covariance.TransposeMoving();
        PropagateRows(second, thrusts, datum, onlyMoving: true);
        if (_tick % TicksBetweenMirrorings == 0)
        {
            _covariance.Symmetrise();
        }

        for (int member = 0; member < Count; member++)
        {
            _dynamics.AddNoise(_covariance, Index(member, 0), thrusts[member], PeriodicMps2(member));
        }
    }

    /// <summary>A late measurement is compared with the position then, found by undoing the velocity changes since.</summary>
    public Vector3D PredictedMeasurementM(int member, int ageS)
    {
        Vector3D positionM = Triple(member, Position) - (ageS * Triple(member, Velocity));
        for (int back = 0; back < ageS; back++)
        {
            positionM += (ageS - back - 0.5) * VelocityChangeMps(member, back);
        }

        return positionM + Triple(member, Bias) + Triple(member, Offset);
    }

    public Innovation Compare(ReadOnlySpan<double> contrast, ReadOnlySpan<PositionMeasurement> measurements)
    {
        (Vector3D variancesM2, FilterGains gains) = (default, default);
        for (int axis = 0; axis < 3; axis++)
        {
            double varianceM2 = Observe(axis, contrast, measurements);
            variancesM2 += varianceM2 * Vector3D.Unit(axis);
            gains = new(
                gains.Position + (Weighted(_row, Position + axis, contrast) / varianceM2 * Vector3D.Unit(axis)),
                gains.VelocityPerS + (Weighted(_row, Velocity + axis, contrast) / varianceM2 * Vector3D.Unit(axis)));
        }

        return new(ResidualM(contrast, measurements), variancesM2)
        {
            NoiseVarianceM2 = SumOfSquares(contrast) * (Square(NoiseM) + _dynamics.BiasStepM2),
            Gains = gains,
        };
    }

    /// <summary>Takes a contrast in, one axis at a time.</summary>
    public void Update(ReadOnlySpan<double> contrast, ReadOnlySpan<PositionMeasurement> measurements)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            double varianceM2 = Observe(axis, contrast, measurements);
            Lanes.AddScaled(_state, ResidualM(contrast, measurements)[axis] / varianceM2, _row);
            double scale = 1 / Math.Sqrt(varianceM2);
            foreach (ref Vector256<double> lanes in Lanes.Of(_row))
            {
                lanes *= scale;
            }

            _covariance.SubtractOuter(_row);
        }
    }

    /// <summary>Takes a weighted mean of one triple of states off every member's, which no baseline can notice.</summary>
    public void SubtractWeightedMean(int triple, ReadOnlySpan<double> weights)
    {
        Vector3D mean =
            new(Weighted(_state, triple, weights), Weighted(_state, triple + 1, weights), Weighted(_state, triple + 2, weights));
        for (int member = 0; member < Count; member++)
        {
            SetTriple(member, triple, Triple(member, triple) - mean);
        }
    }

    /// <summary>Shifts one triple of a member's states, and makes it less certain by the given standard deviations.</summary>
    public void ShiftAndInflate(int member, int triple, Vector3D shift, Vector3D sigmas)
    {
        SetTriple(member, triple, Triple(member, triple) + shift);
        for (int axis = 0; axis < 3; axis++)
        {
            Variance(member, triple + axis) += Square(sigmas[axis]);
        }
    }

    /// <summary>Starts a new estimate of the measurements' offset; a sigma of zero fixes it.</summary>
    public void RestartOffset(int member, Vector3D offsetM, double sigmaM)
    {
        SetTriple(member, Offset, offsetM);
        for (int axis = 0; axis < 3; axis++)
        {
            _covariance.Restart(Index(member, Offset + axis), Square(sigmaM));
        }
    }

    /// <summary>Starts a new estimate of a member's position and velocity.</summary>
    public void RestartState(int member, in RtnState state, Vector3D positionSigmaM, Vector3D velocitySigmaMps)
    {
        SetState(member, state);
        for (int axis = 0; axis < 3; axis++)
        {
            _covariance.Restart(Index(member, Position + axis), Square(positionSigmaM[axis]));
            _covariance.Restart(Index(member, Velocity + axis), Square(velocitySigmaMps[axis]));
        }
    }

    /// <summary>Starts a new estimate of one thruster's errors.</summary>
    public void RestartThruster(int member, int axis, EffectivenessPrior guess)
    {
        for (int component = 0; component < 3; component++)
        {
            int state = Index(member, Thrust + (3 * axis) + component);
            _state[state] = component == axis ? guess.Effectiveness - 1 : 0;
            _covariance.Restart(state, Square(component == axis ? guess.Sigma : _misalignmentRad));
        }
    }

    /// <summary>Lets each thruster's effectiveness wander by a standard deviation.</summary>
    public void InflateThrusterScales(int member, double sigma)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            ref double variance = ref Variance(member, Scale(axis));
            variance += variance < 1 ? Square(sigma) : 0;
        }
    }

    private static double Square(double value) => value * value;

    private static int Index(int member, int state) => (member * PerSatellite) + state;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Weighted(double[] values, int state, ReadOnlySpan<double> weights)
    {
        double sum = 0;
        for (int member = 0; member < weights.Length; member++)
        {
            sum += weights[member] * values[Index(member, state)];
        }

        return sum;
    }

    private static double SumOfSquares(ReadOnlySpan<double> weights)
    {
        double sum = 0;
        foreach (double weight in weights)
        {
            sum += weight * weight;
        }

        return sum;
    }

    private ref double Variance(int member, int state) => ref _covariance[Index(member, state), Index(member, state)];

    private ref Vector3D VelocityChangeMps(int member, int back) =>
        ref _velocityChangesMps[(member * Ages) + ((_tick + Ages - back) % Ages)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector3D Triple(int member, int triple)
    {
        int first = Index(member, triple);
        return new(_state[first], _state[first + 1], _state[first + 2]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetTriple(int member, int triple, Vector3D value)
    {
        int first = Index(member, triple);
        (_state[first], _state[first + 1], _state[first + 2]) = (value.X, value.Y, value.Z);
    }

    // The datum's own variance is zero, and round-off can leave it a little less.
    private Vector3D Sigmas(int member, int triple) => new(
        Math.Sqrt(Math.Abs(Variance(member, triple))),
        Math.Sqrt(Math.Abs(Variance(member, triple + 1))),
        Math.Sqrt(Math.Abs(Variance(member, triple + 2))));

    private Vector3D ResidualM(ReadOnlySpan<double> contrast, ReadOnlySpan<PositionMeasurement> measurements)
    {
        Vector3D sumM = default;
        for (int member = 0; member < Count; member++)
        {
            if (contrast[member] != 0 && measurements[member].PositionM is { } measuredM)
            {
                sumM += contrast[member] * (measuredM - PredictedMeasurementM(member, measurements[member].AgeS));
            }
        }

        return sumM;
    }

    // Sets the row to P Hᵀ for one axis of a contrast, and returns H P Hᵀ + R.
    private double Observe(int axis, ReadOnlySpan<double> contrast, ReadOnlySpan<PositionMeasurement> measurements)
    {
        Span<Vector256<double>> row = Lanes.Of(_row);
        row.Clear();
        for (int member = 0; member < contrast.Length; member++)
        {
            if (contrast[member] == 0)
            {
                continue;
            }

            Span<Vector256<double>> rows = _covariance.Vectors[(Index(member, axis) * row.Length)..];
            Span<Vector256<double>> position = rows.Slice(Position * row.Length, row.Length);
            Span<Vector256<double>> velocity = rows.Slice(Velocity * row.Length, row.Length);
            Span<Vector256<double>> bias = rows.Slice(Bias * row.Length, row.Length);
            Span<Vector256<double>> offset = rows.Slice(Offset * row.Length, row.Length);
            Vector256<double> ageS =
                Vector256.Create((double)measurements[member].AgeS), weight = Vector256.Create(contrast[member]);
            for (int block = 0; block < row.Length; block++)
            {
                row[block] += (position[block] - (velocity[block] * ageS) + bias[block] + offset[block]) * weight;
            }
        }

        double predictedM2 = 0;
        for (int member = 0; member < Count; member++)
        {
            ReadOnlySpan<double> own = _row.AsSpan(Index(member, axis));
            predictedM2 +=
                contrast[member] * (own[Position] - (measurements[member].AgeS * own[Velocity]) + own[Bias] + own[Offset]);
        }

        return Math.Max(predictedM2, 0) + (SumOfSquares(contrast) * Square(NoiseM));
    }

    // What all members' errors have in common is never measured, and would grow for ever, so it is taken off.
    private void PropagateRows(
        in OrbitArc second, ReadOnlySpan<ExpectedThrust> thrusts, ReadOnlySpan<double> datum, bool onlyMoving)
    {
        for (int member = 0; member < Count; member++)
        {
            _dynamics.PropagateRows(_covariance, Index(member, 0), second, thrusts[member], onlyMoving);
        }

        for (int state = Position; state < Disturbance + 3 && !datum.IsEmpty; state++)
        {
            Array.Clear(_row);
            for (int member = 0; member < Count; member++)
            {
                Lanes.AddScaled(_row, datum[member], _covariance.Row(Index(member, state)));
            }

            for (int member = 0; member < Count && onlyMoving; member++)
            {
                _row.AsSpan(Index(member, Moving), PerSatellite - Moving).Clear();
            }

            for (int member = 0; member < Count; member++)
            {
                Lanes.AddScaled(_covariance.Row(Index(member, state)), -1, _row);
            }
        }
    }
}
