using System.Runtime.CompilerServices;
using FlightGuidance.Optimization;
using static FlightGuidance.Onboard.Model.NavigationTuning;
using static FlightGuidance.Onboard.Navigation.FilterStates;

namespace FlightGuidance.Onboard.Navigation;

/// <summary>
/// The states and the covariance of an extended Kalman filter for one or more satellites, its members, stepped once a second.
/// Besides a member's position and velocity it estimates an unmodelled acceleration, the sensor's correlated error, the sensor's
/// offset after a jump, and the scale and tilt of each thruster.
/// </summary>
/// <remarks>
/// A small formation has one covariance for all members. In a large formation each member has its own, so that the work grows
/// only with the number of members: the mean of many members is known well enough for their correlations to be left out.
/// </remarks>
internal sealed class RelativeFilter
{
    private const int Ages = SatelliteReading.MostAgeS;

    private readonly ErrorDynamics _dynamics;
    private readonly double _misalignmentRad;
    private readonly double[] _state;
    private readonly double[] _datumRow;
    private readonly Covariance[] _covariances;
    private readonly NoiseLevels[] _noise;
    private readonly Vector3D[] _velocityChangesMps;
    private readonly double? _perigeeTidePerS2;
    private double _tideShare = 1;
    private long _tick;

    public RelativeFilter(ReadOnlySpan<RtnState> starts, FlightConfiguration configuration, in MissionScale scale)
    {
        InitialErrors initial = new(configuration, scale);
        (Count, _misalignmentRad) = (starts.Length, initial.MisalignmentRad);
        _dynamics = new(configuration.Navigation, configuration.Thrusters, scale);
        OrbitClock orbit = new(configuration.ReferenceOrbit, configuration.Gravity);
        _perigeeTidePerS2 = orbit.IsEccentric ? configuration.Gravity.MuM3ps2 / Elementary.Pow(orbit.PerigeeM, 3) : null;
        (_state, _datumRow) = (new double[Count * PerSatellite], new double[MembersPerCovariance * PerSatellite]);
        _covariances = new Covariance[Count / MembersPerCovariance];
        foreach (ref Covariance covariance in _covariances.AsSpan())
        {
            covariance = new(MembersPerCovariance * PerSatellite);
        }

        (_noise, _velocityChangesMps) = (new NoiseLevels[Count], new Vector3D[Count * Ages]);
        for (int member = 0; member < Count; member++)
        {
            Restart(member, Position, starts[member].PositionM, initial.PositionM);
            Restart(member, Velocity, starts[member].VelocityMps, initial.VelocityMps);
            Restart(member, Disturbance, default, configuration.Navigation.UnmodelledAccelerationMps2);
            for (int axis = 0; axis < BodyAxis.Count; axis++)
            {
                RestartThruster(member, axis, new(1, initial.ScaleError));
            }
        }
    }

    public int Count { get; }

    /// <summary>True if one covariance holds all members, and false if each member has its own.</summary>
    public bool IsJoint => Count <= MostJointMembers;

    public int MembersPerCovariance => IsJoint ? Count : 1;

    public Covariance CovarianceOf(int member) => _covariances[IsJoint ? 0 : member];

    /// <summary>Where a member's states begin in <see cref="CovarianceOf"/>.</summary>
    public int FirstRowOf(int member) => IsJoint ? member * PerSatellite : 0;

    public ref readonly NoiseLevels Noise(int member) => ref _noise[member];

    /// <summary>
    /// Changes the noise that is assumed from now on. A larger correlated error is taken to have a new, independent part.
    /// </summary>
    public void SetNoise(int member, in NoiseLevels levels)
    {
        double addedM2 = levels.BiasM2 - _noise[member].BiasM2;
        _noise[member] = levels;
        for (int axis = 0; axis < 3 && addedM2 > 0; axis++)
        {
            Variance(member, Bias + axis) += addedM2;
        }
    }

    /// <summary>
    /// Call when an independent part of the correlated error has vanished at once. What is left is the share ρ of the variance,
    /// so the bias becomes ρ b, with the variance ρ² P + (1 − ρ) σ² for the σ² that is left.
    /// </summary>
    public void ShrinkBias(int member, double leftM2)
    {
        double share = leftM2 / _noise[member].BiasM2;
        SetTriple(member, Bias, share * Triple(member, Bias));
        for (int axis = 0; axis < 3; axis++)
        {
            CovarianceOf(member).Scale(FirstRowOf(member) + Bias + axis, share);
            Variance(member, Bias + axis) += (1 - share) * leftM2;
        }
    }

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

    public ThrustErrors Thrusters(int member) =>
        new(Triple(member, Thrust), Triple(member, Thrust + 3), Triple(member, Thrust + 6));

    /// <inheritdoc cref="SatelliteEstimate.PeriodicMps2"/>
    public double PeriodicMps2(int member) => _dynamics.PeriodicMps2(Triple(member, Position).Length, _tick, _tideShare);

    /// <summary>Three consecutive states of a member; <see cref="FilterStates"/> names them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3D Triple(int member, int triple)
    {
        int first = (member * PerSatellite) + triple;
        return new(_state[first], _state[first + 1], _state[first + 2]);
    }

    /// <summary>The mean variance of three consecutive states.</summary>
    public double MeanVariance(int member, int triple) =>
        Math.Abs(Variance(member, triple) + Variance(member, triple + 1) + Variance(member, triple + 2)) / 3;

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
            PredictState(member, second, thrusts[member]);
        }

        // F P Fᵀ, as F applied to the rows twice.
        PropagateRows(second, thrusts, datum, onlyMoving: false);
        foreach (Covariance covariance in _covariances)
        {
            covariance.TransposeMoving();
        }

        PropagateRows(second, thrusts, datum, onlyMoving: true);
        if (_tick % TicksBetweenSlowUpdates == 0)
        {
            UpdateSlowly();
        }

        for (int member = 0; member < Count; member++)
        {
            _dynamics.AddNoise(CovarianceOf(member), FirstRowOf(member), thrusts[member], _noise[member], PeriodicMps2(member));
        }
    }

    /// <summary>
    /// What a member's sensor would have measured some time ago. The position then is found by undoing the changes of velocity
    /// since, each of which is spread evenly over its second.
    /// </summary>
    public Vector3D PredictedMeasurementM(int member, double ageS)
    {
        Vector3D positionM = Triple(member, Position) - (ageS * Triple(member, Velocity));
        for (int back = 0; back < ageS; back++)
        {
            double beyondS = ageS - back;
            positionM += (beyondS >= 1 ? beyondS - 0.5 : beyondS * beyondS / 2) * VelocityChangeMps(member, back);
        }

        return positionM + Triple(member, Bias) + Triple(member, Offset);
    }

    /// <summary>Adds a correction to all the states of all members.</summary>
    public void Correct(Span<double> correction) => Lanes.AddScaled(_state, 1, correction);

    /// <summary>Takes a weighted mean of one triple of states off every member's, which no baseline can notice.</summary>
    public void SubtractWeightedMean(int triple, ReadOnlySpan<double> weights)
    {
        Vector3D mean = default;
        for (int member = 0; member < Count; member++)
        {
            mean += weights[member] * Triple(member, triple);
        }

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

    /// <summary>Starts a new estimate of one triple of a member's states; a sigma of zero fixes it.</summary>
    public void Restart(int member, int triple, Vector3D value, double sigma)
    {
        SetTriple(member, triple, value);
        for (int axis = 0; axis < 3; axis++)
        {
            CovarianceOf(member).Restart(FirstRowOf(member) + triple + axis, Square(sigma));
        }
    }

    /// <summary>Starts a new estimate of a member's position and velocity.</summary>
    public void RestartState(int member, in RtnState state, Vector3D positionSigmaM, Vector3D velocitySigmaMps)
    {
        SetState(member, state);
        for (int axis = 0; axis < 3; axis++)
        {
            CovarianceOf(member).Restart(FirstRowOf(member) + Position + axis, Square(positionSigmaM[axis]));
            CovarianceOf(member).Restart(FirstRowOf(member) + Velocity + axis, Square(velocitySigmaMps[axis]));
        }
    }

    /// <summary>Starts a new estimate of one thruster's errors.</summary>
    public void RestartThruster(int member, int axis, EffectivenessPrior prior)
    {
        Restart(member, Thrust + (3 * axis), (prior.Effectiveness - 1) * Vector3D.Unit(axis), _misalignmentRad);
        Variance(member, Scale(axis)) = Square(prior.Sigma);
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

    private ref double Variance(int member, int state) =>
        ref CovarianceOf(member)[FirstRowOf(member) + state, FirstRowOf(member) + state];

    private ref Vector3D VelocityChangeMps(int member, int back) =>
        ref _velocityChangesMps[(member * Ages) + ((_tick + Ages - back) % Ages)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetTriple(int member, int triple, Vector3D value)
    {
        int first = (member * PerSatellite) + triple;
        (_state[first], _state[first + 1], _state[first + 2]) = (value.X, value.Y, value.Z);
    }

    // The datum's own variance is zero, and round-off can leave it a little less.
    private Vector3D Sigmas(int member, int triple) => new(
        Math.Sqrt(Math.Abs(Variance(member, triple))),
        Math.Sqrt(Math.Abs(Variance(member, triple + 1))),
        Math.Sqrt(Math.Abs(Variance(member, triple + 2))));

    private void PredictState(int member, in OrbitArc second, in ExpectedThrust thrust)
    {
        RtnState before = State(member);
        Vector3D thrustRtnMps2 = thrust.Attitude.ToRtn(Thrusters(member).DeliveredBodyMps2(thrust.BodyMps2));
        SetState(member, second.Advance(before, thrustRtnMps2 + Triple(member, Disturbance)));
        if (thrust.LagBodyM != default)
        {
            // A late pulse moves the satellite less far, and the Coriolis force has as much less motion to act on.
            Vector3D lagM = thrust.Attitude.ToRtn(thrust.LagBodyM);
            SetTriple(member, Position, Triple(member, Position) - lagM);
            SetTriple(member, Velocity, Triple(member, Velocity) + (2 * second.EndFrame.RateRtnRadps.Cross(lagM)));
        }

        SetTriple(member, Disturbance, _dynamics.DisturbanceDecay * Triple(member, Disturbance));
        SetTriple(member, Bias, _noise[member].BiasDecay * Triple(member, Bias));
        VelocityChangeMps(member, 0) = Triple(member, Velocity) - before.VelocityMps;
    }

    private void UpdateSlowly()
    {
        double decay = 1 - (TicksBetweenSlowUpdates * _dynamics.ScaleReturnPerS);
        for (int member = 0; member < Count && decay < 1; member++)
        {
            for (int axis = 0; axis < BodyAxis.Count; axis++)
            {
                _state[(member * PerSatellite) + Scale(axis)] *= decay;
                CovarianceOf(member).Scale(FirstRowOf(member) + Scale(axis), decay);
            }
        }

        foreach (Covariance covariance in _covariances)
        {
            covariance.Symmetrise();
        }
    }

    private void PropagateRows(
        in OrbitArc second, ReadOnlySpan<ExpectedThrust> thrusts, ReadOnlySpan<double> datum, bool onlyMoving)
    {
        for (int member = 0; member < Count; member++)
        {
            _dynamics.PropagateRows(
                CovarianceOf(member), FirstRowOf(member), second, thrusts[member], _noise[member].BiasDecay, onlyMoving);
        }

        if (IsJoint && !datum.IsEmpty)
        {
            SubtractDatumRows(datum, onlyMoving);
        }
    }

    // The error that all members have in common is never measured, and would grow for ever, so it is taken off.
    private void SubtractDatumRows(ReadOnlySpan<double> datum, bool onlyMoving)
    {
        Covariance covariance = _covariances[0];
        for (int state = Position; state < Disturbance + 3; state++)
        {
            Array.Clear(_datumRow);
            for (int member = 0; member < Count; member++)
            {
                Lanes.AddScaled(_datumRow, datum[member], covariance.Row(FirstRowOf(member) + state));
            }

            for (int member = 0; member < Count && onlyMoving; member++)
            {
                _datumRow.AsSpan(FirstRowOf(member) + Moving, PerSatellite - Moving).Clear();
            }

            for (int member = 0; member < Count; member++)
            {
                Lanes.AddScaled(covariance.Row(FirstRowOf(member) + state), -1, _datumRow);
            }
        }
    }
}
