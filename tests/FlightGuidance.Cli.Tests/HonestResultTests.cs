using System.Text.Json.Nodes;
using FlightGuidance.Reporting.Files;
using FlightGuidance.Reporting.Runs;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Cli.Tests;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class HonestResultTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    private JsonNode Summary => Results.Summary(_folder["out"]);

    public void Dispose() => _folder.Dispose();

    [TestCase("run", "errors=none")]
    [TestCase("run", "errors=harsh")]
    [TestCase("run", "errors.thrusters.model=coldGas")]
    [TestCase("plan", "errors=none")]
    public void TheBurnsAddUpToTheSummaryAndObeyNewton(string command, string errors)
    {
        Sample(command, "--set", errors, "--set", "errors.massError=0");

        Dictionary<string, string>[] burns = Results.Rows(_folder["out"], "burns.csv");
        foreach (string figure in new[] { "deltaVMps", "propellantKg" })
        {
            double total = Summary["satellites"]!.AsArray().Sum(satellite => (double)satellite![figure]!);
            Assert.That(burns.Sum(burn => burn.Number(figure)), Is.Positive.And.EqualTo(total).Within(1e-10).Percent);
        }

        double impulseNs =
            burns.Sum(burn => Math.Abs(burn.Number("meanThrustN")) * (burn.Number("endS") - burn.Number("startS")));
        Assert.That(impulseNs / 100, Is.EqualTo((double)Summary["deltaVMps"]!).Within(1).Percent);
        Assert.That(burns.Select(burn => burn.Number("startS")), Is.Ordered);
        Assert.That(burns[0]["startUtc"], Does.StartWith("2026-01-01T00:0"));
    }

    [Test]
    public void AStuckThrusterIsOneBurnFromItsStartToItsEnd()
    {
        Sample(
            "run", "--set", "guidance.enabled=false", "--set", "faultManagement.enabled=false",
            "--set", """faults=[{"kind":"thrustStuck","satellite":"B","axis":"T","atS":10.25,"durationS":130.5}]""");

        Dictionary<string, string> burn = Results.Rows(_folder["out"], "burns.csv").Single();
        Assert.That((burn["satellite"], burn["axis"], burn["startUtc"]), Is.EqualTo(("B", "y", "2026-01-01T00:00:10.250Z")));
        Assert.That((burn.Number("startS"), burn.Number("endS")), Is.EqualTo((10.25, 140.75)));
        Assert.That(burn.Number("deltaVMps"), Is.EqualTo(0.025 * 130.5 / 100).Within(0.01).Percent);
    }

    [Test]
    public void APulseIsABurnAtFullThrust()
    {
        Sample("run", "--set", "errors.thrusters.model=coldGas");

        Dictionary<string, string>[] burns = Results.Rows(_folder["out"], "burns.csv");
        Assert.That(burns.Select(burn => burn.Number("endS") - burn.Number("startS")), Has.Some.LessThan(0.9));
        Assert.That(burns.Select(burn => Math.Abs(burn.Number("meanThrustN"))), Is.All.EqualTo(0.025).Within(1e-9));
    }

    [Test]
    public void TheReportShowsAFitAboveItsThresholdOnlyAfterTheFault()
    {
        Sample("run", "--set", "errors=nominal", "--set", """faults=[{"kind":"thrustStuck","satellite":"B","atS":300}]""");

        JsonNode figure = Results.Chart(_folder["out"], "Best fault fit");
        JsonNode line = figure["lines"]!.AsArray().Single(each => (string)each!["name"]! == "B")!;
        double firstAboveS = (double)line["x"]!.AsArray().Zip(line["y"]!.AsArray())
            .First(point => (double)point.Second! > (double)figure["limits"]![0]!["value"]!).First!;
        Assert.That(firstAboveS, Is.InRange(300, (double)Summary["faults"]![0]!["detectedAtS"]!));
    }

    [Test]
    public void ASweepLeadsWithTheClearanceAfterTheFailure()
    {
        // A starts 20 m from B and has moved 10 cm further off when B fails.
        Fgsim result = Sample("sweep", "--fail", "B", "--every", "1", "--from", "650", "--to", "650", "--after", "10");

        Assert.That((double)Summary["minDistanceM"]!, Is.EqualTo(20).Within(0.01));
        Assert.That((double)Summary["minDistanceAfterFaultM"]!, Is.EqualTo(20.1).Within(0.01));
        Assert.That(result.Output.Split('\n')[0], Does.Contain("0 of 1 run failed; the least distance after the failure is 20."));
    }

    [Test]
    public void EachRequirementIsListedWithItsFigure([Values("run", "plan")] string command)
    {
        Sample(command, "--set", "requirements.maxDeltaVMps=1e-5", "--set", "requirements.maxDistanceM=30");

        Dictionary<string, JsonNode> listed =
            Summary["requirements"]!.AsArray().ToDictionary(each => (string)each!["name"]!, each => each!);
        Assert.That(listed.Single(each => !(bool)each.Value["met"]!).Key, Is.EqualTo("maxDeltaVMps"));
        Assert.That((double)listed["maxDistanceM"]["margin"]!, Is.EqualTo(30 - 20.1).Within(0.05));
        Assert.That((double)listed["minDistanceM"]["margin"]!, Is.EqualTo(20 - 10).Within(0.05));
    }

    [Test]
    public void ARunThatEndsBeforeItsCommandSaysSo()
    {
        Fgsim result = Sample("run", "--set", "durationS=100", "--no-replay");

        Assert.That(result.Output, Does.StartWith("PASS (incomplete)").And.Contain("ends before its command"));
        Assert.That(Summary["requirements"]![1]!["met"], Is.Null);
        Assert.That(_folder["out/replay.fglog"], Does.Not.Exist);
    }

    [Test]
    public void APlanThatIsNotFeasibleIsNotCompleted()
    {
        Sample("plan", "--set", "guidance.keepOutM=25");
        Assert.That((string)Summary["manoeuvres"]![0]!["outcome"]!, Is.EqualTo("infeasible"));
    }

    [Test]
    public void TheShortestTimeLeads([Values("run", "plan")] string command)
    {
        Fgsim result = Sample(command, "--set", "commands.0.durationS=shortest");
        Assert.That(result.Output.Split('\n')[0], Does.Contain($"shortest time found is {Summary["manoeuvres"]![0]!["endS"]} s"));
    }

    [Test]
    public void ADriftIntoTheKeepOutIsNamed()
    {
        // A satellite at rest 1 m above another falls behind by 38 m in an orbit.
        Fgsim result = Sample(
            "plan", "--set", "formations.moved.slots.B.positionM=[1,20,0]", "--set", "passiveSafety.durationS=6000");

        Assert.That(result.Error, Does.Contain("not passively safe"));
        Assert.That(result.Output, Does.Contain("not safe, inside the keep-out"));
    }

    [Test]
    public void ValidateWarnsOfCrowdedSlots()
    {
        // Neighbours among 24 on a ring of 60 m are 120 sin(7.5°) apart.
        Assert.That(
            Fgsim.Run("validate", "ring-12", "--set", "satellites.0.count=24").Error,
            Does.Match(@"The start, ring, is inside the keep-out.* 15\.663 m").And.Contain("The target opposite is inside"));
        Assert.That(Fgsim.Run("validate", "ring-12").Error, Is.Empty);
    }

    [Test]
    public void OnlyOutputThatCannotFitIsWarnedOf()
    {
        Assert.That(DiskSpace.Warning(_folder["not/yet/made"], 1e19), Does.Contain("TB, and the disk has only"));
        Assert.That(DiskSpace.Warning(_folder["not/yet/made"], 1), Is.Null);
    }

    [Test]
    public void TheForeseenSizeIsCloseToWhatIsWritten([Values("position", "gnss")] string sensors)
    {
        Sample("run", "--set", "errors=nominal", "--set", $"errors.navigation.sensors={sensors}");

        Scenario scenario = ScenarioLoader.Load(_folder["out/scenario.json"]);
        double foreseen = OutputSize.RunBytes(scenario, true) - OutputSize.RunBytes(scenario with { DurationS = 0 }, true);
        double written = new DirectoryInfo(_folder["out"]).GetFiles()
            .Where(file => file.Extension is ".csv" or ".oem" or ".fglog").Sum(file => file.Length);
        Assert.That(foreseen / written, Is.InRange(0.8, 1.3));
    }

    [Test]
    public void TheScenarioMayFollowRealtime()
    {
        string scenario = SampleScenario.Save(_folder, "A", "B");
        Fgsim result = Fgsim.Run("run", "--realtime", scenario, "--set", "durationS=0.5", "--out", _folder["out"]);
        Assert.That(result.Status, Is.Zero, result.Error);
    }

    [Test]
    public void ThrustIsShownInAUnitThatFits()
    {
        Assert.That(Reporting.Text.Wording.Thrust(2000), Is.EqualTo("2.0 kN"));
        Assert.That(Reporting.Text.Wording.Thrust(-0.025), Is.EqualTo("-25.0 mN"));
        Assert.That(Reporting.Text.Wording.Thrust(5e-5), Is.EqualTo("50.0 µN"));
    }

    private Fgsim Sample(string command, params string[] options)
    {
        Fgsim result = Fgsim.Run([command, SampleScenario.Save(_folder, "A", "B"), .. options, "--out", _folder["out"]]);
        Assert.That(result.Status, Is.AnyOf(0, 1), result.Error);
        return result;
    }
}
