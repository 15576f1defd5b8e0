using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Avionics.Timing;
using FlightGuidance.Simulation.Loop.Monitors;
using FlightGuidance.Simulation.Protocol.Replay;
using FlightGuidance.Simulation.World.Faults;

namespace FlightGuidance.Simulation.Loop;

/// <summary>Stands between the loop and the flight code, to time and record each step and to report the progress.</summary>
internal sealed class InstrumentedFlight(RunState run, FlightTimer? timer, ReplayWriter? replay, RunOptions options) : IFlightCode
{
    private const int ProgressReports = 300;

    // A paced run reports at least once in each second of the clock.
    private readonly long _ticksPerReport =
        (long)Math.Max(1, Math.Min(run.EndS / ProgressReports, options.RealtimeFactor ?? double.PositiveInfinity));

    private readonly Func<int, Outage> _outageOf = run.World.OutageOf;
    private readonly IFlightCode _flightCode = run.FlightCode;

    public StepReport Step(in SensorFrame sensors, ref CommandFrame commands)
    {
        timer?.BeginStep();
        StepReport report = _flightCode.Step(sensors, ref commands);
        timer?.EndStep(report);
        replay?.WriteTick(sensors, commands, _outageOf);
        bool isLastTick = sensors.Tick == (long)run.EndS;
        if (options.Progress is { } progress && (sensors.Tick % _ticksPerReport == 0 || isLastTick))
        {
            progress.Report(isLastTick ? 1 : sensors.Tick / run.EndS);
        }

        return report;
    }

    public SatelliteTelemetry Telemetry(int satellite) => _flightCode.Telemetry(satellite);

    public bool TryTakeEvent(out FlightEvent flightEvent) => _flightCode.TryTakeEvent(out flightEvent);
}
