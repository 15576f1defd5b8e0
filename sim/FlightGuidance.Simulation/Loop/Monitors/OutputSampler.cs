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
internal sealed class OutputSampler(SimulatedWorld world, BeliefComparison? beliefs, double stepS, double endS, IRunObserver? observer)
{
    private readonly SatelliteSample[] _satellites = new SatelliteSample[world.Propulsion.Count];
    private readonly Vector3D[] _velocityChangesRtnMps = new Vector3D[world.Propulsion.Count];
    private readonly Vector3D[] _impulsesBodyNs = new Vector3D[world.Propulsion.Count];
    private OutputSample? _held;
    private long _taken;

    public double NextS { get; private set; }

    public void SampleIfDue(FlightMode mode)
    {
        if (world.TimeS < NextS)
        {
            return;
        }

        Sample(mode);

        // Rounded so that three steps of 0.1 s end at 0.3 s, and ten of them on the tick.
        double nextS = Math.Round(++_taken * stepS, 9);
        NextS = nextS > endS - RunTimes.SameInstantS ? endS : nextS;
    }

    /// <summary>Adds the thrust of the step that the world has just made.</summary>
    public void Accumulate(double lengthS)
    {
        for (int satellite = 0; observer is not null && satellite < _satellites.Length; satellite++)
        {
            _velocityChangesRtnMps[satellite] += lengthS * world.Accelerations[satellite].MeanRtnMps2;
            _impulsesBodyNs[satellite] += world.Propulsion[satellite].StepImpulseBodyNs;
            foreach (ref readonly Firing firing in world.Propulsion[satellite].StepFirings)
            {
                (observer as IStepObserver)?.OnFiring(satellite, firing);
            }
        }
    }

    public void Finish(FlightMode mode)
    {
        Sample(mode);
        if (_held is { } last)
        {
            observer?.OnSample(last);
        }
    }

    private void Sample(FlightMode mode)
    {
        if (observer is null)
        {
            return;
        }

        if (_held is { } held)
        {
            double spanS = world.TimeS - held.TimeS;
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
                world.Truth.Relative[satellite],
                world.Truth.Inertial(satellite),
                default,
                default,
                world.Propulsion[satellite].DeltaVMps,
                beliefs is null ? null : telemetry[satellite]);
        }

        _held = new(world.TimeS, world.Truth.Origin, mode, _satellites);
    }
}
