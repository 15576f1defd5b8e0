using System.Collections.Immutable;
using FlightGuidance.Hosting;
using FlightGuidance.Onboard;
using FlightGuidance.Protocol.Definition;
using FlightGuidance.Simulation.Avionics.Outside;
using FlightGuidance.Simulation.Loop.Monitors;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World;
using FlightGuidance.Simulation.World.Faults;

namespace FlightGuidance.Simulation.Loop;

/// <summary>
/// The world as the flight loop's sensors and actuators. It moves on when the loop asks for the next tick's readings, and tells
/// its monitors of all that happens.
/// </summary>
internal sealed class Simulator : ISensorSource, ICommandSink
{
    private readonly RunState _run;
    private readonly ImmutableArray<IRunMonitor> _monitors;
    private readonly UplinkSchedule _uplinks;
    private readonly GroundTracking _tracking;

    public Simulator(RunState run, ImmutableArray<IRunMonitor> monitors)
    {
        (_run, _monitors, _uplinks, _tracking) = (run, monitors, new(ScenarioUplinks.Of(run.Scenario)), new(run.Scenario));
        ReachInstant();
    }

    public double EndS => _run.EndS;

    public long LastTick => (long)EndS;

    /// <summary>False if the loop was stopped before its last tick.</summary>
    public bool FlewEveryTick { get; private set; }

    public SimulatedWorld World => _run.World;

    public void Read(long tick, Span<SatelliteReading> readings)
    {
        AdvanceTo(tick);
        World.Measure(tick, readings);
    }

    public int ReadBaselines(long tick, Span<Baseline> baselines) => World.ReadBaselines(baselines);

    public int ReadUplinks(long tick, Span<Uplink> uplinks)
    {
        int count = _uplinks.TakeDue(tick, uplinks);
        return count + _tracking.TakeDue(tick, World.Truth, uplinks[count..]);
    }

    public void Send(long tick, in CommandFrame commands, in StepReport report)
    {
        _run.Mode = report.Mode;
        FlewEveryTick = tick == LastTick;
        World.Command(tick, commands);
        foreach (IRunMonitor monitor in _monitors)
        {
            monitor.OnCommands(tick, commands);
        }
    }

    public void Notify(in FlightEvent flightEvent)
    {
        foreach (IRunMonitor monitor in _monitors)
        {
            monitor.OnEvent(flightEvent);
        }
    }

    /// <summary>Runs the loop, flies the rest of the last second if the loop got that far, and ends the monitors.</summary>
    /// <returns>Why the flight could not go on, if it could not.</returns>
    public FlightStop? FlyAndFinish(Action loop)
    {
        FlightStop? stop = null;
        try
        {
            loop();
            if (FlewEveryTick)
            {
                AdvanceTo(EndS);
            }
        }
        catch (FlightStoppedException stopped)
        {
            (stop, FlewEveryTick) = (stopped.Stop, false);
        }
        catch (OperationCanceledException)
        {
            // A wait for the user's flight code was cancelled, which interrupts the run as it does between ticks.
        }

        foreach (IRunMonitor monitor in _monitors)
        {
            monitor.OnEnd();
        }

        return stop;
    }

    private void AdvanceTo(double targetS)
    {
        while (World.TimeS < targetS)
        {
            (double startS, double endS) = (World.TimeS, Math.Min(targetS, World.Faults.NextEdgeS));
            foreach (IRunMonitor monitor in _monitors)
            {
                monitor.BeforeStep();
                endS = Math.Min(endS, monitor.NextStopS);
            }

            World.StepTo(endS);
            foreach (IRunMonitor monitor in _monitors)
            {
                monitor.AfterStep(endS - startS);
            }

            if (World.Truth.Reentered is { } satellite)
            {
                throw new FlightStoppedException(Reentry.Of(_run.Scenario, satellite, World.TimeS));
            }

            ReachInstant();
        }
    }

    private void ReachInstant()
    {
        while (World.Faults.NextEdgeS <= World.TimeS)
        {
            FaultEdge edge = World.PassFaultEdge();
            foreach (IRunMonitor monitor in _monitors)
            {
                monitor.OnFaultEdge(edge);
            }
        }

        foreach (IRunMonitor monitor in _monitors)
        {
            monitor.AtInstant();
        }
    }
}
