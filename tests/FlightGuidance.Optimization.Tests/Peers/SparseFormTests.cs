using FlightGuidance.Peers;
using FlightGuidance.Simulation.Planning.Solvers;

namespace FlightGuidance.Optimization.Tests;

internal sealed class SparseFormTests
{
    [Test]
    public void EveryPeerSolvesTheSwap([Values] Peer peer)
    {
        FuelProblem problem = ReferenceProblems.Swap();
        using var model = new PeerModel(new SparseFuelProblem(problem, RowForm.Hard).Program, peer);

        Assert.That(problem.InCentimetresPerSecond(model.Solve() ?? double.NaN), Is.EqualTo(11.0639).Within(5e-5));
    }

    [Test]
    public void TheControlsOfAPeerCostWhatItSays([Values] ProblemFamily family)
    {
        FuelProblem problem = new RandomProblem(family, 1).Problem;
        var sparse = new SparseFuelProblem(problem);
        using var model = new PeerModel(sparse.Program, Peer.GlopDual);
        double? optimumM = model.Solve();

        var flown = new Trajectory(problem);
        sparse.ControlsM(model.Values).CopyTo(flown.ControlsM, 0);
        flown.Update();

        Assert.That(flown.ObjectiveM(), Is.EqualTo(optimumM).Within(1e-5).Percent);
    }

    [Test]
    public void RoundOffAddsNoEntries()
    {
        // The closed form has 17 entries in a step's transition. Thrust on T moves 4 components, and on N 2.
        const int EntriesPerStep = 6 + 17 + (2 * (4 + 2));
        LinearProgram program = new SparseFuelProblem(ReferenceProblems.Swap()).Program;

        Assert.That(
            program.Rows.Where(row => row.Name.StartsWith("motion", StringComparison.Ordinal)).Sum(row => row.Terms.Length),
            Is.EqualTo(3 * 180 * EntriesPerStep));
    }

    [Test, SetCulture("de-DE")]
    public void OrToolsReadsTheExportedProblem([Values] ProblemFamily family) => CheckExport(family, MpsReader.OrTools);

    [Test, Category("Clp")]
    public void ClpReadsTheExportedProblem([Values] ProblemFamily family) => CheckExport(family, MpsReader.Clp);

    [Test, Category("Clp")]
    public void ClpSolvesTheSwap()
    {
        FuelProblem problem = ReferenceProblems.Swap();
        using var text = new StringWriter();

        new SparseFuelProblem(problem).WriteMps(text);

        Assert.That(problem.InCentimetresPerSecond(MpsReader.Clp.OptimumOf(text.ToString())), Is.EqualTo(11.0639).Within(5e-5));
    }

    [TestCase(MpsReader.OrTools), TestCase(MpsReader.Clp, Category = "Clp")]
    public void EveryKindOfBoundSurvivesTheExport(MpsReader reader)
    {
        const double Infinity = double.PositiveInfinity;
        (double Lower, double Upper, double Cost, double Best)[] cases =
        [
            (-3, 5, 1, -3),
            (-3, 5, -1, 5),
            (0, 7, -1, 7),
            (2, 2, 1, 2),
            (-Infinity, -4, -1, -4),
            (1.5, Infinity, 1, 1.5),
            (-9, -8, -1, -8),
        ];
        var program = new LinearProgram();
        program.AddVariable("unused", 0, Infinity, 0);
        foreach ((int index, (double lower, double upper, double cost, _)) in cases.Index())
        {
            program.AddVariable($"bounded{index}", lower, upper, cost);
            program.AddRow(
                $"row{index}", lower, upper, [new(program.AddVariable($"free{index}", -Infinity, Infinity, 10 * cost), 1)]);
        }

        using var text = new StringWriter();
        MpsWriter.Write(text, program);

        Assert.That(reader.OptimumOf(text.ToString()), Is.EqualTo(11 * cases.Sum(each => each.Cost * each.Best)).Within(1e-9));
    }

    private static void CheckExport(ProblemFamily family, MpsReader reader)
    {
        FuelProblem problem = new RandomProblem(family, 2).Problem;
        var solver = new FuelSolver(problem);
        Assert.That(solver.Solve(new()), Is.EqualTo(SolveStatus.Optimal));
        using var text = new StringWriter();

        new SparseFuelProblem(problem).WriteMps(text);

        double optimumM = solver.Trajectory.ObjectiveM();
        Assert.That(reader.OptimumOf(text.ToString()), Is.EqualTo(optimumM).Within(1e-7 * Math.Max(0.1, optimumM)));
    }
}
