using System.Globalization;
using System.Text.Json.Nodes;
using CsvHelper;

namespace FlightGuidance.Cli.Tests;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class RunAndPlanTests : IDisposable
{
    private static readonly string[] CommonFiles =
        ["reference.csv", "report.html", "scenario.json", "summary.json", "trajectory.csv"];
    private static readonly string[] Commands = ["run", "plan"];

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Test]
    public void ARunWritesItsFilesAndPrintsItsFigures()
    {
        Fgsim result = Fgsim.Run("run", SampleScenario.Save(_folder, "A", "B"), "--out", _folder["out"]);

        Assert.That(result.Status, Is.Zero, result.Output + result.Error);
        Assert.That(Files("out"), Is.SupersetOf([.. CommonFiles, "A.oem", "B.oem", "events.csv", "timing.json"]));
        Assert.That(
            result.Output,
            Does.StartWith("PASS").And.Contain("Least distance").And.Contain("Arrival error").And.Contain("Passive safety"));
        Assert.That(result.Error, Does.Contain("100%"));
        Assert.That(
            Keys(Json("out/timing.json")), Is.SupersetOf(["formatVersion", "guidanceCycleUs", "allocatedBytes", "overruns"]));
        Assert.That(Keys(Json("out/timing.json")["guidanceCycleUs"]), Is.SupersetOf(["p50", "p99", "max"]));
    }

    [TestCase("run", 5, 702.5)]
    [TestCase("plan", 25, 600)]
    public void TheTrajectoryHasEveryTimeAndAddsUpToTheSummary(string command, double stepS, double endS)
    {
        Fgsim.Run(command, SampleScenario.Save(_folder, "A", "B"), "--out", _folder["out"]);
        string[][] rows = Csv("out/trajectory.csv");
        double[][] first =
            [.. rows.Where(row => row[1] == "A").Select(row => row.Where((_, column) => column != 1).Select(Number).ToArray())];
        double[] timesS = [.. Enumerable.Range(0, (int)Math.Ceiling(endS / stepS)).Select(step => step * stepS), endS];
        double deltaVMps = first.Zip(first[1..], (row, next) => (next[0] - row[0]) * row[^3..].Sum(Math.Abs)).Sum();

        Assert.That(
            string.Join(',', rows[0]),
            Is.EqualTo("timeS,satellite,rM,tM,nM,vrMps,vtMps,vnMps,xM,yM,zM,vxMps,vyMps,vzMps,arMps2,atMps2,anMps2"));
        Assert.That(string.Join(',', Csv("out/reference.csv")[0]), Is.EqualTo("timeS,xM,yM,zM,vxMps,vyMps,vzMps"));
        Assert.That(first.Select(row => row[0]), Is.EqualTo(timesS));
        Assert.That(Csv("out/reference.csv")[1..].Select(row => Number(row[0])), Is.EqualTo(timesS));
        Assert.That(first[^1][2], Is.EqualTo(-0.1).Within(0.005));
        Assert.That((double)Json("out/summary.json")["satellites"]![0]!["deltaVMps"]!, Is.EqualTo(deltaVMps).Within(0.1).Percent);
    }

    [Test]
    public void TheSummaryKeepsItsPromisedKeys()
    {
        Fgsim.Run(
            "run", SampleScenario.Save(_folder, "A", "B"), "--out", _folder["out"],
            "--set", """faults=[{"kind":"navigationOutage","satellite":"B","atS":700}]""");
        JsonNode summary = Json("out/summary.json");

        Assert.That(Keys(summary), Is.SupersetOf(
            [
                "formatVersion", "verdict", "reasons", "deltaVMps", "minDistanceM",
                "satellites", "manoeuvres", "faults", "falseAlarms",
            ]));
        Assert.That(Keys(summary["satellites"]![0]), Is.SupersetOf(["name", "deltaVMps"]));
        Assert.That(
            Keys(summary["manoeuvres"]![0]),
            Is.SupersetOf(["formation", "startS", "endS", "deltaVMps", "positionErrorM", "velocityErrorMps"]));
        Assert.That(Keys(summary["faults"]![0]), Is.SupersetOf(["satellite", "kind", "atS", "detectedAtS"]));
        Assert.That(summary["faults"]![0]!["detectedAtS"], Is.Null);
    }

    [TestCaseSource(nameof(Commands))]
    public void TheSavedScenarioGivesTheSameBytesInAnotherCulture(string command)
    {
        Fgsim.Run(
            command, SampleScenario.Save(_folder, "A", "B"), "--seed", "9", "--set", "errors=nominal", "--out", _folder["first"]);
        CultureInfo.CurrentCulture = new("sv-SE");
        Fgsim.Run(command, _folder["first/scenario.json"], "--out", _folder["second"]);

        Assert.That(Files("first"), Is.SupersetOf(CommonFiles));
        Assert.That(Differences("first", "second"), Is.Empty);
    }

    [Test]
    public void APacedRunGivesTheSameBytes()
    {
        string scenario = SampleScenario.Save(_folder, "A", "B");
        Fgsim.Run("run", scenario, "--out", _folder["batch"]);
        Fgsim.Run("run", scenario, "--realtime", "1e6", "--out", _folder["paced"]);
        Assert.That(Differences("batch", "paced"), Is.Empty);
    }

    [TestCaseSource(nameof(Commands))]
    public void ARequirementThatDoesNotHoldGivesStatusOneAndTheReason(string command)
    {
        Fgsim result = Fgsim.Run(
            command, SampleScenario.Save(_folder, "A", "B"), "--out", _folder["out"],
            "--set", "satellites.A.maxThrustN=1e-6", "--set", "requirements.arrivalPositionM=0.01");
        JsonNode summary = Json("out/summary.json");
        Assert.That((result.Status, (string?)summary["verdict"]), Is.EqualTo((1, "fail")));
        Assert.That(result.Output, Does.StartWith("FAIL").And.Contain((string)summary["reasons"]![0]!));
    }

    [TestCaseSource(nameof(Commands))]
    public void ABadScenarioLeavesNoFolder(string command)
    {
        Fgsim result = Fgsim.Run(command, "epm-to-cspm-10m", "--set", "guidance.keepOut=10", "--out", _folder["a/out"]);
        Assert.That(result.Status, Is.EqualTo(2));
        Assert.That(result.Error, Does.Contain("keepOutM"));
        Assert.That(Directory.GetFileSystemEntries(_folder.Root), Is.Empty);
    }

    [Test]
    public void EphemeridesAreOfTheVersionAskedForAndReadBack(
        [Values("run", "plan", "campaign --only 0")] string command, [Values(null, "1.0")] string? version)
    {
        string scenario = SampleScenario.Save(_folder, "A", "B");
        string[] option = version is null ? [] : ["--oem-version", version];
        string orbit = $"referenceOrbit={new JsonObject { ["kind"] = "ccsds", ["file"] = _folder["out/B.oem"] }.ToJsonString()}";

        Assert.That(Fgsim.Run([.. command.Split(' '), scenario, "--out", _folder["out"], .. option]).Status, Is.Zero);

        Assert.That(File.ReadLines(_folder["out/B.oem"]).First(), Is.EqualTo($"CCSDS_OEM_VERS = {version ?? "2.0"}"));
        Assert.That(Fgsim.Run("validate", scenario, "--set", orbit).Status, Is.Zero);
    }

    [Test]
    public void ASecondRunNeedsForce()
    {
        string[] arguments = ["plan", SampleScenario.Save(_folder, "A", "B"), "--out", _folder["out"]];
        int[] statuses = [Fgsim.Run(arguments).Status, Fgsim.Run(arguments).Status, Fgsim.Run([.. arguments, "--force"]).Status];
        Assert.That(statuses, Is.EqualTo([0, 2, 0]));
    }

    [TestCase("out/problem.mps")]
    [TestCase("elsewhere/problem.mps")]
    public void TheLinearProgramGoesWhereItIsAskedForAndReplacesNothingUnasked(string path)
    {
        string[] arguments = ["plan", SampleScenario.Save(_folder, "A", "B"), "--export-mps", _folder[path], "--out"];
        Assert.That(Fgsim.Run([.. arguments, _folder["out"]]).Status, Is.Zero);
        Assert.That(File.ReadAllText(_folder[path]), Does.Contain("COLUMNS").And.EndWith("ENDATA\n"));
        Assert.That(Fgsim.Run([.. arguments, _folder["other"]]).Error, Does.Contain("problem.mps exists"));
        Assert.That(Fgsim.Run([.. arguments, _folder["out"], "--force"]).Status, Is.Zero);
    }

    [TestCaseSource(nameof(Commands))]
    public void WhenNoDurationWorksTheVerdictIsStillWritten(string command)
    {
        Fgsim result = Fgsim.Run(
            command, SampleScenario.Save(_folder, "A", "B"), "--out", _folder["out"],
            "--set", "commands.0.durationS=shortest", "--set", "formations.moved.slots.A.positionM=[0,15,0]");
        Assert.That((result.Status, (string?)Json("out/summary.json")["verdict"]), Is.EqualTo((1, "fail")));
        Assert.That(result.Output, Does.Contain("keep-out"));
    }

    [Test]
    public void AnInterruptedRunKeepsItsOutputAndSaysSo()
    {
        Fgsim result = Fgsim.Run(
            new CancellationToken(canceled: true), "run", SampleScenario.Save(_folder, "A", "B"), "--out", _folder["out"]);
        JsonNode summary = Json("out/summary.json");
        Assert.That((result.Status, (bool?)summary["interrupted"], (string?)summary["verdict"]), Is.EqualTo((130, true, "fail")));
        Assert.That(File.ReadAllText(_folder["out/report.html"]), Does.Contain("(interrupted)"));
    }

    [TestCase("plan")]
    [TestCase("run")]
    [TestCase("bench")]
    [TestCase("campaign", "--runs", "2")]
    public void AnInterruptedSearchForADurationLeavesNothing(params string[] command)
    {
        Fgsim result = Fgsim.Run(
            new CancellationToken(canceled: true),
            [.. command, "epm-to-cspm-10m", "--set", "commands.0.durationS=shortest", "--out", _folder["out"]]);
        Assert.That((result.Status, Path.Exists(_folder["out"])), Is.EqualTo((130, false)));
    }

    [Test]
    public void TheSeedOptionTakesAnySeedThatAScenarioDoes() =>
        Assert.That(Fgsim.Run("validate", "epm-hold", "--seed", "-3", "--print").Output, Does.Contain("\"seed\": -3"));

    [Test]
    public void AwkwardNamesStayTextAndInsideTheFolder()
    {
        string[] names = SampleScenario.AwkwardNames;
        Fgsim result = Fgsim.Run("run", SampleScenario.Save(_folder, names), "--set", "durationS=600", "--out", _folder["out"]);

        Assert.That(
            Directory.GetFileSystemEntries(_folder.Root).Select(Path.GetFileName), Is.EquivalentTo(["sample.json", "out"]));
        Assert.That(Directory.GetFiles(_folder["out"], "*.oem"), Has.Length.EqualTo(names.Length).And.Unique.IgnoreCase);
        Assert.That(
            Csv("out/trajectory.csv")[1..(names.Length + 1)].Select(row => row[1]),
            Is.EqualTo(names.Select(name => name[0] == '=' ? $"'{name}" : name)));
        Assert.That(Json("out/summary.json")["satellites"]!.AsArray().Select(each => (string?)each!["name"]), Is.EqualTo(names));
        Assert.That(File.ReadAllText(_folder["out/report.html"]), Does.Not.Contain("<b id=injected>"));
        Assert.That(names.Where(name => !result.Output.Contains(name, StringComparison.Ordinal)), Is.Empty);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static IEnumerable<string> Keys(JsonNode? node) => node!.AsObject().Select(property => property.Key);

    private string[] Files(string folder) => [.. new DirectoryInfo(_folder[folder]).GetFiles().Select(file => file.Name)];

    private JsonNode Json(string path) => JsonNode.Parse(File.ReadAllText(_folder[path]))!;

    private IEnumerable<string> Differences(string first, string second) =>
        Files(first).Union(Files(second)).Except(["timing.json"])
            .Where(name => !Bytes($"{first}/{name}").SequenceEqual(Bytes($"{second}/{name}")));

    private byte[] Bytes(string path) => File.ReadAllBytes(_folder[path]);

    private string[][] Csv(string path)
    {
        using var reader = CsvReader.FromFile(_folder[path], new() { HasHeader = false });
        var rows = new List<string[]>();
        while (reader.Read())
        {
            rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetString)]);
        }

        return [.. rows];
    }
}
