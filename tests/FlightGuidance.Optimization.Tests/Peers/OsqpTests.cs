using System.Diagnostics;
using System.Runtime.InteropServices;
using FlightGuidance.Peers;
using FlightGuidance.Simulation.Planning.Solvers;
using FlightGuidance.Simulation.Planning.Solvers.Osqp;

namespace FlightGuidance.Optimization.Tests;

/// <summary>The tests that solve need an OSQP library, found as fgsim finds it, and are skipped without one.</summary>
internal sealed class OsqpTests
{
    [Test]
    public void SolvesAProgramWhoseOptimumIsPlain()
    {
        // Of the corners (0, 0), (3, 0), (3, 0.5) and (0, 2), the third gives 2x + 3y its greatest value.
        var program = new LinearProgram();
        (int x, int y) = (program.AddVariable("x", 0, 3, -2), program.AddVariable("y", 0, double.PositiveInfinity, -3));
        program.AddRow("row", double.NegativeInfinity, 4, [new(x, 1), new(y, 2)]);

        OsqpResult result = OpenOrSkip().Solve(program, new());

        Assert.That((result.Converged, result.Status), Is.EqualTo((true, "solved")));
        Assert.That(result.Values, Is.EqualTo(new[] { 3, 0.5 }).Within(1e-4));
    }

    [Test]
    public void AgreesWithOrToolsOnTheSwap()
    {
        LinearProgram program = new SparseFuelProblem(ReferenceProblems.Swap(), RowForm.Hard).Program;

        OsqpResult result = OpenOrSkip().Solve(program, new() { Tolerance = 1e-4 });

        Assert.That(result.Converged, Is.True, result.Status);
        Assert.That(program.ObjectiveAt(result.Values), Is.EqualTo(PeerModel.OptimumOf(program)).Within(0.5).Percent);
    }

    [Test]
    public void ASolveThatIsCutShortSaysSo()
    {
        LinearProgram program = new SparseFuelProblem(ReferenceProblems.Swap()).Program;

        OsqpResult result = OpenOrSkip().Solve(program, new() { MaxIterations = 50 });

        Assert.That((result.Converged, result.Status, result.Iterations), Is.EqualTo((false, "maximum iterations reached", 50)));
        Assert.That(result.PrimalResidual, Is.GreaterThan(1e-4));
    }

    [Test, Platform("Linux"), NonParallelizable]
    public void CtrlCDuringASolveIsACancellation()
    {
        OsqpSolver solver = OpenOrSkip();
        LinearProgram program = new SparseFuelProblem(ReferenceProblems.Swap()).Program;
        using var guard = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = true);

        Task solving = Task.Run(() => solver.Solve(program, new() { Tolerance = 1e-15 }));
        while (Task.WaitAny([solving], millisecondsTimeout: 200) < 0)
        {
            using var kill = Process.Start("sh", ["-c", $"kill -INT {Environment.ProcessId}"]);
            kill.WaitForExit();
        }

        Assert.Catch<OperationCanceledException>(solving.GetAwaiter().GetResult);
    }

    [Test]
    public void AnInfeasibleProgramHasNoValues()
    {
        var program = new LinearProgram();
        program.AddRow("row", 2, 3, [new(program.AddVariable("x", 0, 1, 1), 1)]);

        OsqpResult result = OpenOrSkip().Solve(program, new());

        Assert.That((result.Converged, result.Status, result.Values.Length), Is.EqualTo((false, "primal infeasible", 0)));
    }

    [Test]
    public void AMissingFileIsNamed()
    {
        using var folder = new TemporaryFolder();

        Assert.That(
            () => OsqpLibrary.Find(folder["libosqp.so"]),
            Throws.TypeOf<OsqpUnavailableException>().With.Message.Contains(
                $"FGSIM_OSQP_LIBRARY names '{folder["libosqp.so"]}', which does not exist"));
    }

    [Test]
    public void AFileThatIsNoLibraryIsRefused() => Assert.That(
        () => OsqpLibrary.Find(Path.Combine(Checkout.Root, "LICENSE")),
        Throws.TypeOf<OsqpUnavailableException>().With.Message.Contains("is not a shared library"));

    [Test, Platform("Linux")]
    public void AnotherLibraryIsRefused() => Assert.That(
        () => OsqpLibrary.Find("libm.so.6"), Throws.TypeOf<OsqpUnavailableException>().With.Message.Contains("is not OSQP"));

    [Test]
    public void AnotherMajorVersionIsRefused([Values("0.6.3", "2.0.0", "10.1", "")] string version) => Assert.That(
        () => OsqpLibrary.CheckVersion(version), Throws.TypeOf<OsqpUnavailableException>().With.Message.Contains($"'{version}'"));

    private static OsqpSolver OpenOrSkip()
    {
        try
        {
            OsqpSolver solver = OsqpSolver.Open();
            TestContext.Out.WriteLine(solver.Description);
            return solver;
        }
        catch (OsqpUnavailableException absent) when (
            string.IsNullOrEmpty(Environment.GetEnvironmentVariable(OsqpLibrary.PathVariable)))
        {
            throw new IgnoreException(absent.Message);
        }
    }
}
