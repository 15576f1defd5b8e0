using System.IO.Compression;
using System.Text.Json.Nodes;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Reporting.Html;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Loop.Observing;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies.Campaigns.Results;

namespace FlightGuidance.Reporting.Tests.Html;

/// <summary>Pages of made-up noise, which is the most that thinning can be asked to keep.</summary>
internal sealed class ReportSizeTests
{
    private const int Megabyte = 1_000_000;

    // Each count of samples fills every bucket, so a longer run gives no larger a page.
    [TestCase(3, 1400 * 8)]
    [TestCase(12, 357 * 8)]
    [TestCase(64, 66 * 16)]
    public void ARunStaysUnderEightMegabytesAndKeepsAPeakOfOneSample(int satellites, int samples)
    {
        Scenario scenario = ScenarioLoader.Parse($$"""
            { "referenceOrbit": { "semiMajorAxisM": 7148137, "inclinationDeg": 98.48 }, "guidance": { "keepOutM": 1 },
              "satellites": [ { "name": "S", "count": {{satellites}}, "massKg": 50, "maxThrustN": 0.01 } ],
              "formations": { "line": { "generator": { "kind": "line", "spacingM": 50 } } }, "initialFormation": "line" }
            """);
        var history = new RunHistory(scenario);
        var random = new Random(1);
        InertialState reference = scenario.ReferenceState();
        for (int sample = 0; sample < samples; sample++)
        {
            SatelliteSample[] states = [.. scenario.Satellites.Select(_ => Noise(random))];
            states[0] = sample == 777 ? states[0] with { MeanThrustBodyN = new(0, -9, 0) } : states[0];
            history.OnSample(new(6000.125 * sample, reference, FlightMode.Hold, states));
        }

        var summary = new RunSummary
        {
            Reasons = [],
            EndS = history.LatestS,
            Separations = null,
            Satellites = [.. scenario.Satellites.Select(satellite => new SatelliteSummary(satellite.Name, 0, 0, default))],
            Manoeuvres = [],
        };
        string page = Written(writer => RunReport.Write(writer, scenario, summary, history));

        Assert.That(page, Has.Length.LessThan(8 * Megabyte));
        Assert.That(Numbers(Figure(page, "Body y")["lines"]![0]!["y"]).Min(), Is.EqualTo(-9));
        Assert.That((string)Figure(page, "Body y")["yTitle"]!, Is.EqualTo("Thrust (N)"));
    }

    [TestCase(CampaignKind.MonteCarlo)]
    [TestCase(CampaignKind.Sweep)]
    public void AHundredThousandRunsStayUnderFiveMegabytesAndAreAllAccountedFor(CampaignKind kind)
    {
        const int Runs = 100_000;
        const int Failed = 54_321;
        var rows = Enumerable.Range(0, Runs).Select(run => new RunRow(run, run, [(double?)run, run % 2 == 0 ? "A" : "B"])
        {
            MinDistanceM = run == Failed ? 8 : 11 + Math.Sin(run),
            Reasons = run == Failed ? ["Too close."] : [],
        });
        var summary = new CampaignSummary
        {
            Kind = kind,
            ScenarioName = "many",
            Seed = 1,
            KeepOutM = 10,
            Shard = null,
            VariedColumns = [CampaignSummary.FaultTimeColumn, "faultSatellite"],
            Runs = Runs,
            Failures = 1,
            Reasons = [],
            FailureRateUpperBound95 = null,
            Metrics = [new(Metric.MinDistance, Runs, 11, 0.7, 8, 10, 10, 11, 12, 12, 12)],
            WorstRuns = [],
        };
        string page = Written(writer => CampaignReport.Write(writer, summary, rows));
        JsonNode figure = Figure(page, "Least distance");

        Assert.That(page, Has.Length.LessThan(5 * Megabyte));
        if (kind == CampaignKind.Sweep)
        {
            Assert.That(Numbers(figure["lines"]![0]!["y"]).Min(), Is.EqualTo(8));
            Assert.That(Numbers(figure["lines"]![1]!["x"]), Is.EqualTo([(double)Failed]));
        }
        else
        {
            Assert.That((Numbers(figure["passed"]).Sum(), Numbers(figure["failed"]).First()), Is.EqualTo((Runs - 1.0, 1.0)));
            Assert.That(Numbers(Figure(page, "Each point is a run")["runs"]), Has.Member((double)Failed));
        }
    }

    private static SatelliteSample Noise(Random random)
    {
        var telemetry = new SatelliteTelemetry(new(Vector(), default), Vector(), default, Vector(), true);
        return new(new(Vector(), Vector()), default, default, Vector(), random.NextDouble(), telemetry);

        Vector3D Vector() => -1e-5 * new Vector3D(random.NextDouble(), random.NextDouble(), random.NextDouble());
    }

    private static string Written(Action<TextWriter> write)
    {
        var writer = new StringWriter();
        write(writer);
        return writer.ToString();
    }

    private static JsonNode Figure(string page, string title)
    {
        byte[] packed = Convert.FromBase64String(page.Split("type=\"application/gzip\">")[1].Split("</script>")[0]);
        using GZipStream data = new(new MemoryStream(packed), CompressionMode.Decompress);
        return JsonNode.Parse(data)!["figures"]!.AsArray().Single(figure => (string?)figure!["title"] == title)!;
    }

    private static IEnumerable<double> Numbers(JsonNode? array) => array!.AsArray().Select(number => (double)number!);
}
