using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies;
using FlightGuidance.Simulation.Studies.Plans;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Tests.Runs;

internal sealed class KeepingTests
{
    private const string Helix = """{ "roeM": [0, 0, 0, 300, 0, 400] }""";
    private const string Keep = "formations.from.afterArrival=keep";
    private const string Tight = """formations.from.window={ "roeM": [2, 30, 1, 1, 1, 1] }""";
    private const string ColdGas = "errors.thrusters.model=coldGas";

    [Test]
    public void KeepingCostsWhatTheTurnOfTheEccentricityVectorDoes()
    {
        // J2 turns the vector at 3/4 n J2 (R/a)² (5 cos² i - 1), and a burn along track moves it by 2 Δv / n.
        const double DurationS = 40_000;
        double rateRadps = Pairs.RateRadps(Pairs.LowAxisM);
        double turnedM = 300 * 0.75 * rateRadps * 1.08263e-3 * Math.Pow(6378137 / Pairs.LowAxisM, 2) * DurationS;

        RunSummary run = Fly(Helix, Tight, "referenceOrbit.inclinationDeg=90", "durationS=40000");

        Assert.That(run.Reasons, Is.Empty);
        Assert.That(run.DeltaVMps, Is.InRange(rateRadps * (turnedM - 1) / 2, 1.05 * rateRadps * turnedM / 2));
        Assert.That(run.Windows!.Value.Single().WorstShares[2], Is.InRange(0.6, 0.9));
    }

    [TestCase(0)]
    [TestCase(0.05)]
    public void AGeostationaryPairNeedsNoFuelWhileTheSunAndMoonTurnItsNode(double inclinationDeg)
    {
        RunSummary run = Fly(
            """{ "roeM": [0, 0, 4000, 0, 4000, 0] }""",
            """formations.from.window={ "roeM": [50, 500, 50, 50, 50, 50] }""",
            $$"""referenceOrbit={ "semiMajorAxisM": 42164000, "inclinationDeg": {{inclinationDeg}}, "raanDeg": 40 }""",
            """environment={ "gravityDegree": 4, "atmosphere": "none", "solarPressure": false }""",
            "durationS=43200");

        Assert.That(run.Reasons, Is.Empty);
        Assert.That(run.DeltaVMps, Is.Zero);
    }

    [TestCase(7e6, 0, "swings about")]
    [TestCase(7e6, 1.146, null)]
    [TestCase(42164e3, 0, null)]
    [TestCase(42164e3, 1.146, "the slots would jump")]
    [TestCase(42164e3, 1.2, null)]
    public void AnOriginOfPhaseThatWillMoveIsWarnedOf(double axisM, double inclinationDeg, string? expected)
    {
        Scenario scenario = Pairs.With(
            Helix,
            $$"""referenceOrbit={ "semiMajorAxisM": {{axisM}}, "inclinationDeg": {{inclinationDeg}} }""",
            """environment={ "atmosphere": "none", "solarPressure": false }""",
            "durationS=86400");

        Assert.That(scenario.LoadWarnings, expected is null ? Is.Empty : Has.One.Contains(expected));
    }

    [Test]
    public void NoiseMovesNoThrusterInsideTheWindow()
    {
        RunSummary run = Fly(
            Helix, """formations.from.window={ "roeM": [5, 200, 10, 10, 5, 5] }""", Trio.Nominal, ColdGas, "durationS=12000");

        Assert.That(run.Reasons, Is.Empty);
        Assert.That(run.DeltaVMps, Is.Zero);
    }

    [TestCase("freeFall")]
    [TestCase("centre")]
    public void APositionWindowIsKeptForLessThanAHold(string anchor)
    {
        // A hold cancels the tide n² z all the time.
        double holdMps = Math.Pow(Pairs.RateRadps(Pairs.LowAxisM), 2) * 100 * 8000;

        RunSummary run = Fly(
            """{ "positionM": [0, 0, 100] }""",
            """formations.from.window={ "positionM": [5, 5, 5] }""",
            "satellites.0.maxThrustN=1",
            $"anchor.kind={anchor}",
            "durationS=8000");

        Assert.That(run.Reasons, Is.Empty);
        Assert.That(run.DeltaVMps, Is.InRange(0.8 * holdMps, holdMps));
    }

    [TestCase("freeFall", 0.3)]
    [TestCase("centre", 0.5)]
    public void ThreeSatellitesStayInANarrowWindowAndNothingIsAllocated(string anchor, double halfWidthM)
    {
        Scenario scenario = ScenarioLoader.Load(
            "epm-hold",
            [
                "formations.epm.afterArrival=keep", $"anchor.kind={anchor}", "durationS=7000",
                FormattableString.Invariant($"formations.epm.window.positionM=[{halfWidthM}, {halfWidthM}, {halfWidthM}]"),
            ]);

        (RunSummary run, var timing) = ClosedLoop.Run(scenario, new() { MeasureTiming = true });

        Assert.That(run.Reasons, Is.Empty);
        Assert.That(run.Windows!.Value.Single().WorstShares.Max(), Is.InRange(0.5, 1));
        Assert.That(timing!.AllocatedBytes, Is.Zero);
    }

    [Test]
    public void APlanBurnsNothingToReturnToTheMiddleOfTheWindow() => Assert.That(
        PlanRun.Run(Pairs.With(Helix, Keep, """formations.from.window={ "roeM": [5, 200, 10, 10, 5, 5] }""", "durationS=5000"))
            .DeltaVMps,
        Is.Zero);

    [Test]
    public void AWindowThatTheThrustCannotKeepFailsTheRunAndIsForetold()
    {
        RunSummary run = Fly(
            Helix, Tight, "referenceOrbit.inclinationDeg=90", "satellites.1.maxThrustN=1e-6", "durationS=9000");

        Assert.That(run.Reasons, Has.Some.Contain("B left the window of from"));
        Assert.That(run.Warnings, Has.Some.Contain("No plan stays in the window"));
        Assert.That(run.Requirements.Single(each => each.Name == "windowShare.from").Met, Is.False);
    }

    [Test]
    public void TheKeepOutBindsBeforeAWindowThatReachesIntoIt()
    {
        // Left alone, B would swing through A within a quarter of an orbit.
        RunSummary run = Fly(
            """{ "positionM": [0, 0, 100] }""", """formations.from.window={ "positionM": [9, 9, 200] }""", "durationS=7000");

        Assert.That(run.Warnings, Has.Some.Contain("inside the keep-out of 50 m. The keep-out comes first"));
        Assert.That(run.MinDistanceM, Is.InRange(50, 75));
        Assert.That(run.Reasons, Is.Empty);
    }

    [Test]
    public void KeepingResumesAfterAFaultAndAfterACommand()
    {
        RunSummary run = Fly(
            Helix,
            Tight,
            """formations.to={ "slots": { "A": { "positionM": [0, 0, 0] }, "B": { "roeM": [0, 0, 0, 250, 0, 300] } } }""",
            "formations.to.afterArrival=keep",
            """formations.to.window={ "positionM": [3, 9, 3] }""",
            """commands=[{ "formation": "to", "atS": 14000, "durationS": 5000 }]""",
            """faults=[{ "kind": "thrustStuck", "satellite": "B", "atS": 500, "durationS": 30, "level": 0.1 }]""",
            "durationS=22000");

        Assert.That(run.Reasons, Is.Empty);
        Assert.That(run.FinalMode, Is.EqualTo(FlightMode.Hold));
        Assert.That(run.Windows!.Value.Select(window => window.Formation), Is.EqualTo(["from", "to"]));
    }

    [TestCase(Helix, Tight)]
    [TestCase("""{ "positionM": [0, 200, 0] }""", """formations.from.window={ "positionM": [10, 20, 10] }""")]
    public void AWindowIsKeptOnAnEccentricOrbit(string slot, string window)
    {
        RunSummary run = Fly(
            slot, window, "referenceOrbit.semiMajorAxisM=9e6", "referenceOrbit.eccentricity=0.2", "durationS=25000");

        Assert.That(run.Reasons, Is.Empty);
        Assert.That(run.Windows!.Value.Single().WorstShares.Max(), Is.InRange(0.5, 1));
    }

    [Test]
    public void AnAbortEndsKeepingAndTheWindowIsNotHeldAgainstTheRun()
    {
        RunSummary run = Fly(
            Helix, Tight, "referenceOrbit.inclinationDeg=90", """orders=[{ "kind": "abort", "atS": 500 }]""", "durationS=15000");

        // J2 turns the vector by over 3 m in that time, which keeping would undo for over 1 mm/s.
        Assert.That(run.DeltaVMps, Is.LessThan(5e-4));
        Assert.That(run.FinalMode, Is.EqualTo(FlightMode.Safe));
        Assert.That(run.Reasons, Is.Empty);
    }

    [TestCaseSource(nameof(FaultsOfPoints))]
    public void KeepingSurvivesEachKindOfFault(InjectedFault kind)
    {
        RunSummary run = Fly(
            Helix,
            Tight,
            Trio.Nominal,
            ColdGas,
            "computers=each",
            "satellites.0.maxThrustN=0.1",
            $$"""faults=[{ "kind": "{{kind}}", "satellite": "B", "atS": 1000, "durationS": 300 }]""",
            "durationS=7000");

        Assert.That(run.Reasons, Is.Empty);
    }

    [TestCase(Helix, "name=none", "exactly one of")]
    [TestCase(Helix, "formations.from.window={}", "exactly one of")]
    [TestCase(Helix, """formations.from.window={ "positionM": [1, 0, 1] }""", "positionM")]
    [TestCase("""{ "positionM": [0, 0, 100], "velocityMps": [0.1, 0, 0] }""", Tight, "Give it as roeM")]
    public void WhatCannotBeKeptIsRefused(string slot, string window, string cause) => Assert.That(
        () => Pairs.With(slot, Keep, "durationS=10", window), Throws.TypeOf<BadInputException>().With.Message.Contain(cause));

    private static IEnumerable<InjectedFault> FaultsOfPoints() =>
        Enum.GetValues<InjectedFault>().Where(kind => !FaultSpec.NeedsBody(kind));

    private static RunSummary Fly(string slot, params string[] overrides) =>
        ClosedLoop.Run(Pairs.With(slot, [Keep, .. overrides])).Summary;
}
