using FlightGuidance.Astrodynamics;
using FlightGuidance.Optimization;

namespace FlightGuidance.Peers;

/// <summary>
/// The LPs of the swap as it is flown. Each starts a step later, from the last plan's state with a seeded error, and has its
/// planes turned to the last plan.
/// </summary>
internal sealed class RecedingSwap
{
    private const double KeepOutM = 10;
    private const double PositionErrorM = 2e-3;
    private const double VelocityErrorMps = 5e-6;

    private readonly Random _random = new(1);
    private readonly FuelSolver _solver;

    public RecedingSwap()
    {
        _solver = new(Problem);
        Solve();
    }

    public FuelProblem Problem { get; } = ReferenceProblems.Swap();

    public double OptimumM => _solver.Trajectory.ObjectiveM();

    public void Advance()
    {
        Vector3D Error(double most) =>
            2 * most * new Vector3D(_random.NextDouble() - 0.5, _random.NextDouble() - 0.5, _random.NextDouble() - 0.5);
        RtnState[] states =
            [.. Enumerable.Range(0, Problem.Satellites).Select(each => _solver.Trajectory.State(each, Problem.FirstStep + 1))];
        Problem.FirstStep++;
        Problem.LineariseAbout(_solver.Trajectory, KeepOutM);
        foreach ((int satellite, RtnState state) in states.Index())
        {
            Problem.SetState(
                satellite, new(state.PositionM + Error(PositionErrorM), state.VelocityMps + Error(VelocityErrorMps)));
        }
    }

    /// <summary>By the flight solver, from its last basis.</summary>
    public void Solve()
    {
        if (_solver.Solve(new()) != SolveStatus.Optimal)
        {
            throw new InvalidOperationException($"The swap from step {Problem.FirstStep} was not solved.");
        }
    }
}
