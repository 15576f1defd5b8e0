using System.Text.Json.Nodes;

namespace FlightGuidance.Cli.Tests;

/// <summary>What a report draws and leaves out, read from its data with no browser.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class ReportContentTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    private string Page => File.ReadAllText(_folder["out/report.html"]);

    private IEnumerable<string> Titles => Results.Charts(_folder["out"]).Select(Results.Title);

    public void Dispose() => _folder.Dispose();

    [Test]
    public void AKeptFormationShowsHowMuchOfItsWindowItUses()
    {
        Fgsim run = Run("run", "tandem-x-helix", "--set", "durationS=6000", "--set", "passiveSafety.durationS=0");

        double share = Results.Summary(_folder["out"])["windows"]![0]!["worstShares"]!.AsArray().Max(each => (double)each!);
        string percent = FormattableString.Invariant($"{100 * share:0.##}%");
        Assert.That(run.Output, Does.Match($"Window used +{percent}").And.Contain(" a day; "));
        Assert.That(Page, Does.Contain($">100%</td><td class=\"number\">{percent}<"));
        Assert.That(Titles, Has.None.StartsWith("Modes"));

        // The slot is 300 m out, and its window 10 m wide on each side.
        JsonNode curves = Results.Chart(_folder["out"], "Eccentricity vector from its slot in helix")["curves"]!;
        Assert.That(Numbers(curves[0]!["y"]), Is.Not.Empty.And.All.InRange(-10, 10));
        Assert.That(Numbers(curves[1]!["y"]), Is.EqualTo([10, -10, -10, 10, 10]));
    }

    [Test]
    public void ATradeColoursNoNearestMissAndChartsNoDurationAgainstItself()
    {
        // 10 cm in 600 s takes at least 0.11 mN on 100 kg.
        Run(
            "trade", Sample(), "--plan", "--vary", "commands.0.durationS=400:600:100", "--vary", "satellites.*.maxThrustN=1e-5,1");

        JsonNode values = Results.Chart(_folder["out"], "Delta-v (cm/s)")["values"]!;
        Assert.That(Numbers(values[0]), Has.Length.EqualTo(3).And.All.Null);
        Assert.That(Numbers(values[1]), Has.Length.EqualTo(3).And.All.Positive);
        Assert.That(Titles, Has.None.StartsWith("Manoeuvre time"));
    }

    [Test]
    public void ASweepNamesItsFaultAndDrawsNoCurveOfOnePoint()
    {
        Run("sweep", Sample(), "--fail", "B", "--kind", "thrustStuck", "--every", "650", "--to", "650", "--after", "60");

        Assert.That(Page, Does.Contain("sweep of thrustStuck on B"));
        Assert.That(Results.Rows(_folder["out"], "runs.csv").Count(row => row["positionErrorM"] != ""), Is.EqualTo(1));
        Assert.That(Titles, Has.Member("Delta-v").And.No.Member("Arrival position error"));
    }

    [TestCase("errors=none", "errors none,")]
    [TestCase("errors.navigation.positionNoiseM=0.001", "errors custom,")]
    public void ErrorsOfNoPresetAreNotCalledNone(string change, string expected) =>
        Assert.That(Run("run", Sample(), "--set", change).Output, Does.Contain(expected));

    private static double?[] Numbers(JsonNode? list) => [.. list!.AsArray().Select(each => (double?)each)];

    private string Sample() => SampleScenario.Save(_folder, "A", "B");

    private Fgsim Run(params string[] arguments)
    {
        Fgsim result = Fgsim.Run([.. arguments, "--out", _folder["out"]]);
        Assert.That(result.Status, Is.AnyOf(0, 1), result.Error);
        return result;
    }
}
