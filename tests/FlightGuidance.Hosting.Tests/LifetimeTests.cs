using System.Collections.Concurrent;
using FlightGuidance.Onboard;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace FlightGuidance.Hosting.Tests;

/// <summary>The loop in a real host, at a pace so high that it never waits for the clock.</summary>
internal sealed class LifetimeTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    // Time for a loop that wrongly runs to show it. A right one passes however short or long this is.
    private static readonly TimeSpan Chance = TimeSpan.FromMilliseconds(150);

    [Test]
    public async Task TheLastTickIsFollowedByTheShutOff()
    {
        Bench bench = new();

        await Build(bench, lastTick: 2).RunAsync().WaitAsync(Patience);

        Assert.That(bench.Calls, Is.EqualTo(new[] { "send 0", "send 1", "send 2", "off" }));
    }

    [TestCase("read 2", "send 1")]
    [TestCase("send 2", "send 2")]
    [TestCase("notify", "send 0")]
    [TestCase("off", "send 5")]
    public void ACrashShutsOffAndIsThrownToTheProgram(string failing, string lastSent)
    {
        IOException crash = new("The bus is down.");
        Bench bench = new(call => _ = call == failing ? throw crash : 0);
        bool neighbourStopped = false;
        Neighbour neighbour = new(stop: () => Task.FromResult(neighbourStopped = true));

        Assert.That(() => Build(bench, 5, before: neighbour).RunAsync().WaitAsync(Patience), Throws.Exception.SameAs(crash));
        Assert.Multiple(() =>
        {
            Assert.That(bench.Calls.TakeLast(2), Is.EqualTo(new[] { lastSent, "off" }));
            Assert.That(neighbourStopped);
        });
    }

    [Test]
    public void ASinkThatTimesOutIsACrashToo()
    {
        Bench bench = new(call => _ = call == "send 1" ? throw new TaskCanceledException() : 0);

        Assert.That(
            () => Build(bench).RunAsync().WaitAsync(Patience),
            Throws.InvalidOperationException.With.InnerException.TypeOf<TaskCanceledException>());
        Assert.That(bench.Calls, Is.EqualTo(new[] { "send 0", "send 1", "off" }));
    }

    [Test]
    public void AnOverrunThatStopsTheLoopIsThrownToTheProgram()
    {
        Bench bench = new();

        Assert.That(
            () => Build(bench, policy: OverrunPolicy.Stop).RunAsync().WaitAsync(Patience),
            Throws.TypeOf<TimeoutException>().With.Message.Contains("Tick 0"));
        Assert.That(bench.Calls, Is.EqualTo(new[] { "send 0", "off" }));
    }

    [Test]
    public async Task NothingIsSentUntilEveryServiceHasStarted()
    {
        Bench bench = new();
        Neighbour slow = new(start: async () =>
        {
            await Task.Delay(Chance);
            bench.Calls.Enqueue("started");
        });

        await Build(bench, lastTick: 0, after: slow).RunAsync().WaitAsync(Patience);

        Assert.That(bench.Calls, Is.EqualTo(new[] { "started", "send 0", "off" }));
    }

    [Test]
    public void AHostThatFailsToStartSendsOnlyTheShutOff()
    {
        Bench bench = new();
        Neighbour broken = new(start: () => throw new IOException());

        Assert.That(() => Build(bench, after: broken).RunAsync().WaitAsync(Patience), Throws.TypeOf<IOException>());
        Assert.That(bench.Calls, Is.EqualTo(new[] { "off" }));
    }

    [Test]
    public async Task NoTickBeginsWhileAnotherServiceIsSlowToStop()
    {
        IHostApplicationLifetime? lifetime = null;
        Bench bench = new(call =>
        {
            if (call == "send 1")
            {
                lifetime!.StopApplication();
            }
        });
        IHost host = Build(bench, after: new(stop: () => Task.Delay(Chance)));
        lifetime = host.Services.GetRequiredService<IHostApplicationLifetime>();

        await host.RunAsync().WaitAsync(Patience);

        Assert.That(bench.Calls, Is.EqualTo(new[] { "send 0", "send 1", "off" }));
    }

    [Test]
    public async Task AHostThatIsStoppedAtOnceOrOnlyDisposedShutsOff([Values] bool stops)
    {
        Bench bench = new();
        using (IHost host = Build(bench))
        {
            await host.StartAsync();
            await (stops ? host.StopAsync() : Task.CompletedTask);
        }

        Assert.That(bench.Calls.Last(), Is.EqualTo("off"));
    }

    [Test]
    public async Task ABlockedLoopIsShutOffWhenTheHostGivesUpAndAgainIfItWakes()
    {
        TaskCompletionSource blocked = new(TaskCreationOptions.RunContinuationsAsynchronously);
        using ManualResetEventSlim released = new();
        Bench bench = new(call => _ = call == "read 1" && blocked.TrySetResult() && released.Wait(Patience));
        using IHost host = Build(bench);
        await host.StartAsync();
        await blocked.Task.WaitAsync(Patience);

        await host.StopAsync(new CancellationToken(canceled: true));
        string[] whileBlocked = [.. bench.Calls];
        released.Set();
        await host.Services.GetServices<IHostedService>().OfType<FlightLoop>().Single().ExecuteTask!.WaitAsync(Patience);

        Assert.Multiple(() =>
        {
            Assert.That(whileBlocked, Is.EqualTo(new[] { "send 0", "off" }));
            Assert.That(bench.Calls.Last(), Is.EqualTo("off"));
        });
    }

    [Test]
    public async Task ASinkWithOnlyTheRequiredMemberGetsEachTickAndNoMore()
    {
        PlainSink sink = new();

        await Build(new(), lastTick: 2, sink: sink).RunAsync().WaitAsync(Patience);

        Assert.That(sink.Ticks, Is.EqualTo(new[] { 0, 1, 2 }));
    }

    [Test]
    public async Task UplinksComeFromTheSourceAndTheirAnswersGoToTheSink()
    {
        Bench bench = new()
        {
            Uplinks =
            {
                [1] = [new(7) { AtS = 900, DurationS = 900 }, new(8) { Formation = 1 }],
                [3] = [new(9, UplinkKind.Cancel) { Command = 7 }],
            },
        };

        await Build(bench, lastTick: 5).RunAsync().WaitAsync(Patience);

        Assert.That(
            bench.Events.Where(each => each.CommandId is not null).Select(each => $"{each.Tick} {each.CommandId} {each.Kind}"),
            Is.EqualTo(new[]
            {
                "1 7 CommandAccepted", "1 8 CommandRefused", "3 9 CommandAccepted", "3 7 CommandAborted", "3 7 CommandDone",
                "3 9 CommandDone",
            }));
    }

    private static IHost Build(
        Bench bench,
        long? lastTick = null,
        Neighbour? before = null,
        Neighbour? after = null,
        ICommandSink? sink = null,
        OverrunPolicy policy = OverrunPolicy.CatchUp)
    {
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services
            .AddSingleton<IHostedService>(before ?? new())
            .AddSingleton<ISensorSource>(bench)
            .AddSingleton(sink ?? bench)
            .AddFlightGuidance(Rig.Configuration)
            .Configure(loop => (loop.RealtimeFactor, loop.LastTick, loop.OverrunPolicy) = (1e9, lastTick, policy));
        builder.Services.AddSingleton<IHostedService>(after ?? new());
        return builder.Build();
    }

    private sealed class Bench(Action<string>? onCall = null) : ISensorSource, ICommandSink
    {
        /// <summary>The sends and the shut-offs.</summary>
        public ConcurrentQueue<string> Calls { get; } = [];

        public List<FlightEvent> Events { get; } = [];

        public Dictionary<long, Uplink[]> Uplinks { get; } = [];

        public void Read(long tick, Span<SatelliteReading> readings)
        {
            readings[0] = new(new(0, 0, 0));
            onCall?.Invoke($"read {tick}");
        }

        public int ReadUplinks(long tick, Span<Uplink> uplinks)
        {
            Uplink[] due = Uplinks.GetValueOrDefault(tick, []);
            due.CopyTo(uplinks);
            return due.Length;
        }

        public void Send(long tick, in CommandFrame commands, in StepReport report) => Note($"send {tick}");

        public void Notify(in FlightEvent flightEvent)
        {
            Events.Add(flightEvent);
            onCall?.Invoke("notify");
        }

        public void ShutOff() => Note("off");

        private void Note(string call)
        {
            Calls.Enqueue(call);
            onCall?.Invoke(call);
        }
    }

    private sealed class PlainSink : ICommandSink
    {
        public List<long> Ticks { get; } = [];

        public void Send(long tick, in CommandFrame commands, in StepReport report) => Ticks.Add(tick);
    }

    private sealed class Neighbour(Func<Task>? start = null, Func<Task>? stop = null) : IHostedService
    {
        public Task StartAsync(CancellationToken cancellationToken) => start?.Invoke() ?? Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => stop?.Invoke() ?? Task.CompletedTask;
    }
}
