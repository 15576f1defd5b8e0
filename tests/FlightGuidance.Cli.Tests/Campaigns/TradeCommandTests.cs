using System.Text.Json.Nodes;

namespace FlightGuidance.Cli.Tests.Campaigns;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class TradeCommandTests : IDisposable
{
    private const string Duration = "commands.0.durationS";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestCase("run")]
    [TestCase("plan")]
    public void EachPointIsWhatSetWouldGive(string command)
    {
        string[] plan = command == "plan" ? ["--plan"] : [];
        Fgsim result = Trade("trade", ["--vary", $"{Duration}=400:600:200", "--vary", "guidance.keepOutM=10,25", .. plan]);
        Fgsim.Run(command, _folder["sample.json"], "--set", $"{Duration}=600", "--out", _folder["alone"]);

        Dictionary<string, string>[] rows = Results.Rows(_folder["trade"], "runs.csv");
        Assert.That(result.Status, Is.EqualTo(1), result.Error);
        Assert.That(
            rows.Select(row => $"{row[Duration]} {row["guidance.keepOutM"]} {row["verdict"]}"),
            Is.EqualTo("400 10 pass;400 25 fail;600 10 pass;600 25 fail".Split(';')));
        Assert.That(rows[2].Number("deltaVMps"), Is.EqualTo((double)Results.Summary(_folder["alone"])["deltaVMps"]!));

        // Over a short time a move costs about twice its length over its duration, so the slower one is the cheaper.
        JsonNode best = Results.Summary(_folder["trade"])["best"]!;
        Assert.That(((int)best["run"]!, (double)best["values"]![Duration]!), Is.EqualTo((2, 600.0)));
        Assert.That(result.Output, Does.Contain($"best feasible point is {Duration}=600, guidance.keepOutM=10"));
    }

    [Test]
    public void ShardsFlownFromTheKeptScenarioMergeIntoTheWhole()
    {
        string[] vary = ["--vary", "formations.moved.slots.A.positionM=[0,-0.1,0],[0,-0.2,0]", "--vary", "errors=none,nominal"];
        Trade("whole", [.. vary, "--seed", "5", "--set", "requirements.arrivalPositionM=1"]);
        foreach (int shard in new[] { 0, 1 })
        {
            Fgsim.Run(["trade", _folder["whole/scenario.json"], .. vary, "--shard", $"{shard}/2", "--out", _folder[$"{shard}"]]);
        }

        Fgsim merged = Fgsim.Run("merge", _folder["0"], _folder["1"], "--out", _folder["merged"]);
        Assert.That(merged.Status, Is.Zero, merged.Error);
        Assert.That(SmallCampaign.Results(_folder["merged"]), Is.EqualTo(SmallCampaign.Results(_folder["whole"])));
        Assert.That(Trade("whole", vary).Error, Does.Contain("holds another campaign"));
    }

    [Test]
    public void TheKeptScenarioFindsItsOrbitFileHoweverItWasNamed([Values] bool isOverride)
    {
        string orbit = Path.Combine(Checkout.Root, "tests", "Release", "1.0.0", "scenarios", "reference.opm");
        File.Copy(orbit, _folder["beside.opm"]);
        JsonNode scenario = JsonNode.Parse(File.ReadAllText(SampleScenario.Save(_folder, "A", "B")))!;
        scenario["referenceOrbit"] = new JsonObject { ["kind"] = "ccsds", ["file"] = "beside.opm" };
        File.WriteAllText(_folder["sample.json"], scenario.ToJsonString());
        string[] set = isOverride ? ["--set", $"referenceOrbit.file={Path.GetRelativePath(".", orbit)}"] : [];
        string[] rest = ["--vary", "seed=1,2", "--plan", "--out", _folder["trade"]];

        Fgsim.Run(["trade", _folder["sample.json"], .. set, .. rest]);
        Assert.That(Fgsim.Run(["trade", _folder["trade/scenario.json"], .. rest]).Error, Does.Contain("Nothing is left to fly"));
    }

    [Test]
    public void APointThatEndsBeforeItsCommandIsNeverTheBest()
    {
        Fgsim result = Trade("trade", ["--vary", $"{Duration}=600,3000"]);

        Assert.That(result.Output, Does.StartWith("PASS (incomplete)"));
        Assert.That((int)Results.Summary(_folder["trade"])["best"]!["run"]!, Is.Zero);
    }

    [Test]
    public void APassiveRequirementIsCheckedOverItsWholeDrift()
    {
        // A satellite at rest 1 m above another falls behind by 38 m in an orbit.
        Trade(
            "trade",
            [
                "--vary", "passiveSafety.durationS=60,6000", "--set", "formations.moved.slots.B.positionM=[1,20,0]",
                "--set", "requirements.minPassiveDistanceM=15",
            ]);

        Assert.That(Results.Rows(_folder["trade"], "runs.csv").Select(row => row["verdict"]), Is.EqualTo("pass fail".Split(' ')));
    }

    [TestCase("guidance.keepOutM", "expected PATH=")]
    [TestCase("guidance.keepOutM=1:5", "FROM:TO:STEP")]
    [TestCase("guidance.keepOutM=1:5:0", "STEP must lead")]
    [TestCase("guidance.keepOutM=5:1:1", "STEP must lead")]
    [TestCase("guidance.keepOutM=1:1e9:1", "at most 20000")]
    [TestCase("guidance.keepOutM=1,,2", "empty")]
    [TestCase("guidance.keepOutM=1,1.0", "twice")]
    [TestCase("guidance.keepOutM=5,-5", "guidance.keepOutM=-5, the scenario is not valid")]
    [TestCase("guidance.keepOtM=5,6", "Did you mean")]
    public void BadValuesAreRefusedBeforeAnythingIsWritten(string vary, string expected)
    {
        Fgsim result = Trade("trade", ["--vary", vary]);

        Assert.That(result.Status, Is.EqualTo(2));
        Assert.That(result.Error, Does.Contain(expected));
        Assert.That(_folder["trade"], Does.Not.Exist);
    }

    [Test]
    public void AFinishedCampaignIsExtendedToWhatALongerOneGives()
    {
        Fgsim.Run(SmallCampaign.Arguments(_folder.Root, "--runs", "3"));
        Fgsim longer = Fgsim.Run(SmallCampaign.Arguments(_folder.Root));

        Assert.That(longer.Error, Does.Contain("3 of 7 runs are saved").And.Contain("Flying 4 runs"));
        Assert.That(Fgsim.Run(SmallCampaign.Arguments(_folder.Root)).Error, Does.Contain("Nothing is left to fly"));
        Assert.That(Fgsim.Run(SmallCampaign.Arguments(_folder.Root, "--runs", "3")).Status, Is.EqualTo(2));
        Assert.That(Fgsim.Run(SmallCampaign.Arguments(_folder.Root, "--runs", "9", "--seed", "8")).Status, Is.EqualTo(2));
        Assert.That(SmallCampaign.Results(_folder.Root), Is.EqualTo(SmallCampaign.Expected));
    }

    private Fgsim Trade(string output, string[] options) =>
        Fgsim.Run(["trade", SampleScenario.Save(_folder, "A", "B"), .. options, "--out", _folder[output]]);
}
