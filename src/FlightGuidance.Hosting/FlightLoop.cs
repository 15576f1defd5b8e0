using FlightGuidance.Onboard;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace FlightGuidance.Hosting;

/// <summary>
/// Runs the flight step at a fixed rate. Every tick's time is counted from the start, so lateness never adds up.
/// </summary>
internal sealed partial class FlightLoop(
    FlightConfiguration configuration,
    IFlightCode computer,
    ISensorSource sensors,
    ICommandSink sink,
    IOptions<FlightLoopOptions> options,
    TimeProvider clock,
    FlightMetrics metrics,
    IHostApplicationLifetime lifetime,
    ILogger<FlightLoop> logger) : BackgroundService
{
    private const double LongestDelayS = 3600;
    private const double WarningIntervalS = 60;
    private const double DisposalWaitS = 1;

    private readonly FlightLoopOptions _options = options.Value;
    private long _startTimestamp;
    private long? _warnedTimestamp;
    private volatile bool _hasShutOff;

    public long Overruns { get; private set; }

    public override Task StartAsync(CancellationToken cancellationToken)
    {
        FlightCodeCompiler.Finish();
        return base.StartAsync(cancellationToken);
    }

    /// <summary>Throws what ended the loop. The host itself only logs that, and its process would end with status 0.</summary>
    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(cancellationToken).ConfigureAwait(false);
        ShutOffUnlessDone();
        if (ExecuteTask is { IsFaulted: true } failed)
        {
            await failed.ConfigureAwait(false);
        }
    }

    /// <summary>A host that fails to start is disposed without being stopped, and its sink is disposed next.</summary>
    public override void Dispose()
    {
        base.Dispose();
        if (ExecuteTask is { } flight)
        {
            Task.WaitAny([flight], TimeSpan.FromSeconds(DisposalWaitS));
            ShutOffUnlessDone();
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        // Services are stopped one after another, so this service's own token can be cancelled long after the host has begun to
        // stop.
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(stoppingToken, lifetime.ApplicationStopping);
        try
        {
            await HostStartedAsync(stopping.Token).ConfigureAwait(false);
            await FlyAsync(stopping.Token).ConfigureAwait(false);
        }
        catch (OperationCanceledException cancelled) when (!stopping.IsCancellationRequested)
        {
            // The host treats a cancellation as a requested stop, and would go on running without the flight loop.
            throw new InvalidOperationException("A call to the sensor source or the command sink was cancelled.", cancelled);
        }
        finally
        {
            ShutOff();
        }

        if (!stopping.IsCancellationRequested)
        {
            lifetime.StopApplication();
        }
    }

    private async Task HostStartedAsync(CancellationToken stoppingToken)
    {
        // The loop must not run on the thread that starts the host.
        TaskCompletionSource started = new(TaskCreationOptions.RunContinuationsAsynchronously);
        using CancellationTokenRegistration registration = lifetime.ApplicationStarted.Register(started.SetResult);
        await started.Task.WaitAsync(stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private void ShutOff()
    {
        _hasShutOff = true;
        sink.ShutOff();
    }

    // For a loop that is blocked, or that was stopped before it first ran.
    private void ShutOffUnlessDone()
    {
        if (ExecuteTask is not null && !_hasShutOff)
        {
            ShutOff();
        }
    }

    private async Task FlyAsync(CancellationToken stoppingToken)
    {
        FlightCycle cycle = new(computer, configuration.Satellites.Length, sensors, sink, Log);
        _startTimestamp = clock.GetTimestamp();
        while (!stoppingToken.IsCancellationRequested)
        {
            long tick = cycle.NextTick;
            if (SecondsUntil(tick) is > 0 and var waitS)
            {
                // Timers count whole milliseconds; rounding down would spin.
                TimeSpan delay = TimeSpan.FromMilliseconds(Math.Ceiling(1000 * Math.Min(waitS, LongestDelayS)));
                await Task.Delay(delay, clock, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                continue;
            }

            long began = clock.GetTimestamp();
            StepReport report = cycle.Run();
            metrics.RecordTick(report, clock.GetElapsedTime(began));
            CheckDeadline(tick);
            if (tick == _options.LastTick)
            {
                break;
            }
        }

        LogEnd(cycle.NextTick, Overruns);
    }

    private double SecondsUntil(long tick) =>
        (tick / _options.RealtimeFactor) - clock.GetElapsedTime(_startTimestamp).TotalSeconds;

    private void CheckDeadline(long tick)
    {
        double lateS = -SecondsUntil(tick + 1);
        if (lateS <= 0)
        {
            return;
        }

        Overruns++;
        metrics.RecordOverrun();
        if (_options.OverrunPolicy == OverrunPolicy.Stop)
        {
            throw new TimeoutException(FormattableString.Invariant($"Tick {tick} ended {lateS:G3} s after the next was due."));
        }

        // Logging every late tick would make the loop later still.
        if (_warnedTimestamp is not { } warned || clock.GetElapsedTime(warned).TotalSeconds >= WarningIntervalS)
        {
            _warnedTimestamp = clock.GetTimestamp();
            LogOverrun(tick, lateS, Overruns);
        }
    }

    private void Log(FlightEvent happened)
    {
        LogLevel level = happened.Kind is FlightEventKind.FaultDetected or FlightEventKind.CommandAborted
            or FlightEventKind.PlanKept or FlightEventKind.KeepOutUnreachable or FlightEventKind.TargetUnreachable
            or FlightEventKind.CommandRefused
            ? LogLevel.Warning
            : LogLevel.Information;
        if (happened is { Kind: >= FlightEventKind.CommandAccepted and <= FlightEventKind.CommandDone, CommandId: { } id })
        {
            LogAnswer(level, happened.Tick, id, happened.Kind, happened.Reason);
            return;
        }

        LogEvent(level, happened.Tick, happened.Kind, happened.Reason, happened.Mode, happened.Satellite, happened.Value);
    }

    [LoggerMessage(EventId = 1, Message = "Tick {Tick}: {Kind} ({Reason}), mode {Mode}, satellite {Satellite}, value {Value}")]
    private partial void LogEvent(
        LogLevel level, long tick, FlightEventKind kind, FlightReason reason, FlightMode mode, int satellite, double value);

    [LoggerMessage(EventId = 4, Message = "Tick {Tick}: uplink {Id}: {Kind} ({Reason})")]
    private partial void LogAnswer(LogLevel level, long tick, long id, FlightEventKind kind, FlightReason reason);

    [LoggerMessage(2, LogLevel.Warning, "Tick {Tick} ended {LateS:G3} s after the next was due; {Overruns} overruns so far")]
    private partial void LogOverrun(long tick, double lateS, long overruns);

    [LoggerMessage(3, LogLevel.Information, "The flight loop ended after {Ticks} ticks and {Overruns} overruns")]
    private partial void LogEnd(long ticks, long overruns);
}
