using FlightGuidance.Onboard;
using FlightGuidance.Protocol.Wire;
using FlightGuidance.Simulation.Avionics.Outside;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Outside;

/// <summary>The user's flight code in this process. Its answers meet the same checks as a program's.</summary>
internal sealed class OutsideLaw(Func<FlightConfiguration, IGuidanceLaw> createLaw) : IOutsideCode
{
    public string Name => "given to FlownBy";

    public IOutsideSession Start(Scenario scenario, CancellationToken cancel) => new Session(createLaw, scenario);

    private sealed class Session(Func<FlightConfiguration, IGuidanceLaw> createLaw, Scenario scenario) : IOutsideSession
    {
        private const int MostEventsPerTick = 4096;

        private readonly Timetable _timetable = new(scenario);
        private readonly ThrustCommand[] _thrusters = new ThrustCommand[scenario.Satellites.Length];
        private IGuidanceLaw? _law;
        private FlightMode _mode;

        public AnswerLine Answer(in SensorFrame sensors)
        {
            _timetable.AdvanceTo(sensors.Tick, _mode);
            Array.Clear(_thrusters);
            CommandFrame frame = new(_thrusters) { Attitude = _timetable.Attitude };
            List<WireEvent> events = [];
            try
            {
                _law ??= createLaw(scenario.ToOnboardConfiguration());
                _mode = _law.Guide(sensors, ref frame);
                while (events.Count <= MostEventsPerTick && _law.TryTakeEvent(out FlightEvent happened))
                {
                    _timetable.Note(happened);
                    events.Add(new(happened with { Tick = sensors.Tick }, ""));
                }
            }
            catch (Exception thrown) when (thrown is not OutOfMemoryException)
            {
                throw new NoAnswerException($"threw {thrown.GetType().Name}: {thrown.Message}", thrown);
            }

            if (events.Count > MostEventsPerTick)
            {
                throw new NoAnswerException($"gave more than {MostEventsPerTick} events in one second.");
            }

            return new(sensors.Tick, _mode, frame, [.. events]);
        }

        public string? End() => null;

        public void Dispose() => (_law as IDisposable)?.Dispose();
    }
}
