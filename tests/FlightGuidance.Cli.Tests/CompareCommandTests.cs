using System.Text.Json.Nodes;

namespace FlightGuidance.Cli.Tests;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class CompareCommandTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public CompareCommandTests()
    {
        string scenario = SampleScenario.Save(_folder, "a,\"b\"", "</script>");
        Fgsim.Run("run", scenario, "--out", _folder["first"]);
        Fgsim.Run("plan", scenario, "--set", "satellites.1.massKg=120", "--out", _folder["second"]);
    }

    public void Dispose() => _folder.Dispose();

    [Test]
    public void AMissIsNeverShownAsAnArrival()
    {
        using var folder = new TemporaryFolder();
        string scenario = SampleScenario.Save(folder, "A", "B");
        string[] strict = ["--set", "requirements.arrivalPositionM=0.01"];
        const string Commands = """[{"formation":"moved","durationS":25},{"formation":"line","atS":25,"durationS":600}]""";

        Fgsim twice = Fgsim.Run(["run", scenario, .. strict, "--set", $"commands={Commands}", "--out", folder["twice"]]);
        Fgsim.Run(["run", scenario, .. strict, "--set", "commands.0.durationS=25", "--out", folder["quick"]]);
        Fgsim compared = Fgsim.Run("compare", folder["twice"], folder["quick"], "--out", folder["both"]);
        Fgsim traded =
            Fgsim.Run(["trade", scenario, .. strict, "--vary", "commands.0.durationS=25,600", "--out", folder["trade"]]);

        Assert.That(twice.Output, Does.Match(@"moved +0 s +25 s +missed").And.Match(@"line +25 s +625 s +completed"));
        Assert.That(
            Results.Summary(folder["twice"])["manoeuvres"]!.AsArray().Select(each => $"{each!["outcome"]} {each["arrived"]}"),
            Is.EqualTo("completed false;completed true".Split(';')));
        Assert.That(compared.Output, Does.Match(@"Last arrival +625 s +missed"));
        Assert.That(traded.Output, Does.Contain("no: it missed its slots"));
    }

    [Test]
    public void ItNamesWhatDiffersAndNothingElse()
    {
        Fgsim result = Fgsim.Run("compare", _folder["first"], _folder["second"], "--out", _folder["both"]);

        Assert.That(result.Status, Is.Zero, result.Error);
        JsonNode expected = JsonNode.Parse("""[{ "path": "satellites.1.massKg", "values": [100, 120] }]""")!;
        Assert.That(JsonNode.DeepEquals(Results.Summary(_folder["both"])["differences"], expected), result.Output);
        Assert.That(File.ReadAllText(_folder["both/report.html"]), Does.Contain("satellites.1.massKg"));
    }

    [TestCase("run", "durationS=100")]
    [TestCase("run", """orders=[{"kind":"abort","atS":100}]""")]
    [TestCase("plan", "satellites.*.maxThrustN=1e-6")]
    public void AManoeuvreThatWasNotCompletedHasNoArrival(string command, string change)
    {
        Fgsim.Run(command, _folder["first/scenario.json"], "--set", change, "--out", _folder["third"]);

        Fgsim result = Fgsim.Run("compare", _folder["first"], _folder["third"], "--out", _folder["both"]);

        Assert.That(result.Output, Does.Match(@"Last arrival +\d+ s +-\s"), result.Error);
    }

    [Test]
    public void BadFoldersAreRefusedAndNoRunIsLost()
    {
        string Refusal(params string[] arguments)
        {
            Fgsim result = Fgsim.Run(["compare", _folder["first"], .. arguments]);
            Assert.That(result.Status, Is.EqualTo(2), result.Error);
            return result.Error;
        }

        Assert.That(Refusal(), Does.Contain("from 2 to 12"));
        Assert.That(Refusal(_folder["none"]), Does.Contain("is not a folder"));
        Assert.That(Refusal(_folder["second"], "--out", _folder["second"], "--force"), Does.Contain("one of the runs"));
        File.AppendAllText(_folder["second/trajectory.csv"], "5,A,oops\n");
        Assert.That(Refusal(_folder["second"]), Does.Contain("trajectory.csv: line"));
    }
}
