using FlightGuidance.Hosting;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Faults;
using FlightGuidance.Simulation.Network;
using FlightGuidance.Simulation.Replay;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Timing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace FlightGuidance.Simulation.Runs;

/// <summary>Flies a scenario: truth, sensors, flight code, thrusters and truth again, once for every second.</summary>
internal static class ClosedLoop
{
    /// <summary>Cancelling does not throw: the output ends cleanly, and the summary says that it was interrupted.</summary>
    public static RunResult Run(Scenario scenario, RunOptions? options = null, CancellationToken cancel = default)
    {
        options ??= new();
        scenario = ShortestDurations.Resolve(scenario, cancel: CancellationToken.None);
        FlightConfiguration configuration = scenario.ToFlightConfiguration();
        string[] warnings = [.. Feasibility.Warnings(scenario, configuration)];
        Array.ForEach(warnings, warning => options.Warn?.Invoke(warning));

        FlightConfiguration onboard = scenario.ToOnboardConfiguration();
        FlightTimer? timer = options.MeasureTiming ? new(onboard, scenario.Computers == Computers.Each) : null;
        World world = new(scenario);
        IFlightCode computer = Aboard(scenario, onboard, world, timer?.Computer);
        Simulator simulator = new(scenario, configuration, world, computer, options.Observer);
        ReplayHeader Header() =>
            new([.. scenario.Satellites.Select(satellite => satellite.Name)], onboard) { Computers = scenario.Computers };
        using ReplayWriter? replay = options.ReplayLog is { } log ? new(log, Header()) : null;
        InstrumentedFlight flight = new(simulator, timer, replay, options);

        long? overruns = null;
        if (options.RealtimeFactor is { } factor)
        {
            Rehearse(scenario, cancel);
            overruns = FlyPaced(onboard, computer, flight, factor, simulator.LastTick, cancel);
        }
        else
        {
            FlyToEnd(new(computer, configuration.Satellites.Length, flight, flight), simulator, cancel);
        }

        simulator.Finish();
        replay?.Finish();
        RunSummary summary =
            Feasibility.Explained(scenario, configuration, RunAssessment.Summarise(scenario, simulator, cancel), cancel);
        return new(summary with { Warnings = [.. warnings, .. summary.Warnings] }, timer?.Result(overruns));
    }

    /// <summary>Flies a scenario whose durations are all numbers, with no output and no verdict.</summary>
    public static Simulator Fly(Scenario scenario, CancellationToken cancel)
    {
        World world = new(scenario);
        IFlightCode computer = Aboard(scenario, scenario.ToOnboardConfiguration(), world, null);
        Simulator simulator = new(scenario, scenario.ToFlightConfiguration(), world, computer, null);
        FlyToEnd(new(computer, scenario.Satellites.Length, simulator, simulator), simulator, cancel);
        simulator.Finish();
        return simulator;
    }

    /// <summary>A lone computer that always runs and always reaches the others needs no network.</summary>
    private static IFlightCode Aboard(Scenario scenario, FlightConfiguration onboard, World world, FlightComputer? built)
    {
        bool onEach = scenario.Computers == Computers.Each;
        FlightComputer computer = built ?? new(onboard, onEach);
        return onEach || scenario.Faults.Any(fault => fault.Kind.OutageUnder(scenario.Computers) != Outage.None)
            ? FormationNetwork.Sharing(computer, onboard, onEach, world.OutageOf)
            : computer;
    }

    private static void FlyToEnd(FlightCycle cycle, Simulator simulator, CancellationToken cancel)
    {
        while (!simulator.FlewEveryTick && !cancel.IsCancellationRequested)
        {
            cycle.Run();
        }
    }

    /// <summary>Has the runtime compile the code of the first cycles, which would otherwise count as overruns.</summary>
    private static void Rehearse(Scenario scenario, CancellationToken cancel) => Run(
        scenario with { DurationS = scenario.Guidance.StepS, PassiveSafety = new() { DurationS = 0 } },
        new() { MeasureTiming = true, ReplayLog = Stream.Null },
        cancel);

    /// <summary>Runs the hosted service as an embedding user would, and gives its count of overruns.</summary>
    private static long FlyPaced(
        FlightConfiguration configuration,
        IFlightCode computer,
        InstrumentedFlight flight,
        double factor,
        long lastTick,
        CancellationToken cancel)
    {
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services
            .AddSingleton(computer)
            .AddSingleton<ISensorSource>(flight)
            .AddSingleton<ICommandSink>(flight)
            .Configure<HostOptions>(host => host.ShutdownTimeout = Timeout.InfiniteTimeSpan)
            .AddFlightGuidance(configuration)
            .Configure(pace => (pace.RealtimeFactor, pace.LastTick) = (factor, lastTick));

        using IHost host = builder.Build();
        FlightLoop loop = host.Services.GetServices<IHostedService>().OfType<FlightLoop>().Single();
        host.Start();
        host.WaitForShutdownAsync(cancel).GetAwaiter().GetResult();

        // The host only logs what a service throws, such as a full disk.
        if (loop.ExecuteTask is { IsFaulted: true } failed)
        {
            failed.GetAwaiter().GetResult();
        }

        return loop.Overruns;
    }
}
