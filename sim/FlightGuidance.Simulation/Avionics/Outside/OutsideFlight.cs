using FlightGuidance.Onboard;
using FlightGuidance.Protocol.Wire;
using FlightGuidance.Simulation.Avionics.Code;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Avionics.Outside;

/// <summary>Puts the user's flight code in the place of the only computer, checks its answers and fills their gaps.</summary>
internal sealed class OutsideFlight : IFlownCode, IDisposable
{
    private readonly string _name;
    private readonly Scenario _scenario;
    private readonly IOutsideSession _session;
    private readonly Timetable _timetable;
    private readonly bool[] _isPassive;
    private readonly Queue<FlightEvent> _events = new();
    private readonly List<WireEvent> _described = [];
    private int[] _outOfService = [];
    private FlightMode? _mode;

    public OutsideFlight(IOutsideCode code, Scenario scenario, CancellationToken cancel)
    {
        CheckCanFly(scenario);
        (_name, _scenario, _timetable) = (code.Name, scenario, new(scenario));
        _isPassive = [.. scenario.ToFlightConfiguration().Satellites.Select(satellite => satellite.IsPassive)];
        _session = code.Start(scenario, cancel);
    }

    public bool ReportsEstimates => false;

    public IChainOfCommand ChainOfCommand => UnbrokenChain.Instance;

    public static void CheckCanFly(Scenario scenario)
    {
        if (scenario.Computers == Computers.Each)
        {
            throw new BadInputException(
                "Your own flight code cannot fly \"computers\": \"each\", since it is one computer. Set computers=single.");
        }
    }

    /// <exception cref="FlightStoppedException">There is no answer that can be flown.</exception>
    public StepReport Step(in SensorFrame sensors, ref CommandFrame commands)
    {
        AnswerLine answer = Ask(sensors);
        TakeEvents(answer);
        _outOfService = answer.OutOfService;
        answer.Frame.Thrusters.CopyTo(commands.Thrusters);
        commands = answer.Frame with
        {
            Thrusters = commands.Thrusters,
            Attitude = answer.HasAttitude ? answer.Frame.Attitude : _timetable.Attitude,
        };
        return new(answer.Mode, GuidanceRan: false, Pivots: 0);
    }

    /// <summary>Only whether the satellite is in service is known.</summary>
    public SatelliteTelemetry Telemetry(int satellite) =>
        new() { InService = !_isPassive[satellite] && !_outOfService.Contains(satellite) };

    public bool TryTakeEvent(out FlightEvent flightEvent) => _events.TryDequeue(out flightEvent);

    public string? TakeDescription(FlightEvent taken)
    {
        // The network may give an event another tick and mode.
        int index = _described.FindIndex(each => each.Event with { Tick = taken.Tick, Mode = taken.Mode } == taken);
        string? description = index < 0 ? null : _described[index].Description;
        _described.RemoveRange(0, index + 1);
        return description;
    }

    public string? End() => _session.End() is { } predicate ? $"After the flight, the flight code {_name} {predicate}" : null;

    public void Dispose() => _session.Dispose();

    private AnswerLine Ask(in SensorFrame sensors)
    {
        try
        {
            AnswerLine answer = _session.Answer(sensors);
            return AnswerCheck.Problem(answer, sensors.Tick, _scenario) is { } problem
                ? throw new NoAnswerException(problem)
                : answer;
        }
        catch (NoAnswerException failure)
        {
            string description = $"At {Figures.Seconds(sensors.Tick)}, the flight code {_name} {failure.Message}";
            throw new FlightStoppedException(new(StopCause.FlightCode, description) { Thrown = failure.InnerException });
        }
    }

    private void TakeEvents(AnswerLine answer)
    {
        Array.ForEach(answer.Events, told => _timetable.Note(told.Event));
        FlightEvent[] due = _timetable.AdvanceTo(answer.Tick, answer.Mode);
        if (answer.Mode != _mode && !answer.Events.Any(told => told.Event.Kind == FlightEventKind.ModeChanged))
        {
            FlightEvent change = new(answer.Tick, FlightEventKind.ModeChanged, default, answer.Mode, -1, 0);
            Add(new(change, $"Mode {Figures.CamelCase(answer.Mode)}."));
        }

        _mode = answer.Mode;
        Array.ForEach(answer.Events, Add);
        Array.ForEach(due, _events.Enqueue);
    }

    private void Add(WireEvent told)
    {
        _events.Enqueue(told.Event);
        if (told.Description.Length > 0)
        {
            _described.Add(told);
        }
    }
}
