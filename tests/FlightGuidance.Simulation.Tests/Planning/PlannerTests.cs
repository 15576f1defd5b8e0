using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Planning;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies.Plans;

namespace FlightGuidance.Simulation.Tests.Planning;

[Parallelizable(ParallelScope.Children)]
internal sealed class PlannerTests
{
    private const string Swap = "epm-to-cspm-10m";

    // The best of 40 starts under exact HCW, each confirmed with HiGHS; J2 moves them by under 0.7%.
    [TestCase("epm-to-cspm-10m", 7.408, 7.45)]
    [TestCase("epm-to-cspm-12m", 8.587, 8.63)]
    [TestCase("safe-mode-1", 10.311, 10.38)]
    [TestCase("safe-mode-2", 14.142, 14.25)]
    [TestCase("swarm-12", 323.17, 324.8)]
    public void TheSearchFindsTheKnownOptimum(string name, double hcwCmps, double mostJ2Cmps)
    {
        Scenario scenario = Load(name);

        RunSummary j2 = PlanRun.Run(scenario);
        RunSummary hcw = PlanRun.Run(Load(name, "guidance.model=hcw"));

        Assert.Multiple(() =>
        {
            Assert.That(100 * hcw.DeltaVMps, Is.EqualTo(hcwCmps).Within(0.2).Percent);
            Assert.That(100 * j2.DeltaVMps, Is.InRange(0.99 * hcwCmps, mostJ2Cmps));
            Assert.That(j2.Plan!.OpenLoop.PositionErrorM, Is.LessThan(0.002));
            Assert.That(j2.Plan.OpenLoop.MinDistanceM, Is.GreaterThan(0.999 * scenario.Guidance.KeepOutM));
        });
    }

    [TestCase("ring-12", 0.002, 95)]
    [TestCase("epm-hold", 0.002, 1.05 * 3 * 3.676)]
    public void OtherPlansArriveInTheTruth(string name, double mostMissM, double mostCmps)
    {
        Scenario scenario = Load(name, "guidance.searchStarts=6");

        RunSummary summary = PlanRun.Run(scenario);

        Assert.Multiple(() =>
        {
            Assert.That(100 * summary.DeltaVMps, Is.LessThan(mostCmps));
            Assert.That(summary.Plan!.OpenLoop.PositionErrorM, Is.LessThan(mostMissM));
            Assert.That(summary.Plan.OpenLoop.MinDistanceM, Is.GreaterThan(0.999 * scenario.Guidance.KeepOutM));
        });
    }

    [Test]
    public void TheDeploymentCostsWhatGaussEquationsAllow()
    {
        const double RateRadps = Math.Tau / 6014.5, DurationS = 24000, AccelerationMps2 = 0.025 / 1300;

        // B and C each start a drift and stop it. Their 2 m of semi-major axis carry them further out meanwhile.
        const double GapM = 1200 - 6.5 + (1.5 * RateRadps * 2 * DurationS);
        static double DriftMps(double driftS) => (2 * GapM / (3 * driftS)) - (RateRadps * 2 / 2);
        const double BurnS = GapM / (3 * DurationS) / AccelerationMps2;

        // After four whole orbits they swing through -20 m and 20 m of the normal, and A is at 0. Each needs 5.6 m.
        const double NormalMps = RateRadps * ((20 + 5.6) + (20 - 5.6) + 5.6);

        // At best the drift's burns also remove the 20 m of eccentricity. At worst that takes burns of its own, and the
        // drift is shorter by the length of a burn.
        double leastMps = (2 * DriftMps(DurationS)) + NormalMps;
        double mostMps = (2 * (DriftMps(DurationS - BurnS) + (RateRadps * 20 / 2))) + NormalMps;

        RunSummary summary = PlanRun.Run(Load("deployment", "guidance.searchStarts=6"));

        Assert.Multiple(() =>
        {
            Assert.That(summary.DeltaVMps, Is.InRange(leastMps, mostMps));
            Assert.That(summary.Plan!.OpenLoop.PositionErrorM, Is.LessThan(0.05));
            Assert.That(summary.Plan.OpenLoop.MinDistanceM, Is.GreaterThan(9.99));
        });
    }

    [Test]
    public void ThePapersProcedureGivesItsKnownFigures()
    {
        // Without J2 its model is HCW, for which an independent run gave 11.07 cm/s, 4.655 for B, and a miss of 41 cm.
        RunSummary summary = PlanRun.Run(Load(Swap, "gravity.j2=0"), PlanMethod.Paper);

        Assert.Multiple(() =>
        {
            Assert.That(100 * summary.DeltaVMps, Is.EqualTo(11.07).Within(0.02));
            Assert.That(100 * summary.Satellites[1].DeltaVMps, Is.EqualTo(4.655).Within(0.02));
            Assert.That(summary.Plan!.OpenLoop.PositionErrorM, Is.EqualTo(0.41).Within(0.02));
        });
    }

    [Test]
    public void ThePapersProcedureIsInfeasibleFor([Values("epm-to-cspm-12m", "safe-mode-1", "safe-mode-2")] string name) =>
        Assert.That(Planner(PlanMethod.Paper, name).Plan().Diagnosis.Limit, Is.EqualTo(BindingLimit.KeepOut));

    [Test]
    public void SharingTheFuelLevelsIt()
    {
        // The cheapest plan has A at 3.646 of 7.408 cm/s. No plan can have its largest share below a third of that sum.
        double[] sharedMps = Planner(Swap, "guidance.objective=largest").Plan().DeltaVMps;

        Assert.Multiple(() =>
        {
            Assert.That(100 * sharedMps.Max(), Is.InRange(7.39 / 3, 0.8 * 3.646));
            Assert.That(sharedMps.Min(), Is.EqualTo(sharedMps.Max()).Within(1).Percent);
        });
    }

    [TestCase("epm-to-cspm-10m", 3.711)]
    [TestCase("safe-mode-1", 9.213)]
    [TestCase("safe-mode-2", 10.676)]
    public void WithNoKeepOutThePlanIsTheKnownConvexOptimum(string name, double hcwCmps) => Assert.That(
        100 * Planner(
            name, "guidance.keepOutM=0", "guidance.model=hcw").Plan().DeltaVMps.Sum(), Is.EqualTo(hcwCmps).Within(0.001));

    [Test]
    public void AHeavyWeightSparesASatellite() =>
        Assert.That(100 * Planner(Swap, "satellites[0].fuelWeight=10").Plan().DeltaVMps[0], Is.LessThan(3.646 / 2));

    [Test]
    public void TheThrustThatIsSaidToBeNeededIsJustEnough()
    {
        string[] hurried = ["commands[0].durationS=2000", "guidance.keepOutM=0.01"];
        BindingLimit With(double thrustN)
        {
            IEnumerable<string> thrusts =
                Enumerable.Range(0, 3).Select(index => FormattableString.Invariant($"satellites[{index}].maxThrustN={thrustN}"));
            return Planner(Swap, [.. hurried, .. thrusts]).Plan().Diagnosis.Limit;
        }

        PlanDiagnosis diagnosis = Planner(Swap, hurried).Plan().Diagnosis;

        Assert.That(
            new[] { diagnosis.Limit, With(0.98 * diagnosis.NeededThrustN), With(1.02 * diagnosis.NeededThrustN) },
            Is.EqualTo(new[] { BindingLimit.Thrust, BindingLimit.Thrust, BindingLimit.None }));
    }

    [Test]
    public void TheShortestWayToSafeModeIsALittleOverHalfAnOrbit() =>
        Assert.That(Planner("safe-mode-1", "guidance.searchStarts=6").ShortestDurationS() / 6014.5, Is.InRange(0.5, 0.58));

    [TestCase("guidance.keepOutM=14", BindingLimit.StartInsideKeepOut)]
    [TestCase("formations.cspm.slots.A.positionM=[0,0,0]", BindingLimit.TargetInsideKeepOut)]
    public void AnEndInsideTheKeepOutIsNamed(string change, BindingLimit expected) =>
        Assert.That(Planner(Swap, change).Plan().Diagnosis.Limit, Is.EqualTo(expected));

    [Test]
    public void AQuickManoeuvreDoesNotCutTheKeepOutBetweenSteps()
    {
        string[] strong = [.. Enumerable.Range(0, 3).Select(index => $"satellites[{index}].maxThrustN=100")];
        string[] radial = [.. Enumerable.Range(0, 3).Select(index => $"satellites[{index}].thrustAxes=RTN")];

        RunSummary summary = PlanRun.Run(Load(Swap, ["commands[0].durationS=200", .. strong, .. radial]));

        Assert.That((summary.Verdict, summary.Plan!.OpenLoop.MinDistanceM > 9.99), Is.EqualTo((Verdict.Pass, true)));
    }

    [Test]
    public void AFractionalDurationEndsOnTime()
    {
        RunSummary summary = PlanRun.Run(Load(Swap, "commands[0].durationS=4510.875"));

        Assert.That((summary.EndS, summary.Plan!.OpenLoop.PositionErrorM < 0.002), Is.EqualTo((4510.875, true)));
    }

    private static Scenario Load(string name, params string[] overrides) =>
        ScenarioLoader.Load(name, ["requirements={}", "passiveSafety.durationS=0", .. overrides]);

    private static ManoeuvrePlanner Planner(string name, params string[] overrides) =>
        Planner(PlanMethod.Search, name, overrides);

    private static ManoeuvrePlanner Planner(PlanMethod method, string name, params string[] overrides) =>
        new(PlanRun.Configuration(Load(name, overrides)), 0, method);
}
