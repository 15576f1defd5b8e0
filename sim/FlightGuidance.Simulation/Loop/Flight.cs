using FlightGuidance.Hosting;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Avionics.Code;
using FlightGuidance.Simulation.Avionics.Network;
using FlightGuidance.Simulation.Avionics.Outside;
using FlightGuidance.Simulation.Avionics.Timing;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Loop.Monitors;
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
    public static (FlownRun Flown, RunTiming? Timing) Fly(Scenario scenario, RunOptions options, CancellationToken cancel)
    {
        FlightConfiguration onboard = scenario.ToOnboardConfiguration();
        bool onEach = scenario.Computers == Computers.Each;
        using OutsideFlight? outside = options.FlightCode is { } code ? new(code, scenario, cancel) : null;
        bool IsCancelled() => cancel.IsCancellationRequested;
        FlightTimer? timer = options.MeasureTiming && outside is null ? new(onboard, onEach, IsCancelled) : null;
        FlightComputer OurComputer() => timer?.Computer ?? new(onboard, onEach, IsCancelled);

        SimulatedWorld world = new(scenario);
        IFlownCode flightCode = onEach
            ? FormationNetwork.Sharing(onboard, OurComputer(), world.OutageOf)
            : Linked(outside is null ? new BuiltInFlight(OurComputer()) : outside);
        RunState run = new(scenario, world, flightCode);
        RunMonitors monitors = new(run, options.Observer);
        Simulator simulator = new(run, monitors.All);
        using ReplayWriter? replay =
            options.ReplayLog is { } log ? new(log, ReplayHeader.Of(scenario, options.FlightCode?.Name)) : null;
        InstrumentedFlight flight = new(run, timer, replay, options);

        if (timer is not null)
        {
            FlightCodeCompiler.Compile(typeof(FlightTimer));
            FlightCodeCompiler.Compile(typeof(InstrumentedFlight));
            FlightCodeCompiler.Compile(typeof(BuiltInFlight));
            FlightCodeCompiler.Finish();
        }

        long? overruns = null;
        FlightStop? stop = simulator.FlyAndFinish(() =>
        {
            if (options.RealtimeFactor is { } factor)
            {
                overruns = PacedLoop.Fly(onboard, flight, simulator, factor, cancel);
                return;
            }

            FlightCycle cycle = new(flight, scenario.Satellites.Length, simulator, simulator);
            while (!simulator.FlewEveryTick && !cancel.IsCancellationRequested)
            {
                cycle.Run();
            }
        });
        replay?.Finish();
        FlownRun flown = new(run, monitors, simulator.FlewEveryTick, stop)
        {
            EndingWarning = simulator.FlewEveryTick ? flightCode.End() : null,
        };
        return (flown, timer?.Result(overruns));

        // A lone computer that always runs and always reaches the others needs no network.
        IFlownCode Linked(IFlownCode computer) =>
            scenario.InjectsOutage() ? FormationNetwork.WithOneComputer(onboard, computer, world.OutageOf) : computer;
    }
}
