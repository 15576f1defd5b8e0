using System.Text.Json;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Common;
using FlightGuidance.Simulation.Protocol.Replay;
using static FlightGuidance.Cli.Tests.Compatibility.ReleaseFiles;

namespace FlightGuidance.Cli.Tests.Compatibility;

/// <summary>The scenarios of release 1.0.0, and the folder and replay log of a run.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class ReleaseRunTests : IDisposable
{
    private const string Changed = "The flight code has changed since this log was written";

    private readonly ReleaseFiles _files = new("1.0.0");

    [Test]
    public void AScenarioKeepsEveryValue(
        [Values("scenarios", "resolved")] string form, [Values("hold", "move", "shortest")] string name)
    {
        Fgsim result = _files.Run($"validate ./{form}/{name}.json --print");

        Assert.That(result.Status, Is.Zero, result.Error);
        Assert.That(Values(_files.Original($"resolved/{name}.json")), Is.SubsetOf(Values(result.Output)));
    }

    [Test]
    public void ARunIsFlownAgainOverItsFolderWithEveryFileKeyAndColumn()
    {
        string[] names = [.. Directory.GetFiles(_files["run"]).Select(file => $"run/{Path.GetFileName(file)}")];
        Assert.That(_files.Run("run ./run/scenario.json --out ./run").Error, Does.Contain("holds an earlier result"));

        Fgsim result = _files.Run("run ./run/scenario.json --out ./run --force");

        Assert.That(result.Status, Is.Zero, result.Error + result.Output);
        Assert.That(names.Select(name => _files[name]), Has.All.Exist);
        Assert.That(Keys(_files.Original("run/summary.json")), Is.SubsetOf(Keys(_files.Text("run/summary.json"))));
        foreach (string name in names.Where(name => Path.GetExtension(name) == ".csv"))
        {
            Assert.That(_files.Text(name), Does.StartWith(_files.Original(name).Split('\n')[0]), name);
        }
    }

    [Test]
    public void AnEphemerisOfARunIsAReferenceOrbit()
    {
        string[] firstState = _files.Original("run/S1.oem").Split('\n').First(line => line is ['2', ..]).Split(' ');
        string orbit = $"referenceOrbit={JsonSerializer.Serialize(new { kind = "ccsds", file = _files["run/S1.oem"] })}";

        Fgsim result = Fgsim.Run("validate", _files["scenarios/move.json"], "--set", orbit, "--print");

        Assert.That(result.Status, Is.Zero, result.Error);
        using var scenario = JsonDocument.Parse(result.Output);
        Assert.That(
            scenario.RootElement.GetProperty("referenceOrbit").GetProperty("positionM").Deserialize<double[]>(),
            Is.EqualTo(firstState[1..4].Select(kilometres => 1000 * JsonSerializer.Deserialize<double>(kilometres)))
                .Within(1e-6));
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
        List<(bool Measured, bool ShutOff)> ticks = [];
        while (reader.TryReadTick())
        {
            ticks.Add((
                reader.Sensors.Satellites.Span[0].PositionRtnM is not null,
                reader.Commands.Thrusters.Span[1].ShutOffAxes.HasFlag(BodyAxes.Y)));
        }

        Assert.That(Values(header), Is.SubsetOf(Values(JsonSerializer.Serialize(reader.Header, ReplayLog.HeaderFormat))));
        Assert.That(ticks, Has.Count.EqualTo(301));

        // By events.csv, S1 has an outage from 10 s to 15 s, and the stuck thruster of S2 is found at 223 s.
        Assert.That(ticks[11..15].Select(tick => tick.Measured), Has.All.False);
        Assert.That(ticks.FindIndex(tick => tick.ShutOff), Is.EqualTo(223));
    }

    [Test]
    public void ALogReplaysAndSaysWhetherTheFlightCodeHasChanged()
    {
        Fgsim result = _files.Run("replay ./run");

        Assert.That(result.Status, Is.EqualTo(result.Output.StartsWith("PASS", StringComparison.Ordinal) ? 0 : 1), result.Error);
        Assert.That(result.Output, Does.Contain("301 ticks"));
        Assert.That(
            result.Output,
            SourceIdentity.OfFlightCode == ReplayLog.FlightCodeOfFormat1 ? Does.Not.Contain(Changed) : Does.Contain(Changed));
    }

    [Test]
    public void AChangeOfTheFlightCodeIsToldWhetherOrNotTheCommandsMatch([Values] bool changed, [Values] bool matching)
    {
        _files.Run("run ./scenarios/hold.json --set durationS=20 --out ./new");
        using (var reader = new ReplayReader(new MemoryStream(File.ReadAllBytes(_files["new/replay.fglog"]))))
        using (FileStream log = File.Create(_files["new/replay.fglog"]))
        using (var writer = new ReplayWriter(log, changed ? reader.Header with { FlightCode = "0123" } : reader.Header))
        {
            while (reader.TryReadTick())
            {
                CommandFrame commands = matching ? reader.Commands : reader.Commands with { Attitude = default };
                writer.WriteTick(reader.Sensors, commands, reader.OutageOf);
            }

            writer.Finish();
        }

        Fgsim result = _files.Run("replay ./new");

        Assert.That(result.Status, Is.EqualTo(matching ? 0 : 1));
        Assert.That(result.Output, changed ? Does.Contain($"{Changed}: it was 0123") : Does.Not.Contain(Changed));
    }

    public void Dispose() => _files.Dispose();
}
