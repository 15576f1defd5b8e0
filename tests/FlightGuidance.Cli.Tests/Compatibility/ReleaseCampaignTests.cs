using System.Text.Json.Nodes;
using static FlightGuidance.Cli.Tests.Compatibility.ReleaseFiles;

namespace FlightGuidance.Cli.Tests.Compatibility;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class ReleaseCampaignTests : IDisposable
{
    private const string Campaign = "campaign ./scenarios/hold.json --after 10";
    private const string Sweep = "sweep ./scenarios/shortest.json --fail S2 --every 50 --after 20";
    private const string Unfinished = $"{Campaign} --runs 500 --out ./unfinished";

    private readonly ReleaseFiles _files = new("1.0.0");

    /// <summary>A run does not depend on how many there are, so these are the rows of the unfinished campaign too.</summary>
    private string[] FirstThreeRows => Cells(string.Join('\n', _files.Original("campaign/runs.csv").Split('\n')[..4]));

    [TestCase($"{Campaign} --runs 6", "campaign")]
    [TestCase($"{Campaign} --runs 6 --slurm", "campaign")]
    [TestCase($"{Campaign} --runs 6 --shard 1/2", "shard-1")]
    [TestCase("campaign ./campaign/scenario.json --after 10 --runs 6", "campaign")]
    [TestCase(Sweep, "sweep")]
    public void AFinishedOneOpensUnchangedAndItsJournalGivesItsResults(string command, string folder)
    {
        Fgsim result = _files.Run($"{command} --out ./{folder}");

        Assert.That(result.Status, Is.Zero, result.Error);
        Assert.That(result.Error, Does.Contain("flown by another build, fgsim 1.0.0+6b3f739"));
        AssertUnchanged($"{folder}/runs.journal", $"{folder}/runs.csv", $"{folder}/summary.json", $"{folder}/scenario.json");

        File.Delete(_files[$"{folder}/runs.csv"]);
        File.Delete(_files[$"{folder}/summary.json"]);
        Assert.That(_files.Run($"{command} --out ./{folder}").Output, Is.EqualTo(result.Output));
        AssertSameResults(folder, folder);
    }

    [Test]
    public void AnUnfinishedOneGivesItsRowsAsPartialAndGainsNone()
    {
        Fgsim result = _files.Run(Unfinished);

        JsonNode summary = JsonNode.Parse(_files.Text("unfinished/partial-results/summary.json"))!;
        Assert.That(result.Status, Is.EqualTo(2));
        Assert.That(result.Error, Does.Contain("partial: it lacks 497 runs"));
        Assert.That(Cells(_files.Text("unfinished/partial-results/runs.csv")), Is.EquivalentTo(FirstThreeRows));
        Assert.That(
            ((bool?)summary["partial"], (int?)summary["runs"], (int?)summary["missingRuns"], (string?)summary["verdict"]),
            Is.EqualTo((true, 3, 497, "fail")));
        Assert.That(_files.Text("unfinished/partial-results/report.html"), Does.Contain("partial: 3 of 500 runs were flown"));
        AssertUnchanged("unfinished/runs.journal");

        // The release keeps any result that it finds here, so it could no longer finish the campaign.
        Assert.That(
            Directory.GetFiles(_files["unfinished"]).Select(Path.GetFileName),
            Is.EquivalentTo(new[] { "runs.journal", "scenario.json" }));
    }

    [Test]
    public void ForceDiscardsTheOlderRowsAndTheirPartialResults()
    {
        _files.Run(Unfinished);

        Assert.That(_files.Run($"{Campaign} --runs 1 --out ./unfinished --force").Status, Is.Zero);
        Assert.That(File.ReadAllLines(_files["unfinished/runs.journal"]), Has.Length.EqualTo(2));
        Assert.That(_files["unfinished/partial-results"], Does.Not.Exist);
    }

    [TestCase("--runs 500 --seed 2", "its seed is 1, not 2")]
    [TestCase("--runs 501", "--runs 500")]
    [TestCase("--runs 500 --shard 0/2", "it is shard 0/1")]
    [TestCase("--runs 500 --set guidance.keepOutM=9", "\"keepOutM\": 10")]
    [TestCase("--runs 500 --set requirements.maxDeltaVMps=1", "maxDeltaVMps")]
    public void AnotherCommandIsRefusedWithAWayToReadTheRows(string options, string expected)
    {
        Fgsim result = _files.Run($"{Campaign} {options} --out ./unfinished");

        Assert.That(result.Status, Is.EqualTo(2));
        Assert.That(result.Error, Does.Contain(expected).And.Contain("fgsim merge"));
        AssertUnchanged("unfinished/runs.journal");
        _files.Run("merge ./unfinished --out ./read");
        Assert.That(Cells(_files.Text("read/partial-results/runs.csv")), Is.EquivalentTo(FirstThreeRows));
    }

    [Test]
    public void AScenarioThatLacksKeysOfThisBuildIsTheSameScenario()
    {
        ChangeStoredScenario("campaign", scenario => Assert.That(scenario.Remove("faultManagement")));

        Assert.That(_files.Run($"{Campaign} --runs 6 --out ./campaign").Status, Is.Zero);
    }

    [Test]
    public void AShortestDurationIsTheOneThatWasFlown()
    {
        ChangeStoredScenario("sweep", scenario => (scenario["durationS"], scenario["commands"]![0]!["durationS"]) = (99, 99));
        string to = $"{JsonNode.Parse(_files.Original("sweep/scenario.json"))!["durationS"]}";

        Fgsim result = _files.Run($"{Sweep} --to {to} --out ./sweep");

        Assert.That(result.Status, Is.Zero, result.Error);
    }

    [Test]
    public void ShardsMergeInPartAndThenWhole()
    {
        Fgsim part = _files.Run("merge ./shard-1 --out ./whole");

        Assert.That(part.Status, Is.EqualTo(2));
        Assert.That(part.Error, Does.Contain("Shard 0/2 is missing"));
        Assert.That(
            Cells(_files.Text("whole/partial-results/runs.csv")), Is.EquivalentTo(Cells(_files.Original("shard-1/runs.csv"))));

        Assert.That(_files.Run("merge ./shard-1 ./shard-0 --out ./whole").Status, Is.Zero);
        AssertSameResults("whole", "campaign");
        Assert.That(_files["whole/partial-results"], Does.Not.Exist);
    }

    [Test]
    public void ShardsOfTwoBuildsDoNotMerge()
    {
        _files.Run($"{Campaign} --runs 6 --shard 1/2 --out ./new");

        Fgsim result = _files.Run("merge ./shard-0 ./new --out ./whole");

        Assert.That(result.Error, Does.Contain("new is foreign: it was flown by fgsim"));
        Assert.That((result.Status, Path.Exists(_files["whole"])), Is.EqualTo((2, false)));
    }

    [Test]
    public void TheShardsOfASlurmCampaignThatWasNeverMergedGiveTheirRows()
    {
        Directory.CreateDirectory(_files["cluster/slurm/2-shards"]);
        File.WriteAllText(_files["cluster/runs.journal"], $"{_files.Original("campaign/runs.journal").Split('\n')[0]}\n");
        Array.ForEach(["shard-0", "shard-1"], name => Directory.Move(_files[name], _files[$"cluster/slurm/2-shards/{name}"]));

        Assert.That(_files.Run($"{Campaign} --runs 6 --slurm --shards 2 --out ./cluster").Status, Is.Zero);
        AssertSameResults("cluster", "campaign");
    }

    public void Dispose() => _files.Dispose();

    private void AssertUnchanged(params string[] paths) =>
        Assert.That(paths.Select(_files.Text), Is.EqualTo(paths.Select(_files.Original)));

    /// <summary>A column that the release did not have must be empty, not zero.</summary>
    private void AssertSameResults(string folder, string original)
    {
        Assert.That(Cells(_files.Text($"{folder}/runs.csv")), Is.EquivalentTo(Cells(_files.Original($"{original}/runs.csv"))));
        Assert.That(
            Values(_files.Original($"{original}/summary.json")), Is.SubsetOf(Values(_files.Text($"{folder}/summary.json"))));
        Assert.That(_files.Text($"{folder}/report.html"), Does.Contain("flown by fgsim 1.0.0"));
    }

    private void ChangeStoredScenario(string folder, Action<JsonObject> change)
    {
        string[] lines = File.ReadAllLines(_files[$"{folder}/runs.journal"]);
        JsonNode header = JsonNode.Parse(lines[0])!;
        JsonObject scenario = JsonNode.Parse((string)header["scenarioJson"]!)!.AsObject();
        change(scenario);
        header["scenarioJson"] = scenario.ToJsonString();
        File.WriteAllText(_files[$"{folder}/runs.journal"], string.Join('\n', [header.ToJsonString(), .. lines[1..], ""]));
    }
}
