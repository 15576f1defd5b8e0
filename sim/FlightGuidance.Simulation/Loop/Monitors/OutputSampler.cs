using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Common;
using FlightGuidance.Simulation.Loop.Observing;
using FlightGuidance.Simulation.World;
using FlightGuidance.Simulation.World.Hardware;

namespace FlightGuidance.Simulation.Loop.Monitors;

/// <summary>
/// Takes the samples of a run, and holds each back until its mean thrust is known. The output times end integration
/// steps with or without an observer, so that watching a run does not change its rounding.
/// </summary>
internal sealed class OutputSampler(RunState run, BeliefComparison? beliefs, IRunObserver? observer) : IRunMonitor
{
    private readonly SimulatedWorld _world = run.World;
    private readonly SatelliteSample[] _satellites = new SatelliteSample[run.World.Propulsion.Count];
    private readonly Vector3D[] _velocityChangesRtnMps = new Vector3D[run.World.Propulsion.Count];
    private readonly Vector3D[] _impulsesBodyNs = new Vector3D[run.World.Propulsion.Count];
    private OutputSample? _held;
    private long _taken;

    public double NextStopS { get; private set; }

    public void BeforeStep()
    {
        if (_world.TimeS < NextStopS)
        {
            return;
        }

        Sample();

        // Rounded so that three steps of 0.1 s end at 0.3 s, and ten of them on the tick.
        double nextS = Math.Round(++_taken * run.Scenario.OutputStepS, 9);
        NextStopS = nextS > run.EndS - RunTimes.SameInstantS ? run.EndS : nextS;
    }

    /// <summary>Adds the thrust of the step that the world has just made.</summary>
    public void AfterStep(double lengthS)
    {
        for (int satellite = 0; observer is not null && satellite < _satellites.Length; satellite++)
        {
            _velocityChangesRtnMps[satellite] += lengthS * _world.Accelerations[satellite].MeanRtnMps2;
            _impulsesBodyNs[satellite] += _world.Propulsion[satellite].StepImpulseBodyNs;
            foreach (ref readonly Firing firing in _world.Propulsion[satellite].StepFirings)
            {
                observer.OnFiring(satellite, firing);
            }
        }
    }

    public void OnCommands(long tick, in CommandFrame commands)
    {
        for (int satellite = 0; observer is { WantsDetectors: true } && satellite < _satellites.Length; satellite++)
        {
            if (run.FlightCode.Telemetry(satellite).Detectors is { } levels)
            {
                observer.OnDetectors(tick, satellite, levels);
            }
        }
    }

    public void OnEnd()
    {
        Sample();
        if (_held is { } last)
        {
            observer?.OnSample(last);
        }
    }

    private void Sample()
    {
        if (observer is null)
        {
            return;
        }

        if (_held is { } held)
        {
            double spanS = _world.TimeS - held.TimeS;
            for (int satellite = 0; satellite < _satellites.Length; satellite++)
            {
                _satellites[satellite] = _satellites[satellite] with
                {
                    MeanAccelerationRtnMps2 = _velocityChangesRtnMps[satellite] / spanS,
                    MeanThrustBodyN = _impulsesBodyNs[satellite] / spanS,
                };
            }

            observer.OnSample(held);
        }

        Array.Clear(_velocityChangesRtnMps);
        Array.Clear(_impulsesBodyNs);
        ReadOnlySpan<SatelliteTelemetry> telemetry = beliefs is null ? [] : beliefs.Telemetry();
        for (int satellite = 0; satellite < _satellites.Length; satellite++)
        {
            _satellites[satellite] = new(
                _world.Truth.Relative[satellite],
                _world.Truth.Inertial(satellite),
                default,
                default,
                _world.Propulsion[satellite].DeltaVMps,
                beliefs is null ? null : telemetry[satellite])
            {
                Attitude = AttitudeOf(satellite),
            };
        }

        _held = new(_world.TimeS, _world.Truth.Origin, run.Mode, _satellites) { SunM = _world.Bodies?.SunM };
    }

    private AttitudeSample? AttitudeOf(int satellite)
    {
        if (_world.Bodies is not { } bodies)
        {
            return null;
        }

        bool isSunlit = bodies.IsSunlit(satellite);
        if (bodies[satellite] is { } body)
        {
            return new(body.Attitude, body.RateRadps, body.WheelMomentumNms, body.PointingErrorRad(_world.TimeS), isSunlit);
        }

        (RtnFrame local, Attitude onRtn) = (_world.Truth.LocalFrame, _world.FormationAttitude);
        UnitQuaternion attitude = UnitQuaternion.InertialFromRtn(local) * UnitQuaternion.RtnFromBody(onRtn);
        UnitQuaternion previous = _satellites[satellite].Attitude?.Quaternion ?? attitude;
        return new(attitude.SignedLike(previous), onRtn.ToBody(local.RateRtnRadps), default, 0, isSunlit);
    }
}
