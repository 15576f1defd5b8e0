using FlightGuidance.Hosting;
using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Succession;
using FlightGuidance.Simulation.Avionics;
using FlightGuidance.Simulation.Avionics.Network;
using FlightGuidance.Simulation.Avionics.Outside;
using FlightGuidance.Simulation.Avionics.Timing;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Protocol.Replay;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World;
using FlightGuidance.Simulation.World.Faults;

namespace FlightGuidance.Simulation.Loop;

/// <summary>Builds the world and what is aboard, and flies them once.</summary>
internal static class Flight
{
    /// <param name="scenario">Its durations must all be numbers.</param>
    /// <param name="options">The flight code, the pace and the output.</param>
    /// <param name="cancel">Ends the flight cleanly, with no exception.</param>
    public static (Simulator Flown, RunTiming? Timing) Fly(Scenario scenario, RunOptions options, CancellationToken cancel)
    {
        FlightConfiguration onboard = scenario.ToOnboardConfiguration();
        bool onEach = scenario.Computers == Computers.Each;
        using OutsideFlight? outside = options.FlightCode is { } code ? new(code, scenario, cancel) : null;
        bool IsCancelled() => cancel.IsCancellationRequested;
        FlightTimer? timer = options.MeasureTiming && outside is null ? new(onboard, onEach, IsCancelled) : null;
        IReplica computer = (IReplica?)outside ?? timer?.Computer ?? new FlightComputer(onboard, onEach, IsCancelled);

        // A lone computer that always runs and always reaches the others needs no network.
        SimulatedWorld world = new(scenario);
        Aboard aboard = onEach || scenario.Faults.Any(fault => fault.Kind.OutageUnder(scenario.Computers) != Outage.None)
            ? new(FormationNetwork.Sharing(computer, onboard, onEach, world.OutageOf)) { Outside = outside }
            : new(computer) { Outside = outside };
        Simulator simulator = new(scenario, world, aboard, options.Observer);
        using ReplayWriter? replay =
            options.ReplayLog is { } log ? new(log, ReplayHeader.Of(scenario, options.FlightCode?.Name)) : null;
        InstrumentedFlight flight = new(simulator, timer, replay, options);

        if (timer is not null)
        {
            FlightCodeCompiler.Compile(typeof(FlightTimer));
            FlightCodeCompiler.Compile(typeof(InstrumentedFlight));
            FlightCodeCompiler.Finish();
        }

        long? overruns = null;
        simulator.FlyAndFinish(() =>
        {
            if (options.RealtimeFactor is { } factor)
            {
                overruns = PacedLoop.Fly(onboard, aboard.Code, flight, factor, simulator.LastTick, cancel);
                return;
            }

            FlightCycle cycle = new(aboard.Code, scenario.Satellites.Length, flight, flight);
            while (!simulator.FlewEveryTick && !cancel.IsCancellationRequested)
            {
                cycle.Run();
            }
        });
        replay?.Finish();
        if (simulator.FlewEveryTick && outside?.End() is { } complaint)
        {
            simulator.Warn(complaint);
        }

        return (simulator, timer?.Result(overruns));
    }
}
