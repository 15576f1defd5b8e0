using FlightGuidance.Hosting;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Avionics.Timing;
using FlightGuidance.Simulation.Protocol.Replay;
using FlightGuidance.Simulation.World.Faults;

namespace FlightGuidance.Simulation.Loop;

/// <summary>
/// Stands between the loop and the simulator to time, record and report. The flight step is all that runs from the last read to a
/// send.
/// </summary>
internal sealed class InstrumentedFlight(Simulator simulator, FlightTimer? timer, ReplayWriter? replay, RunOptions options)
    : ISensorSource, ICommandSink
{
    private const int ProgressReports = 300;

    // A paced run reports at least once in each second of the clock.
    private readonly long _ticksPerReport =
        (long)Math.Max(1, Math.Min(simulator.EndS / ProgressReports, options.RealtimeFactor ?? double.PositiveInfinity));

    private readonly Func<int, Outage> _outageOf = simulator.World.OutageOf;

    public void Read(long tick, Span<SatelliteReading> readings)
    {
        simulator.Read(tick, readings);
        replay?.WriteReadings(readings, _outageOf);
    }

    public int ReadBaselines(long tick, Span<Baseline> baselines)
    {
        int count = simulator.ReadBaselines(tick, baselines);
        replay?.WriteBaselines(baselines[..count]);
        return count;
    }

    public int ReadUplinks(long tick, Span<Uplink> uplinks)
    {
        int count = simulator.ReadUplinks(tick, uplinks);
        replay?.WriteUplinks(uplinks[..count]);
        timer?.BeginStep();
        return count;
    }

    public void Send(long tick, in CommandFrame commands, in StepReport report)
    {
        timer?.EndStep(report);
        replay?.WriteCommands(commands);
        simulator.Send(tick, commands, report);
        if (options.Progress is { } progress && (tick % _ticksPerReport == 0 || simulator.FlewEveryTick))
        {
            progress.Report(simulator.FlewEveryTick ? 1 : tick / simulator.EndS);
        }
    }

    public void Notify(in FlightEvent flightEvent) => simulator.Notify(flightEvent);
}
