using FlightGuidance.Simulation.Solvers;
using Google.OrTools.LinearSolver;
using static Google.OrTools.LinearSolver.MPSolverParameters;

namespace FlightGuidance.Peers;

/// <summary>The back ends of OR-Tools that the flight solver is compared with.</summary>
public enum Peer
{
    GlopDual,
    HighsInteriorPoint,
    ClpBarrier,
}

/// <summary>A linear program loaded into OR-Tools, so that building it and solving it can be timed apart.</summary>
internal sealed class PeerModel : IDisposable
{
    private readonly Solver _solver;
    private readonly Variable[] _variables;
    private readonly MPSolverParameters _parameters = new();

    public PeerModel(LinearProgram program, Peer peer)
    {
        _solver = Solver.CreateSolver(peer switch { Peer.GlopDual => "GLOP", Peer.ClpBarrier => "CLP", _ => "HIGHS_LP" })
            ?? throw new NotSupportedException($"This OR-Tools has no {peer}.");
        if (peer == Peer.HighsInteriorPoint)
        {
            _solver.SetSolverSpecificParametersAsString("solver=ipm\noutput_flag=false");
        }
        else
        {
            LpAlgorithmValues algorithm = peer == Peer.GlopDual ? LpAlgorithmValues.DUAL : LpAlgorithmValues.BARRIER;
            _parameters.SetIntegerParam(IntegerParam.LP_ALGORITHM, (int)algorithm);
        }

        _variables = [.. program.Variables.Select(variable => _solver.MakeNumVar(variable.Lower, variable.Upper, variable.Name))];
        Objective objective = _solver.Objective();
        foreach ((Variable variable, LinearVariable given) in _variables.Zip(program.Variables))
        {
            objective.SetCoefficient(variable, given.Cost);
        }

        foreach (LinearRow row in program.Rows)
        {
            Constraint constraint = _solver.MakeConstraint(row.Lower, row.Upper, row.Name);
            Array.ForEach(row.Terms, term => constraint.SetCoefficient(_variables[term.Variable], term.Coefficient));
        }
    }

    /// <summary>The values of the variables, after a solve that gave an optimum.</summary>
    public double[] Values => Array.ConvertAll(_variables, variable => variable.SolutionValue());

    /// <summary>The optimum by the first back end that vouches for one.</summary>
    public static double OptimumOf(LinearProgram program)
    {
        foreach (Peer peer in Enum.GetValues<Peer>())
        {
            using var model = new PeerModel(program, peer);
            if (model.Solve() is { } optimum)
            {
                return optimum;
            }
        }

        throw new InvalidOperationException("No back end of OR-Tools found an optimum.");
    }

    /// <returns>The optimum; null if none was found.</returns>
    public double? Solve() => _solver.Solve(_parameters) == Solver.ResultStatus.OPTIMAL ? _solver.Objective().Value() : null;

    public void Dispose()
    {
        _parameters.Dispose();
        _solver.Dispose();
    }
}
