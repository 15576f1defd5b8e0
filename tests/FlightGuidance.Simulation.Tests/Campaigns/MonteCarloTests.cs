using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies;
using FlightGuidance.Simulation.Studies.Campaigns.Design;
using FlightGuidance.Simulation.Studies.Campaigns.Results;
using FlightGuidance.Simulation.Tests.Runs;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Tests.Campaigns;

internal sealed class MonteCarloTests
{
    private static readonly string[] Dispersions =
    [
        "initialPositionM=[0.01,0.02]", "initialVelocityMps=[1e-5,2e-5]", "massFactor=[0.8,0.9]", "thrustErrorFactor=[2,3]",
        "navigationErrorFactor=[2,3]", "orbitPhaseDeg=[30,90]", """fault={"atS":[10,50]}""",
        """values=[{"path":"satellites[*].massKg","sigma":50}]""",
    ];

    [Test]
    public void AnEmptySectionVariesOnlyTheSeed()
    {
        Scenario scenario = Hold("dispersions={}");

        CampaignRun run = new MonteCarlo(scenario, 5).Prepare(3);

        Assert.That(run.Varied, Is.Empty);
        Assert.That(run.Scenario.Seed, Is.Not.EqualTo(scenario.Seed));
        Assert.That(
            ScenarioWriter.ToJson(run.Scenario with { Seed = scenario.Seed }), Is.EqualTo(ScenarioWriter.ToJson(scenario)));
    }

    [Test]
    public void EveryDispersionIsTested() => Assert.That(
        Dispersions.Select(setting => setting.Split('=')[0]),
        Is.EquivalentTo(typeof(DispersionSpec).GetProperties().Select(property => property.Name)).IgnoreCase);

    [TestCaseSource(nameof(Dispersions))]
    public void ADispersionChangesTheFlight(string setting)
    {
        Scenario plain = new MonteCarlo(Hold(), 1).Prepare(0).Scenario;
        Scenario dispersed = new MonteCarlo(Hold($"dispersions.{setting}"), 1).Prepare(0).Scenario with
        {
            DurationS = plain.DurationS,
        };

        (RunSummary before, RunSummary after) = (ClosedLoop.Run(plain).Summary, ClosedLoop.Run(dispersed).Summary);

        Assert.That(dispersed.Seed, Is.EqualTo(plain.Seed));
        Assert.That(after.DeltaVMps, Is.Not.EqualTo(before.DeltaVMps));
    }

    [Test]
    public void ARunDependsOnNeitherTheNumberOfRunsNorTheOtherDispersions()
    {
        string[] all = [.. Dispersions.Select(setting => $"dispersions.{setting}")];
        CampaignRun run = new MonteCarlo(Hold(all), 8).Prepare(7);

        Assert.That(
            ScenarioWriter.ToJson(new MonteCarlo(Hold(all), 5000).Prepare(7).Scenario),
            Is.EqualTo(ScenarioWriter.ToJson(run.Scenario)));
        Assert.That(new MonteCarlo(Hold(all[^1]), 8).Prepare(7).Varied, Is.SubsetOf(run.Varied).And.Not.Empty);
    }

    [Test]
    public void ASecondFaultLeavesTheFirstAsItWasAndTheRunOutlastsBoth([Range(0, 5)] int number)
    {
        const string Times = "dispersions.fault.atS=[0,5000]";
        Scenario one = new MonteCarlo(Hold(Times), 6, 700).Prepare(number).Scenario;
        CampaignRun two = new MonteCarlo(Hold(Times, "dispersions.fault.count=2"), 6, 700).Prepare(number);

        Assert.That(two.Scenario.Faults, Has.Length.EqualTo(2).And.Unique.And.Contains(one.Faults.Single()));
        Assert.That(two.Scenario.DurationS, Is.EqualTo(Math.Ceiling(two.Scenario.Faults.Max(fault => fault.AtS) + 700)));
        Assert.That(two.Varied[^1], Is.EqualTo(("fault2AtS", (VariedValue)two.Scenario.Faults[1].AtS)));
    }

    [Test]
    public void NeighbouringSeedsShareNoRuns() => Assert.That(
        Enumerable.Range(0, 20).SelectMany(seed => Enumerable.Range(0, 500).Select(run => new RunDraws(seed, run).Seed))
            .Distinct().Count(),
        Is.EqualTo(20 * 500));

    [Test]
    public void AFaultIsDrawnEvenlyOverKindsSatellitesAndTimes()
    {
        const int Runs = 1200;
        var campaign = new MonteCarlo(
            Hold("""dispersions.fault={"kinds":["thrustLoss","satelliteLoss"],"atS":[100,300]}"""), Runs);

        IEnumerable<int> counts = Enumerable.Range(0, Runs).Select(run => campaign.Prepare(run).Scenario.Faults.Single())
            .CountBy(fault => (fault.Kind, fault.Satellite, Math.Floor(fault.AtS / 100))).Select(cell => cell.Value);

        // Each of the 2 × 3 × 2 cells expects 100, with a standard deviation of 9.6.
        Assert.That(counts, Has.Exactly(12).Items.And.All.InRange(62, 138));
    }

    [Test]
    public void TheColumnsHoldWhatWasFlown()
    {
        CampaignRun run = new MonteCarlo(Hold("dispersions.massFactor=[0.5,2]", """dispersions.fault={"durationS":[5,9]}"""), 1)
            .Prepare(0);
        Dictionary<string, VariedValue> varied = run.Varied.ToDictionary();
        FaultSpec fault = run.Scenario.Faults.Single();

        Assert.That(
            run.Scenario.Satellites.Select(each => each.MassKg),
            Is.Unique.And.EqualTo("ABC".Select(name => 1300 * varied[$"massFactor.{name}"].Number)));
        Assert.That(
            (varied["faultKind"].Text, varied["faultSatellite"].Text, varied["faultAtS"].Number, varied["faultDurationS"].Number),
            Is.EqualTo(("thrustLoss", fault.Satellite, fault.AtS, fault.DurationS)));
    }

    // The orbit's period is 6014.5 s.
    [TestCase(null, 6165)]
    [TestCase(500, 650)]
    [TestCase(0, 200)]
    public void ARunGoesOnAfterItsFault(double? afterS, double expectedS) => Assert.That(
        new MonteCarlo(Hold("dispersions.fault.atS=150"), 1, afterS).Prepare(0).Scenario.DurationS,
        Is.EqualTo(expectedS).Within(afterS is null ? 10 : 0));

    [TestCase("dispersions.masFactor=[1,2]", "errors=nominal", "massFactor")]
    [TestCase("dispersions.thrustErrorFactor=[1,2]", "errors=none", "would vary nothing")]
    [TestCase("dispersions.navigationErrorFactor=[1,2]", "errors=none", "would vary nothing")]
    [TestCase("dispersions.thrustErrorFactor=[1,10]", """errors={"thrusters":{"scaleError":0.1}}""", "scaleError")]
    public void ADispersionThatCannotWorkIsRefused(string dispersion, string errors, string expected) => Assert.That(
        () => new MonteCarlo(Hold(dispersion, errors), 1), Throws.TypeOf<BadInputException>().With.Message.Contains(expected));

    private static Scenario Hold(params string[] overrides) => Trio.With([Trio.Nominal, "durationS=200", .. overrides]);
}
