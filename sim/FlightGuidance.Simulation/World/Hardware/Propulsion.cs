using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Faults;
using FlightGuidance.SpaceEnvironment.Base;
using FlightGuidance.SpaceEnvironment.Forces;

namespace FlightGuidance.Simulation.World.Hardware;

/// <summary>One satellite's thrusters with their errors, and the mass that they burn.</summary>
internal sealed class Propulsion
{
    public const double StandardGravityMps2 = 9.80665;

    /// <summary>If no tank size is given, this share of the mass is taken not to be propellant.</summary>
    public const double DryMassShare = 0.1;

    private readonly IAxisThruster?[] _thrusters = new IAxisThruster?[BodyAxis.Count];
    private readonly Vector3D[] _directionsBody = new Vector3D[BodyAxis.Count];
    private readonly Vector3D _scaleErrors;

    // A steered thruster takes the place and the errors of the first axis.
    private readonly ThrusterGimbal? _gimbal;
    private readonly Vector3D _pointingErrorRad;
    private readonly NoiseStream _noise;
    private readonly double _noiseSigma;
    private readonly double _exhaustSpeedMps;
    private readonly double _initialMassKg;
    private readonly double _tankKg;
    private readonly Firing[] _firings = new Firing[BodyAxis.Count];
    private Vector3D _noiseThisSecond;
    private int _firingCount;

    public Propulsion(SatelliteSpec satellite, ErrorSpec errors, long seed, int index)
    {
        NoiseStream misalignment = new(seed, NoiseSource.Misalignment, index);
        _gimbal = satellite.Propulsion == PropulsionKind.Steered ? new(satellite.TurnRateDegps) : null;
        for (int axis = 0; axis < BodyAxis.Count; axis++)
        {
            Vector3D nominal = Vector3D.Unit(axis);
            Vector3D turnRad = misalignment.NextVector(double.DegreesToRadians(errors.Thrusters.MisalignmentDeg));
            _directionsBody[axis] = (nominal + turnRad.Cross(nominal)).Normalised();
            _pointingErrorRad = axis == 0 ? turnRad : _pointingErrorRad;
            _thrusters[axis] = !satellite.ThrustAxes.Has(axis) || (_gimbal is not null && axis > 0) ? null
                : errors.Thrusters.IsPulsed ? new PulseThruster(errors.Thrusters, satellite.MaxThrustN)
                : new ThrottledThruster(errors.Thrusters, satellite.MaxThrustN);
        }

        _scaleErrors = new NoiseStream(seed, NoiseSource.ThrustScale, index).NextVector(errors.Thrusters.ScaleError);
        _noise = new(seed, NoiseSource.ThrustNoise, index);
        _noiseSigma = errors.Thrusters.Noise;
        _exhaustSpeedMps = StandardGravityMps2 * satellite.SpecificImpulseS;
        double massFactor = 1 + (errors.MassError * new NoiseStream(seed, NoiseSource.Mass, index).NextNormal());
        _initialMassKg = satellite.MassKg * Math.Max(massFactor, DryMassShare);

        // The mass error changes the dry mass and not the propellant, unless the dry mass would fall below a tenth of its share.
        _tankKg = satellite.PropellantKg is { } tankKg
            ? Math.Min(tankKg, _initialMassKg - (DryMassShare * (satellite.MassKg - tankKg) * _initialMassKg / satellite.MassKg))
            : (1 - DryMassShare) * _initialMassKg;
    }

    public double PropellantKg { get; private set; }

    /// <summary>The true mass of the whole satellite now.</summary>
    public double MassKg => _initialMassKg - PropellantKg;

    /// <summary>The 1-norm over the body axes, or the 2-norm for a steered thruster.</summary>
    public double DeltaVMps { get; private set; }

    public bool TankEmpty { get; private set; }

    /// <summary>The impulse of each axis's thrusters over the latest step.</summary>
    public Vector3D StepImpulseBodyNs { get; private set; }

    /// <summary>The firings of the latest step. Their delta-v and propellant add up to the step's.</summary>
    public ReadOnlySpan<Firing> StepFirings => _firings.AsSpan(0, _firingCount);

    /// <summary>By the rocket equation, from the stated mass, and no less than the dry mass.</summary>
    public static double MassAfterKg(SatelliteSpec satellite, double deltaVMps) =>
        satellite.MassKg * Math.Max(DryMassShare, Math.Exp(-deltaVMps / (StandardGravityMps2 * satellite.SpecificImpulseS)));

    public void Command(long tick, in ThrustCommand command)
    {
        _noiseThisSecond = _noise.NextVector(_noiseSigma);
        if (_gimbal is not null)
        {
            _gimbal.Command(command);
            _thrusters[0]?.Command(tick, command.ThrustBodyN.Length, command.ShutOffAxes != BodyAxes.None);
            return;
        }

        for (int axis = 0; axis < BodyAxis.Count; axis++)
        {
            _thrusters[axis]?.Command(tick, command.ThrustBodyN[axis], command.ShutOffAxes.Has(axis));
        }
    }

    /// <summary>
    /// Runs over a step within the latest tick, and gives the linear acceleration of the same impulse and moment.
    /// </summary>
    public StepAcceleration Advance(double startS, double endS, in Attitude attitude, SatelliteFaults faults)
    {
        Vector3D axisImpulsesNs = default, impulseNs = default, momentNs2 = default;
        double magnitudeNs = 0;
        _firingCount = 0;
        Vector3D? steeredBody = _gimbal?.DirectionBody(attitude);
        if (steeredBody is { } nominal)
        {
            _directionsBody[0] = (nominal + _pointingErrorRad.Cross(nominal)).Normalised();
        }

        for (int axis = 0; axis < BodyAxis.Count; axis++)
        {
            AxisFault fault = steeredBody is null ? faults.Axis(axis) : faults.SteeredThrusterFault;
            if (_thrusters[axis]?.Advance(startS, endS, fault) is { MagnitudeNs: > 0 } ideal)
            {
                double gain = Math.Max(0, 1 + _scaleErrors[axis]) * Math.Max(0, 1 + _noiseThisSecond[axis]);
                axisImpulsesNs += gain * ideal.SignedNs * (steeredBody ?? Vector3D.Unit(axis));
                impulseNs += gain * ideal.SignedNs * _directionsBody[axis];
                momentNs2 += gain * ideal.MomentNs2 * _directionsBody[axis];
                magnitudeNs += gain * ideal.MagnitudeNs;
                if (gain > 0 && !TankEmpty)
                {
                    _firings[_firingCount++] =
                        ideal.ToFiring(steeredBody is null ? axis : Firing.Steered, startS, endS, gain, _exhaustSpeedMps);
                }
            }
        }

        if (magnitudeNs == 0 || TankEmpty)
        {
            StepImpulseBodyNs = default;
            return default;
        }

        double wantedKg = magnitudeNs / _exhaustSpeedMps;
        double burntKg = Math.Min(wantedKg, _tankKg - PropellantKg);
        double share = burntKg / wantedKg;
        double perKg = share / (MassKg - (burntKg / 2));
        TankEmpty = share < 1;
        PropellantKg += burntKg;
        DeltaVMps += perKg * magnitudeNs;
        StepImpulseBodyNs = share * axisImpulsesNs;
        foreach (ref Firing firing in _firings.AsSpan(0, _firingCount))
        {
            firing = firing.ScaledToPropellant(share, perKg * _exhaustSpeedMps);
        }

        double stepS = endS - startS;
        return new(attitude.ToRtn(perKg / stepS * impulseNs), attitude.ToRtn(6 * perKg / (stepS * stepS) * momentNs2));
    }
}
