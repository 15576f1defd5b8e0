using FlightGuidance.Astrodynamics;
using FlightGuidance.Hosting;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Loop.Observing;
using FlightGuidance.Simulation.Protocol.Wire;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Studies.Serving;

/// <summary>Flight code that makes one step for each of a simulator's lines, through the same cycle as in a run.</summary>
internal sealed class ServedFlight : ISensorSource, ICommandSink
{
    public const int MostWaitingUplinks = 1 << 16;

    private readonly Scenario _scenario;
    private readonly FlightComputer _computer;
    private readonly FlightCycle _cycle;
    private readonly ScenarioUplinks _scenarioUplinks;
    private readonly Queue<Uplink> _waitingUplinks = new();
    private readonly List<WireEvent> _events = [];
    private SensorLine _line = new(0, [], [], []);
    private CommandFrame _commands;

    /// <param name="scenario">Its durations must all be numbers.</param>
    public ServedFlight(Scenario scenario)
    {
        if (scenario.Computers == Computers.Each)
        {
            throw new BadInputException(
                "serve cannot fly \"computers\": \"each\", since it is one computer. Add --set computers=single.");
        }

        _scenario = scenario;
        _scenarioUplinks = new(scenario);
        _computer = new(scenario.ToOnboardConfiguration());
        _cycle = new(_computer, scenario.Satellites.Length, this, this);
    }

    /// <exception cref="BadLineException">The line cannot be taken now. Nothing has changed.</exception>
    public AnswerLine Step(SensorLine line)
    {
        if (line.Tick != _cycle.NextTick)
        {
            throw new BadLineException(
                FormattableString.Invariant($"tick is {line.Tick}, and must be {_cycle.NextTick}: one line for each second."));
        }

        if (_waitingUplinks.Count + line.Uplinks.Length > MostWaitingUplinks)
        {
            throw new BadLineException(
                $"uplink would leave more than {MostWaitingUplinks} waiting; flight code takes {Uplink.MostPerTick} a second.");
        }

        _line = line;

        // A simulator that flies the same scenario sends its uplinks too.
        Array.ForEach(Array.FindAll(line.Uplinks, uplink => !_scenarioUplinks.Includes(uplink)), _waitingUplinks.Enqueue);
        _events.Clear();
        StepReport report = _cycle.Run();

        RtnFrame frame = FrameAtMidSecond(_commands.Reference, _scenario.Gravity.Field);
        WireCommand[] commands = Array.ConvertAll(
            _commands.Thrusters.ToArray(),
            command => new WireCommand(command, frame.RotateToInertial(_commands.Attitude.ToRtn(command.ThrustBodyN))));
        return new(line.Tick, report.Mode, commands, [.. _events], _commands.Attitude, _commands.Reference)
        {
            OutOfService = [.. Enumerable.Range(0, commands.Length).Where(index => !_computer.Telemetry(index).InService)],
        };
    }

    void ISensorSource.Read(long tick, Span<SatelliteReading> readings) => _line.Readings.CopyTo(readings);

    int ISensorSource.ReadBaselines(long tick, Span<Baseline> baselines)
    {
        _line.Baselines.CopyTo(baselines);
        return _line.Baselines.Length;
    }

    int ISensorSource.ReadUplinks(long tick, Span<Uplink> uplinks)
    {
        int count = _scenarioUplinks.TakeDue(tick, uplinks);
        while (count < uplinks.Length && _waitingUplinks.TryDequeue(out Uplink next))
        {
            uplinks[count++] = next;
        }

        return count;
    }

    void ICommandSink.Send(long tick, in CommandFrame commands, in StepReport report) => _commands = commands;

    void ICommandSink.Notify(in FlightEvent flightEvent) =>
        _events.Add(new(flightEvent, EventWording.Of(flightEvent, _scenario, falseAlarm: false).Description));

    // The body axes turn through the second, so a thrust that is held fixed in space is best given on those of its middle.
    private static RtnFrame FrameAtMidSecond(in InertialState reference, in GravityField gravity)
    {
        const double AheadS = 0.5;
        Vector3D changeMps = AheadS * gravity.AccelerationMps2(reference.PositionM);
        Vector3D positionM = reference.PositionM + (AheadS * (reference.VelocityMps + (changeMps / 2)));
        return new(new(positionM, reference.VelocityMps + changeMps), gravity);
    }
}
