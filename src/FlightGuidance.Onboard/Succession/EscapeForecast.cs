using FlightGuidance.Onboard.Guidance;
using FlightGuidance.Onboard.Navigation;
using static FlightGuidance.Onboard.Model.HealthTuning;
using static FlightGuidance.Onboard.Model.SuccessionTuning;

namespace FlightGuidance.Onboard.Succession;

/// <summary>
/// Predicts every satellite's drift, and the least distance of two satellites whose burns displace them from that drift.
/// </summary>
internal sealed class EscapeForecast(FlightConfiguration configuration)
{
    public const int Points = (int)(ForecastOrbits * ForecastStepsPerOrbit) + 1;

    private readonly StepMatrices[] _steps = new StepMatrices[Points - 1];
    private readonly Vector3D[] _driftM = new Vector3D[configuration.Satellites.Length * Points];
    private readonly RtnState[] _states = new RtnState[configuration.Satellites.Length];
    private readonly Vector3D[] _disturbancesMps2 = new Vector3D[configuration.Satellites.Length];
    private readonly (double NowM, double GrowthMps)[] _uncertainties = new (double, double)[configuration.Satellites.Length];
    private readonly KeepOut _keepOut = new(configuration);
    private readonly ThrustBlackouts _blackouts = new(configuration);
    private readonly double _stepS = new MissionScale(configuration).PeriodS / ForecastStepsPerOrbit;
    private readonly double _displacementErrorShare = DisplacementErrorShare
        + (MarginSigmas * Elementary.Hypot(configuration.Thrusters.ScaleError, configuration.Thrusters.MisalignmentRad));

    private long _tick;

    /// <summary>Begins from the estimates of a tick. All thrust stops after that tick's second.</summary>
    public void Begin(
        long tick, InertialState reference, ReadOnlySpan<SatelliteEstimate> estimates, ReadOnlySpan<ExpectedThrust> thrusts)
    {
        _tick = tick;
        for (int satellite = 0; satellite < _states.Length; satellite++)
        {
            (SatelliteEstimate estimate, ExpectedThrust last) = (estimates[satellite], thrusts[satellite]);
            _states[satellite] = new(estimate.State.PositionM, estimate.State.VelocityMps + last.Attitude.ToRtn(last.BodyMps2));
            _disturbancesMps2[satellite] = estimate.DisturbanceRtnMps2;
            _driftM[satellite * Points] = estimate.State.PositionM;

            // An error of velocity grows along track three times as fast.
            _uncertainties[satellite] =
                (MarginSigmas * estimate.PositionSigmaM.Length, MarginSigmas * 3 * estimate.VelocitySigmaMps.Y);
        }

        for (int point = 1; point < Points; point++)
        {
            InertialState start = reference;
            _steps[point - 1] = StepMatrices.AlongOrbit(ref start, configuration.Gravity, _stepS);
            OrbitArc.Propagate(ref reference, configuration.Gravity, _stepS, _states, _disturbancesMps2);
            for (int satellite = 0; satellite < _states.Length; satellite++)
            {
                _driftM[(satellite * Points) + point] = _states[satellite].PositionM;
            }
        }
    }

    /// <summary>The displacement that one thruster gives by burning between two times, outside its blackouts.</summary>
    public void ComputeResponse(
        int satellite, int axis, Vector3D accelerationRtnMps2, double fromS, double toS, Span<Vector3D> pathM)
    {
        Vector6 state = default;
        pathM[0] = default;
        for (int step = 0; step < _steps.Length; step++)
        {
            (double startS, double endS) =
                (Math.Max(fromS, _tick + (step * _stepS)), Math.Min(toS, _tick + ((step + 1) * _stepS)));
            double burnS =
                endS > startS ? (endS - startS) * (1 - _blackouts.BlockedFraction(satellite, axis, startS, endS, default)) : 0;
            state = (_steps[step].Transition * state) + _steps[step].ResponseTo(burnS / _stepS * accelerationRtnMps2);
            pathM[step + 1] = state.Position;
        }
    }

    /// <summary>
    /// The least distance of two satellites, each displaced from its drift, less the uncertainty of that distance. The result is
    /// at most the keep-out if the two could meet after the forecast ends. The search stops early below
    /// <paramref name="floorM"/>, so a result below that is only an upper bound.
    /// </summary>
    public double LeastDistanceM(int one, ReadOnlySpan<Vector3D> oneM, int other, ReadOnlySpan<Vector3D> otherM, double floorM)
    {
        const int LastOrbit = Points - 1 - ForecastStepsPerOrbit;
        ReadOnlySpan<Vector3D> oneDriftM = _driftM.AsSpan(one * Points, Points);
        ReadOnlySpan<Vector3D> otherDriftM = _driftM.AsSpan(other * Points, Points);
        double uncertaintyM = Elementary.Hypot(_uncertainties[one].NowM, _uncertainties[other].NowM);
        double growthM = _stepS * Elementary.Hypot(_uncertainties[one].GrowthMps, _uncertainties[other].GrowthMps);
        (double leastM, double rearM, double frontM, double orbitAgoM) = (double.MaxValue, double.MaxValue, double.MinValue, 0);
        Vector3D beforeM = oneDriftM[0] - otherDriftM[0];
        for (int point = 1; point < Points && leastM >= floorM; point++)
        {
            Vector3D apartM = oneDriftM[point] + oneM[point] - otherDriftM[point] - otherM[point];
            double thrustErrorM =
                _displacementErrorShare * Math.Sqrt(oneM[point].Dot(oneM[point]) + otherM[point].Dot(otherM[point]));
            leastM = Math.Min(leastM, Chord.LeastLength(beforeM, apartM) - uncertaintyM - (point * growthM) - thrustErrorM);
            beforeM = apartM;
            if (point >= LastOrbit)
            {
                (rearM, frontM) = (Math.Min(rearM, apartM.Y), Math.Max(frontM, apartM.Y));
                orbitAgoM = point == LastOrbit ? apartM.Y : orbitAgoM;
            }
        }

        double keepOutM = _keepOut.RequiredDistanceM(new(new(other, one)), beforeM, _tick + ((Points - 1) * _stepS));
        double gapM = beforeM.Y > 0 ? rearM : -frontM;
        double openingM = (beforeM.Y > 0 ? beforeM.Y - orbitAgoM : orbitAgoM - beforeM.Y) - (DriftErrorKeepOuts * keepOutM);
        return gapM + Math.Min(0, DriftOrbits * openingM) > keepOutM ? leastM : Math.Min(leastM, keepOutM);
    }
}
