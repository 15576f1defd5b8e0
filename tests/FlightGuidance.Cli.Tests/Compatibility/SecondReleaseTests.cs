using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using FlightGuidance.Cli.Shell;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Protocol.Replay;
using FlightGuidance.Simulation.World.Faults;
using static FlightGuidance.Cli.Tests.Compatibility.ReleaseFiles;

namespace FlightGuidance.Cli.Tests.Compatibility;

/// <summary>The files of release 1.1.0. No test here needs today's flight code to fly as that release did.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class SecondReleaseTests : IDisposable
{
    private readonly ReleaseFiles _files = new("1.1.0");

    [Test]
    public void AScenarioKeepsEveryValue([Values("scenarios", "resolved")] string form, [Values("steer", "keep")] string name)
    {
        Fgsim result = _files.Run($"validate ./{form}/{name}.json --print");

        Assert.That(result.Status, Is.Zero, result.Error);
        Assert.That(Values(_files.Original($"resolved/{name}.json")), Is.SubsetOf(Values(result.Output)));
    }

    [Test]
    public void ARunIsComparedAndIsFlownAgainWithEveryFileKeyAndColumn()
    {
        string[] names = [.. Directory.GetFiles(_files["run"]).Select(Path.GetFileName).OfType<string>()];

        Fgsim flown = _files.Run("run ./run/scenario.json --out ./again");
        Fgsim compared = _files.Run("compare ./run ./again --out ./both");

        Assert.That(flown.Status, Is.AnyOf(0, 1), flown.Error);
        Assert.That(names.Select(name => _files[$"again/{name}"]), Has.All.Exist);
        Assert.That(Keys(_files.Original("run/summary.json")), Is.SubsetOf(Keys(_files.Text("again/summary.json"))));
        foreach (string name in names.Where(name => Path.GetExtension(name) == ".csv"))
        {
            Assert.That(_files.Text($"again/{name}"), Does.StartWith(_files.Original($"run/{name}").Split('\n')[0]), name);
        }

        Assert.That(compared.Output, Does.Contain("The scenarios are the same").And.Contain("0.183 cm/s"));
    }

    [Test]
    public void ALogIsReadWhole()
    {
        using FileStream log = File.OpenRead(_files["run/replay.fglog"]);
        using var raw = new BinaryReader(log);
        raw.ReadBytes(ReplayLog.Signature.Length + sizeof(int));
        string header = raw.ReadString();
        log.Position = 0;

        using var reader = new ReplayReader(log);
        List<(Baseline[] Baselines, Uplink[] Uplinks, ThrustCommand Steered, Outage OutageOfB)> ticks = [];
        while (reader.TryReadTick())
        {
            SensorFrame frame = reader.Sensors;
            ticks.Add(
                (frame.Baselines.ToArray(), frame.Uplinks.ToArray(), reader.Commands.Thrusters.Span[1], reader.OutageOf(1)));
        }

        Assert.That(Values(header), Is.SubsetOf(Values(JsonSerializer.Serialize(reader.Header, ReplayLog.HeaderFormat))));
        Assert.That((reader.FormatVersion, ticks.Count), Is.EqualTo((2, 121)));

        // By the scenario, the two are 40 m apart, B's link is lost from 5 s to 9 s, and uplinks come at 20 s and 110 s.
        Assert.That(ticks[0].Baselines.Single().InertialM.Length, Is.EqualTo(40).Within(0.1));
        Assert.That(TicksWhere(tick => ticks[tick].OutageOfB != Outage.None), Is.EqualTo(Enumerable.Range(5, 4)));
        Assert.That(TicksWhere(tick => ticks[tick].Uplinks is not []), Is.EqualTo(new List<int> { 20, 110 }));
        Assert.That(ticks[50].Steered.PointingBody.Length, Is.EqualTo(1).Within(1e-9));

        IEnumerable<int> TicksWhere(Func<int, bool> holds) => Enumerable.Range(0, ticks.Count).Where(holds);
    }

    [Test]
    public void ALogReplays()
    {
        Fgsim result = _files.Run("replay ./run");

        Assert.That(result.Status, Is.EqualTo(result.Output.StartsWith("PASS", StringComparison.Ordinal) ? 0 : 1), result.Error);
        Assert.That(result.Output, Does.Contain("121 ticks").And.Contain("The flight code has changed since this log"));
    }

    [TestCase("campaign", "--after 10 --runs 3")]
    [TestCase("sweep", "--fail S2 --every 100 --after 20")]
    [TestCase("trade", "--vary guidance.keepOutM=10,20")]
    public void AJournalGivesItsResults(string kind, string options)
    {
        File.Delete(_files[$"{kind}/runs.csv"]);
        File.Delete(_files[$"{kind}/summary.json"]);

        Fgsim result = _files.Run($"{kind} ./scenarios/keep.json {options} --out ./{kind}");

        Assert.That(result.Status, Is.Zero, result.Error);
        Assert.That(result.Error, Does.Contain("flown by another build, fgsim 1.0.0+c3d6e99"));
        Assert.That(_files.Text($"{kind}/runs.journal"), Is.EqualTo(_files.Original($"{kind}/runs.journal")));
        Assert.That(Cells(_files.Text($"{kind}/runs.csv")), Is.EquivalentTo(Cells(_files.Original($"{kind}/runs.csv"))));
        Assert.That(
            Values(_files.Original($"{kind}/summary.json")).Where(value => value != "$.flownBy = "),
            Is.SubsetOf(Values(_files.Text($"{kind}/summary.json"))));
    }

    [Test]
    public void ASimulatorOfProtocol1GetsEveryMemberAndTheSameAnswersToItsUplinks()
    {
        using MemoryStream output = new();
        Terminal terminal = new(TextWriter.Null, TextWriter.Null)
        {
            OpenInputBytes = () => File.OpenRead(_files["serve/input.jsonl"]),
            OpenOutputBytes = () => output,
        };

        int status = Application.Run(["serve", _files["scenarios/steer.json"], "--set", "computers=single"], terminal);

        string[] before = _files.Original("serve/output.jsonl").TrimEnd().Split('\n');
        string[] now = Encoding.UTF8.GetString(output.ToArray()).TrimEnd().Split('\n');
        Assert.That((status, now.Length), Is.EqualTo((0, before.Length)));
        Assert.That(now[0], Does.StartWith("""{"protocol":1,"satellites":["A","B"]"""));
        Assert.That(now.Select(IsError), Is.EqualTo(before.Select(IsError)));
        Assert.That(now.SelectMany(UplinkAnswers), Is.EqualTo(before.SelectMany(UplinkAnswers)));
        Assert.That(Members(before), Is.SubsetOf(Members(now)));

        static bool IsError(string line) => JsonNode.Parse(line)!["error"] is not null;

        static IEnumerable<string> Members(string[] lines) =>
            lines.SelectMany(Keys).Select(path => string.Concat(path.Where(letter => !char.IsDigit(letter)))).Distinct();

        static IEnumerable<string> UplinkAnswers(string line) =>
            from raised in JsonNode.Parse(line)!["events"]?.AsArray() ?? []
            where (string?)raised["kind"] is "commandAccepted" or "commandRefused"
            select $"{raised["id"]} {raised["kind"]} {raised["reason"]}";
    }

    public void Dispose() => _files.Dispose();
}
