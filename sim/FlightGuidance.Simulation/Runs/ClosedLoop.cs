using FlightGuidance.Hosting;
using FlightGuidance.Onboard;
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
        FlightTimer? timer = options.MeasureTiming ? new(onboard) : null;
        FlightComputer computer = timer?.Computer ?? new(onboard);
        Simulator simulator = new(scenario, configuration, computer, options.Observer);
        using ReplayWriter? replay = options.ReplayLog is { } log
            ? new(log, new([.. scenario.Satellites.Select(satellite => satellite.Name)], onboard))
            : null;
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
        FlightComputer computer = new(scenario.ToOnboardConfiguration());
        Simulator simulator = new(scenario, scenario.ToFlightConfiguration(), computer, null);
        FlyToEnd(new(computer, scenario.Satellites.Length, simulator, simulator), simulator, cancel);
        simulator.Finish();
        return simulator;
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
        FlightComputer computer,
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
