using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Planning;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies.Plans;

namespace FlightGuidance.Simulation.Tests.Planning;

/// <summary>What a plan says of how good it is, and what is left of one that is stopped.</summary>
[Parallelizable(ParallelScope.Children)]
internal sealed class BoundAndStopTests
{
    private const string Swap = "epm-to-cspm-10m";

    // The convex optima under HCW, found with HiGHS. In the swarm the keep-out never binds.
    [TestCase(Swap, 3.711, false)]
    [TestCase("safe-mode-1", 9.213, false)]
    [TestCase("swarm-12", 323.166, true)]
    public void TheBoundIsTheFuelWithNoKeepOutAndAPlanThatMeetsItIsOptimal(string name, double boundCmps, bool isOptimal)
    {
        RunSummary summary = PlanRun.Run(Load(name, "guidance.model=hcw"));

        Assert.That(100 * summary.LowerBoundMps, Is.EqualTo(boundCmps).Within(0.03).Percent);
        Assert.That(summary.Plan!.Optimal, Is.EqualTo(isOptimal));
    }

    [Test]
    public void ATargetThatThrustCannotReachHasNoBound()
    {
        RunSummary summary = PlanRun.Run(Load(Swap, "commands[0].durationS=1000", "commands[0].slewDurationS=0"));

        Assert.That((summary.LowerBoundMps, summary.Plan!.Optimal), Is.EqualTo(((double?)null, false)));
    }

    [Test]
    public void AStoppedPlanIsTheBestSoFar([Values(0.2, 0.7)] double stopAt)
    {
        using CancellationTokenSource stop = new();
        void Report(double share)
        {
            if (share >= stopAt)
            {
                stop.Cancel();
            }
        }

        ManoeuvrePlan plan =
            new ManoeuvrePlanner(PlanRun.Configuration(Load(Swap)), 0) { Progress = new(Report, stop.Token) }.Plan();

        // The best known costs 7.39 cm/s, and the paper's single pass 11.07.
        Assert.That((plan.WasStopped, plan.Feasible), Is.EqualTo((true, true)));
        Assert.That(100 * plan.DeltaVMps.Sum(), Is.InRange(7.35, 11));
    }

    [Test]
    public void APlanThatIsStoppedBeforeItHasAPathGivesNone()
    {
        ManoeuvrePlanner planner = new(PlanRun.Configuration(Load(Swap)), 0) { Progress = new(null, new(canceled: true)) };

        Assert.That(planner.Plan, Throws.InstanceOf<OperationCanceledException>());
    }

    [Test]
    public void AnEndInsideTheKeepOutNeedsNoSearch()
    {
        List<double> progress = [];
        Scenario crowded = Load("ring-12", "satellites[0].count=24");

        ManoeuvrePlan plan =
            new ManoeuvrePlanner(PlanRun.Configuration(crowded), 0) { Progress = new(progress.Add, default) }.Plan();

        Assert.That(plan.Diagnosis.Limit, Is.EqualTo(BindingLimit.StartInsideKeepOut));
        Assert.That(progress, Is.Empty);
    }

    private static Scenario Load(string name, params string[] overrides) =>
        ScenarioLoader.Load(name, ["requirements={}", "passiveSafety.durationS=0", .. overrides]);
}
