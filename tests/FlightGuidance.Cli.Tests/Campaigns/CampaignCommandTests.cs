using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using static FlightGuidance.Cli.Tests.Campaigns.SmallCampaign;

namespace FlightGuidance.Cli.Tests.Campaigns;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class CampaignCommandTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    [Test]
    public void WritesOneRowForEachRunInOrder()
    {
        string[][] rows = Cells(Expected[0]);

        Assert.That(string.Join(',', rows[0]), Is.EqualTo(
            "run,seed,verdict,minDistanceM,deltaVMps,massFactor.A,massFactor.B,massFactor.C,"
            + "faultKind,faultSatellite,faultAtS,faultDurationS,"
            + "positionErrorM,velocityErrorMps,holdErrorM,detectionDelayS,falseAlarms,undetectedFaults,"
            + "baselineErrorM,baselineKnowledgeErrorM,maxSatelliteDeltaVMps,maxDistanceM,minPassiveDistanceM,reasons"));
        Assert.That(rows.Skip(1).Select(row => Number(row[0])), Is.EqualTo(Enumerable.Range(0, Runs)));
        Assert.That(rows.Select(row => row[3]), Is.Unique);
        Assert.That(
            (double?)JsonNode.Parse(Expected[1])!["metrics"]!["deltaVMps"]!["mean"],
            Is.EqualTo(rows.Skip(1).Average(row => Number(row[4]))).Within(1e-12));
    }

    [Test]
    public void BreachesAreListedByKind()
    {
        Fgsim result = Fgsim.Run(
            "campaign", "epm-hold", "--runs", "2", "--set", "durationS=2000", "--out", _folder.Root,
            "--set", """faults=[{"kind":"thrustLoss","satellite":"A"},{"kind":"thrustLoss","satellite":"B"}]""");

        string[] files = Results(_folder.Root);
        Assert.That(result.Error + result.Output, Does.Contain("2 runs broke the keep-out after a fault: 2 unavoidable, where no thrust"));
        Assert.That(files[0], Does.Contain(",breach,reasons").And.Contain(",unavoidable,"));
        Assert.That((int?)JsonNode.Parse(files[1])!["breaches"]!["unavoidable"], Is.EqualTo(2));
    }

    [Test, SetCulture("fi-FI")]
    public void TwoWorkersGiveTheSameFilesAsOne()
    {
        Assert.That(Fgsim.Run(Arguments(_folder.Root, "--workers", "2")).Status, Is.Zero);
        Assert.That(Results(_folder.Root), Is.EqualTo(Expected));
    }

    [Test]
    public void ASingleRunSaysThatItCannotReplaceACampaign()
    {
        Fgsim.Run(Arguments(_folder.Root));

        Fgsim refused = Fgsim.Run("run", "epm-hold", "--out", _folder.Root, "--force");

        Assert.That(refused.Status, Is.EqualTo(2));
        Assert.That(refused.Error, Does.Contain("holds a campaign"));
        Assert.That(Results(_folder.Root), Is.EqualTo(Expected));
    }

    [Test]
    public void AKilledCampaignResumesToTheSameFiles()
    {
        string[] Longer(string name) => Arguments(_folder[name], "--runs", "100");
        using (Process process = Start(Longer("killed")))
        {
            string journal = _folder["killed/runs.journal"];
            Await(() => new FileInfo(journal) is { Exists: true, Length: > 8000 }, "the first runs");
            process.Kill();
            process.WaitForExit();
        }

        Fgsim resumed = Fgsim.Run(Longer("killed"));
        Fgsim.Run(Longer("whole"));

        Assert.That(resumed.Error, Does.Match(@"Resuming: \d+ of 100 runs"));
        Assert.That(Results(_folder["killed"]), Is.EqualTo(Results(_folder["whole"])));
    }

    [Test]
    public void AnInterruptedCampaignLeavesNoResultAndResumes()
    {
        Fgsim interrupted = Fgsim.Run(new CancellationToken(canceled: true), Arguments(_folder.Root));

        Assert.That((interrupted.Status, File.Exists(_folder["summary.json"])), Is.EqualTo((130, false)));
        Assert.That(Fgsim.Run(Arguments(_folder.Root)).Status, Is.Zero);
        Assert.That(Results(_folder.Root), Is.EqualTo(Expected));
    }

    [Test]
    public void AFinishedCampaignRunAgainChangesNothing()
    {
        Fgsim first = Fgsim.Run(Arguments(_folder.Root));
        (string, DateTime)[] before = WriteTimes();

        Fgsim again = Fgsim.Run(Arguments(_folder.Root));

        Assert.That((again.Status, again.Output), Is.EqualTo((0, first.Output)));
        Assert.That(WriteTimes(), Is.EqualTo(before));
    }

    [TestCase("--set", "guidance.keepOutM=9", "\"keepOutM\": 10")]
    [TestCase("--seed", "2", "its seed is 1, not 2")]
    [TestCase("--runs", "6", "--runs 7")]
    [TestCase("--shard", "0/2", "it is shard 0/1, not 0/2")]
    public void AnotherCampaignIsRefusedUnlessForced(string option, string value, string expected)
    {
        Fgsim.Run(Arguments(_folder.Root));
        File.WriteAllText(_folder["notes.txt"], "mine");

        Fgsim refused = Fgsim.Run(Arguments(_folder.Root, option, value));

        Assert.That(refused.Status, Is.EqualTo(2));
        Assert.That(refused.Error, Does.Contain(expected));
        Assert.That(Results(_folder.Root), Is.EqualTo(Expected));
        Assert.That(Fgsim.Run(Arguments(_folder.Root, option, value, "--force")).Status, Is.Zero);
        Assert.That(Results(_folder.Root), Is.Not.EqualTo(Expected));
        Assert.That(File.ReadAllText(_folder["notes.txt"]), Is.EqualTo("mine"));
    }

    [Test]
    public void AUsersOwnFileIsNeverReplaced()
    {
        File.WriteAllText(_folder["scenario.json"], "mine");

        Assert.That(Fgsim.Run(Arguments(_folder.Root, "--force")).Status, Is.EqualTo(2));
        Assert.That(Directory.GetFiles(_folder.Root).Select(File.ReadAllText), Is.EqualTo(new[] { "mine" }));
    }

    [Test]
    public void AnEarlierRunIsReplacedOnlyIfForced()
    {
        Fgsim.Run("run", "epm-hold", "--set", "durationS=10", "--out", _folder["out"]);

        Assert.That(Fgsim.Run(Arguments(_folder["out"])).Error, Does.Contain("holds an earlier result"));
        Assert.That(Fgsim.Run(Arguments(_folder["out"], "--force")).Status, Is.Zero);
        Assert.That(
            Directory.GetFiles(_folder["out"]).Select(Path.GetFileName),
            Is.EquivalentTo(
                new[] { "runs.journal", "scenario.json", "runs.csv", "envelopes.csv", "summary.json", "report.html" }));
    }

    [Test]
    public void TheCommandOfAWorstRunRepeatsItExactly([Values] bool sweep)
    {
        const string Sweep = "sweep epm-hold --set durationS=60 --fail B --every 30 --after 20 --out";
        Fgsim.Run(sweep ? [.. Sweep.Split(' '), _folder["all"]] : Arguments(_folder["all"]));
        JsonNode worst = JsonNode.Parse(File.ReadAllText(_folder["all/summary.json"]))!["worstRuns"]![0]!;
        string[] row = Cells(File.ReadAllText(_folder["all/runs.csv"]))[1 + (int)worst["run"]!];
        IEnumerable<string> command = ((string)worst["command"]!).Split(' ').Skip(1).Select(
            word => word == "scenario.json" ? _folder["all/scenario.json"] : word);

        Fgsim.Run([.. command, "--out", _folder["one"]]);
        Fgsim.Run("run", _folder["one/scenario.json"], "--out", _folder["again"]);

        JsonNode summary = JsonNode.Parse(File.ReadAllText(_folder["one/summary.json"]))!;
        Assert.That(
            ((double)summary["minDistanceM"]!, (double)summary["deltaVMps"]!), Is.EqualTo((Number(row[3]), Number(row[4]))));
        Assert.That(
            File.ReadAllText(_folder["again/trajectory.csv"]), Is.EqualTo(File.ReadAllText(_folder["one/trajectory.csv"])));
    }

    [Test]
    public void ARequirementSetsTheVerdictAndTheExitStatus()
    {
        double[] fuel = [.. Cells(Expected[0]).Skip(1).Select(row => Number(row[4]))];
        double limit = fuel.Order().ElementAt(4);

        Fgsim result =
            Fgsim.Run(Arguments(_folder.Root, "--set", FormattableString.Invariant($"requirements.maxDeltaVMps={limit}")));

        Assert.That((result.Status, result.Output[..4]), Is.EqualTo((1, "FAIL")));
        Assert.That(
            Cells(Results(_folder.Root)[0]).Skip(1).Select(row => row[2]),
            Is.EqualTo(fuel.Select(each => each > limit ? "fail" : "pass")));
        Assert.That((int?)JsonNode.Parse(Results(_folder.Root)[1])!["failures"], Is.EqualTo(2));
    }

    [TestCase("--runs 0", "--runs takes")]
    [TestCase("--workers 0", "--workers takes")]
    [TestCase("--shard 3/3", "--shard takes")]
    [TestCase("--shard 1", "--shard takes")]
    [TestCase("--only 7", "are 0 to 6")]
    [TestCase("--only 1 --shard 0/2", "only one of")]
    [TestCase("--oem-version 1.0", "goes with --only")]
    [TestCase("--only 1 --oem-version 3.0", "takes 1.0 or 2.0")]
    [TestCase("--shards 4", "go with --slurm")]
    [TestCase("--slurm --sbatch short", "not 'short'")]
    [TestCase("--set dispersions.orbitPhase=[0,9]", "orbitPhaseDeg")]
    public void BadInputIsNamedAndWritesNothing(string options, string expected)
    {
        Fgsim result = Fgsim.Run(Arguments(_folder["out"], options.Split(' ')));

        Assert.That(result.Error, Does.Contain(expected));
        Assert.That((result.Status, Path.Exists(_folder["out"])), Is.EqualTo((2, false)));
    }

    public void Dispose() => _folder.Dispose();

    private static string[][] Cells(string csv) => [.. csv.TrimEnd('\n').Split('\n').Select(line => line.Split(','))];

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private (string, DateTime)[] WriteTimes() =>
        [.. Directory.GetFiles(_folder.Root).Order().Select(file => (file, File.GetLastWriteTimeUtc(file)))];
}
