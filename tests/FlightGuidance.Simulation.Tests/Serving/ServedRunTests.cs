using System.IO.Pipelines;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Protocol.Json;
using FlightGuidance.Protocol.Wire;
using FlightGuidance.Simulation.Avionics.Outside;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Loop.Observing;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies;
using FlightGuidance.Simulation.Studies.Serving;
using FlightGuidance.Simulation.Tests.Runs;

namespace FlightGuidance.Simulation.Tests.Serving;

internal sealed class ServedRunTests
{
    private const string Command = """
        commands=[{"atS": 100, "uplinkAtS": 40, "formation": "cspm", "durationS": 4500, "slewStartS": 50, "slewDurationS": 30}]
        """;

    private const string Orders = """
        orders=[{"kind": "cancel", "atS": 330, "command": 0}, {"kind": "outOfService", "atS": 380, "satellite": "B"},
          {"kind": "inService", "atS": 420, "satellite": "B"}, {"kind": "abort", "atS": 460}]
        """;

    private const string Faults = """
        faults=[{"kind": "navigationNaN", "satellite": "A", "atS": 200, "durationS": 20},
          {"kind": "navigationJump", "satellite": "B", "atS": 260, "durationS": 20},
          {"kind": "thrustStuck", "satellite": "C", "atS": 500, "announced": true},
          {"kind": "satelliteLoss", "satellite": "A", "atS": 560}]
        """;

    [Test]
    public void ARunThroughTheProtocolEqualsTheRunInProcess(
        [Values("position", "gnss")] string sensors, [Values] bool clientSendsUplinks)
    {
        Scenario scenario = Trio.With(
            "errors=harsh", $"errors.navigation.sensors={sensors}", "durationS=620", "outputStepS=1", Command, Orders, Faults);
        Recording direct = Recording.Fly(scenario).Recording;
        Recording served = new();

        Scenario onboard = clientSendsUplinks ? scenario with { Commands = [], Orders = [] } : scenario;
        Client client = new(onboard, clientSendsUplinks);
        ClosedLoop.Run(scenario, new() { FlightCode = client, Observer = served });

        Assert.That(Truth(served), Is.EqualTo(Truth(direct)));
        Assert.That(Happenings(served), Is.EqualTo(Happenings(direct)));
        Assert.That(served.Of(1)[^1].DeltaVMps, Is.Positive);
        Assert.That(
            served.Events.Select(each => each.Kind), Is.SupersetOf(["commandAccepted", "commandDone", RunEvent.FaultDetected]));

        // The truth's own axes in the middle of the second, which the slew has turned over by the end.
        foreach ((int tick, AnswerLine answer) in client.Answers.Index().SkipLast(1))
        {
            (InertialState start, InertialState end) = (direct.Samples[tick].Reference, direct.Samples[tick + 1].Reference);
            RtnFrame middle = new(new(start.PositionM + end.PositionM, start.VelocityMps + end.VelocityMps), default(Vector3D));
            foreach ((ThrustCommand command, Vector3D inertialN) in answer.Frame.Thrusters.ToArray().Zip(answer.ThrustsInertialN))
            {
                Vector3D expectedN = middle.RotateToInertial(answer.Frame.Attitude.ToRtn(command.ThrustBodyN));
                Assert.That((inertialN - expectedN).Length, Is.LessThanOrEqualTo(2e-5 * expectedN.Length));
            }
        }
    }

    // Flight code that has no commands of its own words those of an uplink differently.
    private static IEnumerable<RunEvent> Happenings(Recording flight) => flight.Events.Select(
        each => each.Kind.StartsWith("command", StringComparison.Ordinal) ? each with { Description = "" } : each);

    private static IEnumerable<object> Truth(Recording flight) => flight.Samples.SelectMany(sample =>
        sample.Satellites.ToArray().Select(each => (object)(sample.Mode, each.Inertial, each.Relative, each.MeanThrustBodyN)));

    /// <summary>Flight code at the far end of two pipes.</summary>
    private sealed class Client : IOutsideCode, IOutsideSession
    {
        private readonly Pipe _toServer = new();
        private readonly WireTerms _terms;
        private readonly LineReader _reader;
        private readonly LineWriter _writer;
        private readonly Task _server;
        private readonly bool _sendsUplinks;

        public Client(Scenario scenario, bool sendsUplinks)
        {
            Pipe fromServer = new();
            (_terms, _sendsUplinks) = (scenario.ToFlightDefinition().ToWireTerms(), sendsUplinks);
            (_reader, _writer) = (new(fromServer.Reader.AsStream(), _terms.LongestLineBytes), new(_toServer.Writer.AsStream()));
            _server = Task.Factory.StartNew(
                () =>
                {
                    using Stream output = fromServer.Writer.AsStream();
                    new FlightServer(scenario).Serve(_toServer.Reader.AsStream(), output, CancellationToken.None);
                },
                TaskCreationOptions.LongRunning);
            Assert.That(WireValue.Read(_reader.Read()!.Value, Greeting.Read).Satellites, Is.EqualTo(_terms.Satellites));
        }

        public List<AnswerLine> Answers { get; } = [];

        public string Name => "serve";

        public IOutsideSession Start(Scenario scenario, CancellationToken cancel) => this;

        public AnswerLine Answer(in SensorFrame sensors)
        {
            SensorLine line = new(_sendsUplinks ? sensors : sensors with { Uplinks = default });
            _writer.Write(json => line.Write(json, _terms));
            AnswerLine answer = WireValue.Read(_reader.Read()!.Value, value => AnswerLine.Read(value, _terms) with
            {
                ThrustsInertialN = value["commands"].List(command => command["thrustInertialN"].Vector(), 0, int.MaxValue),
            });
            Answers.Add(answer);
            return answer;
        }

        public string? End() => null;

        public void Dispose()
        {
            _toServer.Writer.Complete();
            _server.GetAwaiter().GetResult();
        }
    }
}
