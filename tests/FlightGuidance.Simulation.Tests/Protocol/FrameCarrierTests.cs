using System.Text.Json;
using System.Text.RegularExpressions;
using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Succession;
using FlightGuidance.Protocol.Json;
using FlightGuidance.Protocol.Wire;
using FlightGuidance.Simulation.Avionics.Code;
using FlightGuidance.Simulation.Avionics.Network;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Protocol.Replay;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Tests.Runs;
using FlightGuidance.Simulation.World.Faults;
using static FlightGuidance.Simulation.Tests.Protocol.FilledFrames;

namespace FlightGuidance.Simulation.Tests.Protocol;

/// <summary>Whatever carries a frame gives back every member of it, those added after this test was written included.</summary>
internal sealed partial class FrameCarrierTests
{
    private static readonly Scenario Mission = Trio.With();

    // A member is on the wire only for the kind of sensor or uplink that it belongs to, so one entry that has it is enough.
    [Test]
    public void TheWireLosesNoMemberOfTheSensorFrame()
    {
        SensorFrame sent = Sensors(tick: 7, seed: 1);
        IEnumerable<string> arrived =
            from sensors in Enum.GetValues<SensorKind>()
            let terms = Trio.With($"errors.navigation.sensors={sensors}").ToFlightDefinition().ToWireTerms()
            let line = OverTheWire(json => new SensorLine(sent).Write(json, terms), value => SensorLine.Read(value, terms))
            from value in Values(line.Frame).Intersect(Values(sent))
            select MemberOf(value);

        Assert.That(Values(sent).Select(MemberOf).Except(arrived), Is.Empty);
    }

    [Test]
    public void TheWireLosesNoMemberOfTheCommandFrame()
    {
        (AnswerLine sent, WireTerms terms) =
            (new(7, FlightMode.Hold, Commands(seed: 1), []), Mission.ToFlightDefinition().ToWireTerms());

        AnswerLine arrived = OverTheWire(json => sent.Write(json, terms), value => AnswerLine.Read(value, terms));

        Assert.That(Values(arrived.Frame), Is.EqualTo(Values(sent.Frame)));
    }

    [Test]
    public void TheReplayLogLosesNoMember()
    {
        // The log holds only what changes, so frames here repeat, change, and go back to having no values.
        SensorFrame empty = new(3, new SatelliteReading[Satellites]);
        SensorFrame[] sensors = [Sensors(0, seed: 1), Sensors(1, seed: 1), Sensors(2, seed: 2), empty, Sensors(4, seed: 2)];
        CommandFrame[] commands = [Commands(1), Commands(2), Commands(2), new(new ThrustCommand[Satellites]), Commands(1)];
        using MemoryStream log = new();
        using (ReplayWriter writer = new(log, ReplayHeader.Of(Mission, null)))
        {
            for (int tick = 0; tick < sensors.Length; tick++)
            {
                writer.WriteTick(sensors[tick], commands[tick], satellite => (Outage)(satellite * tick % 4));
            }

            writer.Finish();
        }

        log.Position = 0;
        using ReplayReader reader = new(log);
        for (int tick = 0; tick < sensors.Length; tick++)
        {
            Assert.That(reader.TryReadTick());
            Assert.That(Values(reader.Sensors), Is.EqualTo(Values(sensors[tick])));
            Assert.That(Values(reader.Commands), Is.EqualTo(Values(commands[tick])));
            Assert.That(reader.OutageOf(1), Is.EqualTo((Outage)(tick % 4)));
        }
    }

    [Test]
    public void TheNetworkLosesNoMember()
    {
        Echo computer = new(Commands(seed: 1));
        var network = FormationNetwork.WithOneComputer(
            Mission.ToOnboardConfiguration(), new BuiltInFlight(computer), _ => Outage.None);
        CommandFrame given = new(new ThrustCommand[Satellites]);

        network.Step(Sensors(tick: 0, seed: 1), ref given);

        Assert.That(computer.Heard, Is.EqualTo(Values(Sensors(tick: 0, seed: 1))));
        Assert.That(Values(given), Is.EqualTo(Values(Commands(seed: 1))));
    }

    [Test]
    public void TheFrameHistoryLosesNoMember()
    {
        FrameHistory history = new(Satellites);
        history.Add(Sensors(tick: 0, seed: 1));
        history.Add(Sensors(tick: 1, seed: 2));

        Assert.That(history.TryRecall(0, out SensorFrame recalled));
        Assert.That(Values(recalled), Is.EqualTo(Values(Sensors(tick: 0, seed: 1))));
    }

    private static T OverTheWire<T>(Action<Utf8JsonWriter> write, Func<WireValue, T> read)
    {
        using MemoryStream line = new();
        new LineWriter(line).Write(write);
        return WireValue.Read(line.ToArray(), read);
    }

    private static string MemberOf(string value) => IndexOrValue().Replace(value, "");

    [GeneratedRegex(@"\[\d+\]| = .*")]
    private static partial Regex IndexOrValue();

    private sealed class Echo(CommandFrame answer) : IFlightCode
    {
        public string[] Heard { get; private set; } = [];

        public StepReport Step(in SensorFrame sensors, ref CommandFrame commands)
        {
            Heard = [.. Values(sensors)];
            answer.Thrusters.CopyTo(commands.Thrusters);
            commands = answer with { Thrusters = commands.Thrusters };
            return default;
        }

        public SatelliteTelemetry Telemetry(int satellite) => default;

        public bool TryTakeEvent(out FlightEvent flightEvent)
        {
            flightEvent = default;
            return false;
        }
    }
}
