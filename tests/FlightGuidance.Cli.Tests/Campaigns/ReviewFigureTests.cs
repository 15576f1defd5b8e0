using System.Text.Json.Nodes;

namespace FlightGuidance.Cli.Tests.Campaigns;

/// <summary>The files that go into a design review.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class ReviewFigureTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    // Holding a slot out of the plane takes n² |N| all the time, so the delta-v follows that one draw and not the masses.
    [Test]
    public void ACampaignGivesItsMatrixDriversAndEnvelopesWholeOrMerged()
    {
        string[] campaign =
        [
            "campaign", "epm-hold", "--set", "durationS=200", "--set", "errors=none", "--runs", "16",
            "--set", "requirements={\"maxDeltaVMps\":0.0042}",
            "--set", """verification=[{"id":"=GNC-1","figure":"deltaVMps","atMost":0.0042,"probability":0.2}]""",
            "--set", """dispersions.values=[{"path":"satellites.B.massKg","sigma":10}]""",
            "--set", """dispersions.values.1={"path":"formations.epm.slots.A.positionM.2","range":[-9,-6]}""",
        ];
        Fgsim whole = Fgsim.Run([.. campaign, "--out", _folder["whole"]]);
        Array.ForEach([0, 1], shard => Fgsim.Run([.. campaign, "--shard", $"{shard}/2", "--out", _folder[$"{shard}"]]));
        Fgsim.Run("merge", _folder["0"], _folder["1"], "--out", _folder["merged"]);

        JsonNode summary = Results.Summary(_folder["whole"]);
        int tooDear = Results.Rows(_folder["whole"], "runs.csv").Count(row => row.Number("deltaVMps") > 0.0042);
        Assert.That((whole.Status, tooDear > 0), Is.EqualTo((0, true)), whole.Output + whole.Error);
        Assert.That((int)summary["verification"]![0]!["failures"]!, Is.EqualTo(tooDear));
        Assert.That(
            Results.Rows(_folder["whole"], "verification.csv").Select(row => $"{row["id"]} {row["failures"]} {row["verdict"]}"),
            Has.One.EqualTo($"'=GNC-1 {tooDear} met"));
        JsonNode driver = summary["drivers"]!["deltaVMps"]![0]!;
        Assert.That((string?)driver["name"], Is.EqualTo("formations.epm.slots.A.positionM.2"));
        Assert.That((double)driver["rankCorrelation"]!, Is.LessThan(-0.99));
        Assert.That(
            Results.Rows(_folder["whole"], "envelopes.csv")
                .Where(row => row["figure"] == "distanceM").Min(row => row.Number("worst")),
            Is.EqualTo((double)summary["minDistanceM"]!).Within(1e-3));
        foreach (string file in new[] { "verification.csv", "envelopes.csv", "summary.json" })
        {
            Assert.That(File.ReadAllText(_folder[$"merged/{file}"]), Is.EqualTo(File.ReadAllText(_folder[$"whole/{file}"])));
        }
    }

    [Test]
    public void NavigationHasEachSatellitesErrorsAndElements()
    {
        Fgsim.Run("run", "epm-hold", "--set", "durationS=1500", "--set", "outputStepS=1", "--out", _folder["run"]);

        Dictionary<string, string>[] rows = Results.Rows(_folder["run"], "navigation.csv");
        Assert.That(rows, Has.Length.EqualTo(3 * 1501));
        Assert.That(
            rows.Max(row => Math.Sqrt("RTN".Sum(axis => Math.Pow(row.Number($"slotError{axis}M"), 2)))),
            Is.EqualTo((double)Results.Summary(_folder["run"])["holdErrorM"]!).Within(1e-7));
        Assert.That(rows[300..].Average(row => Math.Pow(row.Number("errorTM") / row.Number("sigmaTM"), 2)), Is.InRange(0.1, 4));

        // A is at rest 5.6 m out of the plane, which is the length of its relative inclination vector.
        Assert.That(double.Hypot(rows[0].Number("aDixM"), rows[0].Number("aDiyM")), Is.EqualTo(5.6).Within(0.02));

        JsonNode timing = JsonNode.Parse(File.ReadAllText(_folder["run/timing.json"]))!;
        Assert.That((int)timing["tickUs"]!["count"]!, Is.EqualTo(1501));
        Assert.That((double)timing["worstTickShare"]!, Is.EqualTo((double)timing["tickUs"]!["max"]! / 1e6));
    }
}
