using FlightGuidance.Hosting;
using FlightGuidance.Onboard;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace FlightGuidance.Simulation.Loop;

/// <summary>Flies by the clock, with the hosted service as an embedding user would run it.</summary>
internal static class PacedLoop
{
    /// <summary>Gives the count of overruns.</summary>
    public static long Fly(
        FlightConfiguration configuration, IFlightCode computer, Simulator simulator, double factor, CancellationToken cancel)
    {
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services
            .AddSingleton(computer)
            .AddSingleton<ISensorSource>(simulator)
            .AddSingleton<ICommandSink>(simulator)
            .Configure<HostOptions>(host => host.ShutdownTimeout = Timeout.InfiniteTimeSpan)
            .AddFlightGuidance(configuration)
            .Configure(pace => (pace.RealtimeFactor, pace.LastTick) = (factor, simulator.LastTick));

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
