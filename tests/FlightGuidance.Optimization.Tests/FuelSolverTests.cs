using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Optimization.Tests;

/// <summary>Statuses and analytic optima. The comparison with other solvers is in Peers.</summary>
internal sealed class FuelSolverTests
{
    private const double RateRadps = 1e-3;

    [Test]
    public void StoppingANormalOscillationCostsItsSpeedAtTheNode()
    {
        FuelSolver solver = new(Oscillation(limitMps2: 1));

        Assert.Multiple(() =>
        {
            Assert.That(solver.Solve(new()), Is.EqualTo(SolveStatus.Optimal));
            Assert.That(solver.Trajectory.DeltaVMps(0), Is.EqualTo(10 * RateRadps).Within(0.02).Percent);
        });
    }

    [Test]
    public void AnUnreachableTargetIsMissedByWhatTheThrustLacks()
    {
        // Thrust against the velocity for half an orbit takes 2a/n² off the amplitude.
        FuelProblem problem = Oscillation(limitMps2: 1e-6);
        FuelSolver solver = new(problem);

        SolveStatus status = solver.Solve(new());

        Assert.Multiple(() =>
        {
            Assert.That(status, Is.EqualTo(SolveStatus.Optimal));
            Assert.That(solver.Trajectory.TargetMissM(0).Position.Z, Is.EqualTo(-8).Within(1e-3));
        });
    }

    [TestCase(double.NaN)]
    [TestCase(double.PositiveInfinity)]
    public void DataThatAreNotFiniteAreAFailureFromWhichItRecovers(double value)
    {
        FuelProblem problem = Oscillation(limitMps2: 1);
        FuelSolver solver = new(problem);
        Vector6 start = problem.Starts[0];

        problem.Starts[0] = new(new(0, 0, value), default);
        SolveStatus spoilt = solver.Solve(new());
        problem.Starts[0] = start;

        Assert.That(
            new[] { spoilt, solver.Solve(new()) }, Is.EqualTo(new[] { SolveStatus.NumericalFailure, SolveStatus.Optimal }));
    }

    [Test]
    public void SolvingAgainNeedsNoPivotAndNoMemory()
    {
        FuelSolver solver = new(Oscillation(limitMps2: 2e-5));
        WorkBudget budget = new();
        solver.Solve(budget);
        (long pivots, long bytes) = (budget.Pivots, GC.GetAllocatedBytesForCurrentThread());

        SolveStatus status = solver.Solve(budget);

        Assert.That(
            (status, budget.Pivots - pivots, GC.GetAllocatedBytesForCurrentThread() - bytes),
            Is.EqualTo((SolveStatus.Optimal, 0L, 0L)));
    }

    /// <summary>One satellite 10 m out of plane, to be at rest on the reference after half an orbit.</summary>
    private static FuelProblem Oscillation(double limitMps2)
    {
        const int Steps = 101;
        const double StepS = Math.PI / RateRadps / Steps;
        FuelProblem problem = new(1, Steps);
        problem.Horizon.Clear(RateRadps);
        for (int step = 0; step < Steps; step++)
        {
            problem.Horizon.Append((step + 1) * StepS, StepMatrices.Hcw(RateRadps, StepS), Attitude.ColdSkyPointing);
            problem.SetAccelerationLimit(0, 2, step, limitMps2);
        }

        problem.SetState(0, new(new(0, 0, 10), default));
        problem.TargetPenalties[0] = 1000;
        return problem;
    }
}
