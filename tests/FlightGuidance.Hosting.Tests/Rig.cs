using System.Threading.Channels;
using FlightGuidance.Onboard;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Time.Testing;

namespace FlightGuidance.Hosting.Tests;

/// <summary>A host that flies one satellite on a fake clock, with work that takes as long as the test says.</summary>
internal sealed class Rig : ISensorSource, ICommandSink, IDisposable
{
    public static readonly FlightConfiguration Configuration = new()
    {
        ReferenceOrbit = new(new(7e6, 0, 0), new(0, 0, 7546)),
        Satellites = [new(100, 0.01, BodyAxes.All)],
        Formations = [new([default])],
        Guidance = new(10),
    };

    private readonly WatchedClock _clock = new();
    private readonly Func<long, double> _workS;

    public Rig(Action<FlightLoopOptions> configure, Func<long, double> workS)
    {
        _workS = workS;
        HostApplicationBuilder builder = Microsoft.Extensions.Hosting.Host.CreateEmptyApplicationBuilder(null);
        builder.Services
            .AddSingleton<TimeProvider>(_clock)
            .AddSingleton<ISensorSource>(this)
            .AddSingleton<ICommandSink>(this)
            .AddFlightGuidance(Configuration)
            .Configure(configure);
        Host = builder.Build();
    }

    public IHost Host { get; }

    public FlightLoop Loop => Host.Services.GetServices<IHostedService>().OfType<FlightLoop>().Single();

    /// <summary>When each tick began, in seconds of the clock.</summary>
    public List<double> StartsS { get; } = [];

    public List<FlightEvent> Events { get; } = [];

    /// <summary>Completes when the loop waits for the clock, with the time for which it waits.</summary>
    public Task<TimeSpan> Waiting() => _clock.Waits.Reader.ReadAsync().AsTask();

    /// <summary>Runs to the loop's end, waking it <paramref name="timerLagS"/> later than it asks each time.</summary>
    public async Task FlyAsync(double timerLagS = 0)
    {
        await Host.StartAsync();
        Task flight = Loop.ExecuteTask!;
        while (await Task.WhenAny(flight, Waiting()) is Task<TimeSpan> wait && wait != flight)
        {
            _clock.Advance(await wait + TimeSpan.FromSeconds(timerLagS));
        }

        await flight;
    }

    public void Read(long tick, Span<SatelliteReading> readings)
    {
        StartsS.Add((_clock.GetUtcNow() - _clock.Start).TotalSeconds);
        readings[0] = new(new(0, 0, 0));
    }

    public void Send(long tick, in CommandFrame commands, in StepReport report) =>
        _clock.Advance(TimeSpan.FromSeconds(_workS(tick)));

    public void Notify(in FlightEvent flightEvent) => Events.Add(flightEvent);

    public void Dispose() => Host.Dispose();

    private sealed class WatchedClock : FakeTimeProvider
    {
        public Channel<TimeSpan> Waits { get; } = Channel.CreateUnbounded<TimeSpan>();

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            ITimer timer = base.CreateTimer(callback, state, dueTime, period);
            Waits.Writer.TryWrite(dueTime);
            return timer;
        }
    }
}
