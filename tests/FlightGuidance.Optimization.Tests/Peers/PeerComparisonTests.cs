using FlightGuidance.Peers;
using FlightGuidance.Simulation.Planning.Solvers;

namespace FlightGuidance.Optimization.Tests;

/// <summary>The flight solver against OR-Tools, which is given the same problem in the sparse form.</summary>
internal sealed class PeerComparisonTests
{
    private const double RelativeTolerance = 1e-7;

    /// <summary>An optimum below this, zero above all, is compared as if it were this large.</summary>
    private const double SmallestScaleM = 0.1;

    /// <summary>Set FGSIM_TEST_EFFORT to a whole number to try that many times as many seeds.</summary>
    private static readonly int Effort = int.TryParse(Environment.GetEnvironmentVariable("FGSIM_TEST_EFFORT"), out int effort)
        ? effort
        : 1;

    [Test]
    public void AColdSolveFindsTheOptimum([Values] ProblemFamily family) => ForSeeds(0, 30, family, (random, solver, name) =>
        AssertOptimal(random.Problem, solver, solver.Solve(new()), name));

    [Test]
    public void AWarmSolveFindsTheOptimumAfterEachChange([Values] ProblemFamily family) =>
        ForSeeds(1_000_000, 6, family, (random, solver, name) =>
        {
            Assert.That(solver.Solve(new()), Is.EqualTo(SolveStatus.Optimal), name);
            for (int change = 1; change <= 5; change++)
            {
                random.Change(solver.Trajectory);
                AssertOptimal(random.Problem, solver, solver.Solve(new()), $"{name}, change {change}");
            }
        });

    [Test]
    public void ASolveThatSpentItsBudgetResumes([Values] ProblemFamily family, [Values(1, 7)] int pivotsPerCall)
    {
        int interruptions = 0;
        ForSeeds(2_000_000, 4, family, (random, solver, name) =>
        {
            SolveStatus status = SolveStatus.BudgetSpent;
            for (int call = 0; call < 20_000 && status == SolveStatus.BudgetSpent; call++)
            {
                var budget = new WorkBudget(
                    pivotsPerCall * WorkBudget.UnitsPerPivot(random.Problem.Horizon.Steps - random.Problem.FirstStep));
                status = solver.Solve(budget);
                interruptions += status == SolveStatus.BudgetSpent ? 1 : 0;
                Assert.That(budget.Pivots, Is.AtMost(pivotsPerCall), name);
            }

            AssertOptimal(random.Problem, solver, status, name);
        });
        Assert.That(interruptions, Is.Positive);
    }

    // A linear program is homogeneous: shrinking every distance and limit shrinks the optimum alike. So the peer solves a problem
    // of ordinary size with very strong thrusters, and its own absolute tolerances do not blur the small answer.
    [Test]
    public void AProblemThatNeedsVeryLittleFuelIsSolvedToTheGapFloor([Values(1e-2, 1e-4, 1e-6)] double scale) =>
        ForSeeds(3_000_000, 20, ProblemFamily.General, (random, solver, name) =>
        {
            const double GapFloorM = 1e-8;
            random.ScaleLimits(1 / scale);
            double optimumM = scale * PeerModel.OptimumOf(new SparseFuelProblem(random.Problem, RowForm.Elastic).Program);
            random.ScaleLimits(scale);
            random.ScaleDistances(scale);

            Assert.That(solver.Solve(new()), Is.EqualTo(SolveStatus.Optimal), name);
            Assert.That(
                solver.Trajectory.ObjectiveM(), Is.EqualTo(optimumM).Within(GapFloorM + (RelativeTolerance * optimumM)), name);
        });

    // Both figures were found with HiGHS, from a formulation that shares no code with this one.
    [TestCase(false, 11.0639, 5e-5, TestName = "TheSwapCosts11.0639")]
    [TestCase(true, 323.166, 5e-4, TestName = "TheSwarmCosts323.166")]
    public void AReferenceProblemHasItsKnownOptimum(bool swarm, double expectedCmps, double lastDigit)
    {
        FuelProblem problem = swarm ? ReferenceProblems.Swarm() : ReferenceProblems.Swap();
        var solver = new FuelSolver(problem);

        AssertOptimal(problem, solver, solver.Solve(new()), "cold", RowForm.Hard);
        Assert.That(problem.InCentimetresPerSecond(solver.Trajectory.ObjectiveM()), Is.EqualTo(expectedCmps).Within(lastDigit));
    }

    private static void ForSeeds(int first, int count, ProblemFamily family, Action<RandomProblem, FuelSolver, string> check)
    {
        using (Assert.EnterMultipleScope())
        {
            foreach (int seed in Enumerable.Range(first, count * Effort))
            {
                var random = new RandomProblem(family, seed);
                check(random, new(random.Problem), $"{family} seed {seed}");
            }
        }
    }

    private static void AssertOptimal(
        FuelProblem problem, FuelSolver solver, SolveStatus status, string name, RowForm form = RowForm.Elastic)
    {
        Assert.That(status, Is.EqualTo(SolveStatus.Optimal), name);
        if (status != SolveStatus.Optimal)
        {
            return;
        }

        // The cost is worked out anew from the controls, so that nothing the solver remembers can flatter it.
        var flown = new Trajectory(problem);
        solver.Trajectory.ControlsM.CopyTo(flown.ControlsM, 0);
        flown.Update();
        double optimumM = PeerModel.OptimumOf(new SparseFuelProblem(problem, form).Program);
        double toleranceM = RelativeTolerance * Math.Max(SmallestScaleM, optimumM);
        Assert.That(flown.ObjectiveM(), Is.EqualTo(optimumM).Within(toleranceM), name);
        Assert.That(solver.Trajectory.ObjectiveM(), Is.EqualTo(optimumM).Within(toleranceM), name);
        Assert.That(
            flown.ControlsM.Zip(problem.LimitsM, (controlM, limitM) => Math.Abs(controlM) - limitM).Max(), Is.AtMost(0), name);
    }
}
