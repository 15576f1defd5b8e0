using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Model;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Planning;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies;
using FlightGuidance.Simulation.Studies.Plans;

namespace FlightGuidance.Simulation.Tests.Runs;

internal sealed class FailureMapTests
{
    private static readonly Lazy<RunSummary> MappedSwap = new(() => FailureMapping.Add(Swap(), PlanRun.Run(Swap())));

    [TestCase("A", 1050)]
    [TestCase("B", 0)]
    [TestCase("B", 500)]
    [TestCase("C", 1500)]
    [TestCase("C", 1800)]
    public void TheMapIsJustBelowWhatARunWithThatLossGives(string satellite, int atS)
    {
        FailureOutcome predicted =
            MappedSwap.Value.FullFailureMap!.Outcomes[Swap().SatelliteIndex(satellite)].Single(outcome => outcome.AtS == atS);

        RunSummary flown = ClosedLoop.Run(Swap(Fault("thrustLoss", satellite, atS), $"durationS={atS + 3000}")).Summary;

        Assert.That(flown.MinDistanceM - predicted.LeastDistanceM, Is.InRange(0, 0.2));
    }

    [Test]
    public void TheSummaryHasEachSatellitesWorstTime() => Assert.That(
        MappedSwap.Value.FailureMap!.Value.Select(worst => (worst.Satellite, worst.LeastDistanceM)),
        Is.EqualTo("ABC".Zip(
            MappedSwap.Value.FullFailureMap!.Outcomes, (name, outcomes) =>
                ($"{name}", outcomes.Min(each => each.LeastDistanceM)))));

    [Test]
    public void WithNoRoomToEscapeTheMapWarnsOfTheBreachThatARunHas()
    {
        const string NoRoom = "faultManagement.failureMarginM=0";
        RunSummary planned = FailureMapping.Add(Swap(NoRoom), MappedSwap.Value);
        WorstFailure worst = planned.FailureMap!.Value.MinBy(each => each.LeastDistanceM)!;

        RunSummary flown =
            ClosedLoop.Run(Swap(NoRoom, Fault("thrustLoss", worst.Satellite, (int)worst.AtS), "durationS=3500")).Summary;

        Assert.That(planned.Warnings, Has.One.Contains("inside the keep-out"));
        Assert.That(flown.MinDistanceM, Is.LessThan(10).And.InRange(worst.LeastDistanceM, worst.LeastDistanceM + 0.2));
    }

    [Test]
    public void AMapThatIsAskedForAndCannotBeMadeSaysWhy()
    {
        RunSummary planned = FailureMapping.Add(
            Swap("faultManagement.enabled=false"), MappedSwap.Value with { FailureMap = null }, isWanted: true);

        Assert.That(planned.FailureMap, Is.Null);
        Assert.That(planned.Warnings, Has.One.Contains("faultManagement.enabled"));
    }

    [Test]
    public void ALossInACoastIsFoundAsLongAfterTheNextBurnBeginsAsASteadyErrorTakes()
    {
        FlightConfiguration configuration = Swap().ToFlightConfiguration();
        double steadyS =
            Detectability.DetectionTimeS(configuration.FaultManagement, configuration.Navigation.PositionNoiseM, 1e-5);

        double isolatedS = Detectability.IsolatedAtS(configuration, [0, 700, 1000], [default, new Vector3D(0, 1e-5, 0)], 0);

        Assert.That(isolatedS, Is.EqualTo(700 + steadyS).Within(1));
    }

    // The pair's burns are both at full thrust then, and the fault reverses one of them.
    [Test]
    public void AThrusterThatSticksAgainstItsBurnCanBeEscapedFrom([Values(1925, 2150)] int atS)
    {
        RunSummary flown = ClosedLoop.Run(
            Swap(Fault("thrustStuck", "C", atS, """, "axis": "N", "level": -1"""), "durationS=2800")).Summary;

        Assert.That(flown.MinDistanceM, Is.GreaterThan(10.05));
    }

    [Test]
    public void TheRoomToEscapeCostsLessThanABlanketMargin()
    {
        double roomMps = ClosedLoop.Run(Swap("durationS=4500")).Summary.DeltaVMps;
        RunSummary blanket = ClosedLoop.Run(Swap("durationS=4500", "faultManagement.failureMarginM=0.27")).Summary;

        Assert.That(blanket.MinDistanceM, Is.GreaterThan(10.35));
        Assert.That(roomMps, Is.LessThan(blanket.DeltaVMps).And.LessThan(1.03 * MappedSwap.Value.DeltaVMps));
    }

    private static Scenario Swap(params string[] overrides) =>
        ScenarioLoader.Load("epm-to-cspm-10m", ["passiveSafety.durationS=0", .. overrides]);

    private static string Fault(string kind, string satellite, int atS, string more = "") =>
        $$"""faults=[{ "kind": "{{kind}}", "satellite": "{{satellite}}", "atS": {{atS}}{{more}} }]""";
}
