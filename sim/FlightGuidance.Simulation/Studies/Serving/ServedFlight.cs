using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Loop.Observing;
using FlightGuidance.Simulation.Protocol.Json;
using FlightGuidance.Simulation.Protocol.Wire;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Studies.Serving;

/// <summary>Flight code that makes one step for each of a simulator's lines.</summary>
internal sealed class ServedFlight
{
    public const int MostWaitingUplinks = 1 << 16;

    private readonly Scenario _scenario;
    private readonly FlightComputer _computer;
    private readonly ScenarioUplinks _scenarioUplinks;
    private readonly Queue<Uplink> _waitingUplinks = new();
    private readonly Uplink[] _uplinksOfTick = new Uplink[Uplink.MostPerTick];
    private CommandFrame _commands;
    private long _nextTick;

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
        _commands = new(new ThrustCommand[scenario.Satellites.Length]);
    }

    /// <returns>The answer, whose frame lasts until the next step.</returns>
    /// <exception cref="BadLineException">The line cannot be taken now. Nothing has changed.</exception>
    public AnswerLine Step(SensorLine request)
    {
        SensorFrame line = request.Frame;
        if (line.Tick != _nextTick)
        {
            throw new BadLineException(
                FormattableString.Invariant($"tick is {line.Tick}, and must be {_nextTick}: one line for each second."));
        }

        if (_waitingUplinks.Count + line.Uplinks.Length > MostWaitingUplinks)
        {
            throw new BadLineException(
                $"uplink would leave more than {MostWaitingUplinks} waiting; flight code takes {Uplink.MostPerTick} a second.");
        }

        StepReport report = _computer.Step(line with { Uplinks = TakeUplinks(line) }, ref _commands);
        _nextTick++;

        ThrustCommand[] commands = _commands.Thrusters.ToArray();
        RtnFrame frame = FrameAtMidSecond(_commands.Reference, _scenario.Gravity.Field);
        return new(line.Tick, report.Mode, _commands, [.. TakeEvents()])
        {
            ThrustsInertialN = [.. commands.Select(each => frame.RotateToInertial(_commands.Attitude.ToRtn(each.ThrustBodyN)))],
            Estimates = request.WantsEstimates ? [.. Enumerable.Range(0, commands.Length).Select(_computer.Telemetry)] : [],
            OutOfService = [.. Enumerable.Range(0, commands.Length).Where(index => !_computer.Telemetry(index).InService)],
        };
    }

    // The scenario's own uplinks go first, and those of the line wait their turn.
    private ReadOnlyMemory<Uplink> TakeUplinks(in SensorFrame line)
    {
        foreach (Uplink uplink in line.Uplinks.Span)
        {
            // A simulator that flies the same scenario sends the scenario's uplinks too.
            if (!_scenarioUplinks.Includes(uplink))
            {
                _waitingUplinks.Enqueue(uplink);
            }
        }

        int count = _scenarioUplinks.TakeDue(line.Tick, _uplinksOfTick);
        while (count < _uplinksOfTick.Length && _waitingUplinks.TryDequeue(out Uplink next))
        {
            _uplinksOfTick[count++] = next;
        }

        return _uplinksOfTick.AsMemory(0, count);
    }

    private IEnumerable<WireEvent> TakeEvents()
    {
        while (_computer.TryTakeEvent(out FlightEvent flightEvent))
        {
            yield return new(flightEvent, EventWording.Of(flightEvent, _scenario, falseAlarm: false).Description);
        }
    }

    // The body axes turn through the second, so a thrust that is held fixed in space is best given on those of its middle.
    private static RtnFrame FrameAtMidSecond(in InertialState reference, in GravityField gravity)
    {
        const double AheadS = 0.5;
        Vector3D changeMps = AheadS * gravity.AccelerationMps2(reference.PositionM);
        Vector3D positionM = reference.PositionM + (AheadS * (reference.VelocityMps + (changeMps / 2)));
        return new(new(positionM, reference.VelocityMps + changeMps), gravity);
    }
}
