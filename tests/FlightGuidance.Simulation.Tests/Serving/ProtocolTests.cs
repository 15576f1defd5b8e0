using System.Text;
using System.Text.Json.Nodes;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Protocol.Json;
using FlightGuidance.Protocol.Serving;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies.Serving;
using FlightGuidance.Simulation.Tests.Runs;

namespace FlightGuidance.Simulation.Tests.Serving;

/// <summary>The protocol as text, as someone else's simulator would write it.</summary>
internal sealed class ProtocolTests
{
    private const string Abort = """ "uplink":[{"id":7,"kind":"abort"}] """;

    private static readonly Scenario Scenario = Trio.With("errors.navigation.sensors=gnss");

    private static IEnumerable<TestCaseData> BadLines =>
    [
        new("hello", "at byte 1"),
        new("[1]", "must be an object"),
        new(Line(1, Abort)[..^4], "not one whole JSON object"),
        new(Line(1) + Line(2), "not one whole JSON object"),
        new(Line(1, Abort, "\"tick\":1"), "twice"),
        new(Line(0, Abort), "tick is 0, and must be 1"),
        new(Line(2, Abort), "tick is 2, and must be 1"),
        new("""{"tick":1.5,"readings":[{},{},{}]}""", "tick is 1.5"),
        new("""{"tick":1}""", "readings is missing"),
        new("""{"tick":1,"readings":[{},{}]}""", "readings has 2 entries, and needs 3"),
        new(WithReading("""{"inertialPositionM":[1,2]}"""), "readings[2].inertialPositionM is [1,2]"),
        new(WithReading("""{"inertialPositionM":[1,2,"3"]}"""), "readings[2].inertialPositionM[2]"),
        new(WithReading("""{"inertialPositionM":[1,2,1e999]}"""), "must be a number"),
        new(WithReading("""{"inertialPositionM":[1,2,NaN]}"""), "no bare NaN"),
        new(WithReading("""{"positionRtnM":[1,2,3]}"""), "sensors is gnss"),
        new(WithReading("""{"ageS":31}"""), "from 0 to 30"),
        new(WithReading("""{"ageS":-0.1}"""), "from 0 to 30"),
        new(WithReading("""{"sigmaM":-1}"""), "readings[2].sigmaM is -1"),
        new(WithReading("""{"reportedFailedAxes":"Q"}"""), "the letters R, T and N"),
        new(Line(1, Abort, Baseline("A", "Z")), "baselines[0].to"),
        new(Line(1, Abort, Baseline("A", "a")), "to itself"),
        new(Line(1, Baseline("A", "\\ud800")), "no character"),
        new(Line(1, Baseline("A", new string('x', 58) + "🛰🛰")), "baselines[0].to"),
        new(Line(1, Uplinks("""{"id":7,"kind":"abort"}""", """{"formation":"cspm"}""")), "uplink[1].id is missing"),
        new(Line(1, Uplinks("""{"id":7,"formation":"cspm","durationS":"shortest"}""")), "must be a number"),
    ];

    [Test]
    public void TheGreetingGivesTheNominalStates()
    {
        JsonNode greeting = Talk(Scenario)[0];
        Vector3D StartM(int satellite) => Vector(greeting["initial"]![satellite]!["inertialPositionM"]);

        Assert.That(greeting.ToJsonString(), Does.StartWith("""{"protocol":1,"satellites":["A","B","C"],"initial":[{"""));
        Assert.That((StartM(1) - StartM(2)).Length, Is.EqualTo(13).Within(1e-8));
        Assert.That(Vector(greeting["initial"]![0]!["inertialVelocityMps"]).Length, Is.EqualTo(7467).Within(10));
    }

    [TestCaseSource(nameof(BadLines))]
    public void ABadLineGetsAnErrorAndChangesNothing(string line, string message) =>
        AssertRefused(Encoding.UTF8.GetBytes(line), message);

    [Test]
    public void SoDoesOneThatIsNotUtf8() => AssertRefused(Encoding.Latin1.GetBytes(Line(1, "\"note\":\"é\"")), "not UTF-8");

    [Test]
    public void SoDoesAHugeOne() => AssertRefused(Encoding.UTF8.GetBytes(Line(1, Abort) + new string(' ', 3 << 20)), "limit");

    [Test]
    public void AHugeLineIsNotKept()
    {
        LineReader reader = new(new MemoryStream(new byte[16 << 20]), 1 << 16);
        long beforeBytes = GC.GetAllocatedBytesForCurrentThread();

        Assert.Throws<BadLineException>(() => reader.Read());

        Assert.That(GC.GetAllocatedBytesForCurrentThread() - beforeBytes, Is.LessThan(1 << 20));
        Assert.That(reader.Read(), Is.Null);
    }

    [Test]
    public void TheLastLineNeedsNoLineFeedButMustBeWhole()
    {
        Assert.That(Talk(Scenario, Encoding.UTF8.GetBytes(Line(0)))[1]["commands"]!.AsArray(), Has.Count.EqualTo(3));
        Assert.That(Talk(Scenario, Encoding.UTF8.GetBytes(Line(0)[..^1]))[1]["error"], Is.Not.Null);
    }

    [Test]
    public void HarmlessDifferencesAreTaken()
    {
        string loose = "\uFEFF{\"tick\":0.0,\"note\":[1],\"readings\":[null,{\"inertialPositionM\":null},{}],\"baselines\":null,"
            + "\"uplink\":{\"id\":7,\"kind\":\"ABORT\"}}\r";

        Assert.That(Text(Talk(Scenario, loose, "", " \r", Line(1))), Is.EqualTo(Text(Talk(Scenario, Line(0, Abort), Line(1)))));
    }

    [Test]
    public void AMisspeltMemberIsWarnedOfOnce()
    {
        const string Misspelt = """{"tick":TICK,"baseline":[],"readings":[{"age":1},null,{"ageS":1}],"estimates":false}""";
        byte[] lines = Encoding.UTF8.GetBytes($"{Misspelt.Replace("TICK", "0")}\n{Misspelt.Replace("TICK", "1")}\n");
        List<string> warnings = [];

        new FlightServer(Scenario, warnings.Add).Serve(new MemoryStream(lines), Stream.Null, CancellationToken.None);

        Assert.That(warnings, Has.Count.EqualTo(2));
        Assert.That(warnings[0], Does.Contain("tick 0").And.Contain("member baseline,").And.Contain("mean \"baselines\""));
        Assert.That(warnings[1], Does.Contain("member readings[].age,").And.Contain("mean \"ageS\""));
    }

    [Test]
    public void EstimatesComeOnlyWhenAskedFor()
    {
        JsonNode[] lines = Talk(Scenario, Line(0, "\"estimates\":true"), Line(1));
        Vector3D EstimateM(int satellite) => Vector(lines[1]["estimates"]![satellite]!["positionRtnM"]);

        Assert.That((EstimateM(1) - EstimateM(2)).Length, Is.EqualTo(13).Within(1e-6));
        Assert.That((double)lines[1]["estimates"]![2]!["sigmaM"]!, Is.Positive);
        Assert.That(lines[2]["estimates"], Is.Null);
    }

    [TestCase("""{"id":5,"formation":"CSPM","atS":900}""", "commandAccepted", "ordered")]
    [TestCase("""{"id":5,"formation":"nowhere","atS":900,"durationS":4500}""", "commandRefused", "unknownFormation")]
    [TestCase("""{"id":5,"formation":"cspm","atS":900,"durationS":-1}""", "commandRefused", "invalidTimes")]
    [TestCase("""{"id":5,"kind":"outOfService","satellite":"Z"}""", "commandRefused", "unknownSatellite")]
    [TestCase("""{"id":5,"kind":"cancel","command":4}""", "commandRefused", "unknownCommand")]
    [TestCase("""{"id":5,"kind":"dance"}""", "commandRefused", "unknownKind")]
    public void AWellFormedUplinkIsAnsweredByFlightCode(string uplink, string kind, string reason)
    {
        JsonNode answer = Events(Talk(Scenario, Line(0, Uplinks(uplink)))[1]).Single(each => (long?)each["id"] == 5);

        Assert.That(((string?)answer["kind"], (string?)answer["reason"]), Is.EqualTo((kind, reason)));
    }

    [Test]
    public void AnUplinkWithNoDurationGetsAScenariosDefault() => Assert.That(
        Scenario.ToFlightDefinition().DefaultCommandS,
        Is.EqualTo(Trio.With("""commands=[{"formation": "cspm"}]""").Commands[0].DurationS));

    [Test]
    public void UplinksBeyondATicksRoomWaitInOrder()
    {
        string many = Uplinks([.. Enumerable.Range(0, 300).Select(id => $$"""{"id":{{id}},"formation":"nowhere"}""")]);

        JsonNode[] lines = Talk(Scenario, Line(0, many), Line(1, Uplinks("""{"id":300,"formation":"nowhere"}""")));

        long[][] ids = [.. lines[1..].Select(line => Events(line).Select(each => (long?)each["id"]).OfType<long>().ToArray())];
        Assert.That(ids[0], Is.EqualTo(Enumerable.Range(0, 256)));
        Assert.That(ids[1], Is.EqualTo(Enumerable.Range(256, 45)));
    }

    [Test]
    public void TheWaitingUplinksAreBounded()
    {
        ServedFlight flight = new(Scenario.ToFlightDefinition());
        SensorFrame flood = new(0, new SatelliteReading[3]) { Uplinks = new Uplink[ServedFlight.MostWaitingUplinks + 1] };

        Assert.Throws<BadLineException>(() => flight.Step(new(flood)));
        Assert.That(
            flight.Step(new(flood with { Uplinks = default })).Events.Select(each => each.Event.CommandId), Has.All.Null);
    }

    [Test]
    public void EveryNumberReadsBackExactly()
    {
        Random random = new(1);
        double[] special = [double.NaN, double.PositiveInfinity, double.NegativeInfinity, double.Epsilon, double.MaxValue];
        IEnumerable<double> drawn =
            Enumerable.Range(0, 2000).Select(_ => BitConverter.Int64BitsToDouble(random.NextInt64(long.MinValue, long.MaxValue)));
        foreach (double value in special.Concat(drawn))
        {
            using MemoryStream stream = new();
            new LineWriter(stream).Write(json => json.WriteVector("x", new(value, -0.0, 0)));
            Vector3D read = WireValue.Read(stream.ToArray(), line => line["x"].Vector());
            Assert.That((read.X, double.IsNegative(read.Y), double.IsNegative(read.Z)), Is.EqualTo((value, true, false)));
        }
    }

    private static void AssertRefused(byte[] bad, string message)
    {
        JsonNode[] lines =
            Talk(Scenario, [.. Encoding.UTF8.GetBytes($"{Line(0)}\n"), .. bad, .. Encoding.UTF8.GetBytes($"\n{Line(1)}\n")]);

        Assert.That((string?)lines[2]["error"], Does.Contain(message));
        Assert.That(Text([.. lines[..2], .. lines[3..]]), Is.EqualTo(Text(Talk(Scenario, Line(0), Line(1)))));
    }

    private static string Line(int tick, params string[] members) =>
        $$"""{"tick":{{tick}},{{string.Join(',', members.Prepend("\"readings\":[{},{},{}]"))}}}""";

    private static string WithReading(string third) => $$"""{"tick":1,{{Abort}},"readings":[{},{},{{third}}]}""";

    private static string Baseline(string from, string to) =>
        $$""" "baselines":[{"from":"{{from}}","to":"{{to}}","inertialM":[1,2,3]}] """;

    private static string Uplinks(params string[] uplinks) => $"\"uplink\":[{string.Join(',', uplinks)}]";

    private static IEnumerable<JsonNode> Events(JsonNode answer) => answer["events"]!.AsArray().OfType<JsonNode>();

    private static Vector3D Vector(JsonNode? list) => new((double)list![0]!, (double)list[1]!, (double)list[2]!);

    private static string[] Text(JsonNode[] lines) => Array.ConvertAll(lines, line => line.ToJsonString());

    private static JsonNode[] Talk(Scenario scenario, params string[] lines) =>
        Talk(scenario, Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => $"{line}\n"))));

    private static JsonNode[] Talk(Scenario scenario, byte[] input)
    {
        using MemoryStream output = new();
        new FlightServer(scenario).Serve(new MemoryStream(input), output, CancellationToken.None);
        return [.. Encoding.UTF8.GetString(output.ToArray()).Split('\n')[..^1].Select(line => JsonNode.Parse(line)!)];
    }
}
