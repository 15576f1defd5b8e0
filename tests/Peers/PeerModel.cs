using FlightGuidance.Simulation.Planning.Solvers;
using Google.OrTools.LinearSolver;
using static Google.OrTools.LinearSolver.MPSolverParameters;

namespace FlightGuidance.Peers;

/// <summary>The back ends of OR-Tools that the flight solver is compared with.</summary>
public enum Peer
{
    GlopDual,
    HighsInteriorPoint,
    ClpBarrier,
    ClpDual,
}

/// <summary>A linear program loaded into OR-Tools, so that building it and solving it can be timed apart.</summary>
internal sealed class PeerModel : IDisposable
{
    private readonly Solver _solver;
    private readonly Variable[] _variables;
    private readonly Dictionary<string, Constraint> _rows = [];
    private readonly MPSolverParameters _parameters = new();
    private LinearProgram _program;

    public PeerModel(LinearProgram program, Peer peer)
    {
        _solver = Solver.CreateSolver(peer switch { Peer.GlopDual => "GLOP", Peer.HighsInteriorPoint => "HIGHS_LP", _ => "CLP" })
            ?? throw new NotSupportedException($"This OR-Tools has no {peer}.");
        if (peer == Peer.HighsInteriorPoint)
        {
            _solver.SetSolverSpecificParametersAsString("solver=ipm\noutput_flag=false");
        }
        else
        {
            LpAlgorithmValues algorithm = peer == Peer.ClpBarrier ? LpAlgorithmValues.BARRIER : LpAlgorithmValues.DUAL;
            _parameters.SetIntegerParam(IntegerParam.LP_ALGORITHM, (int)algorithm);
        }

        _program = program;
        _variables = [.. program.Variables.Select(variable => _solver.MakeNumVar(variable.Lower, variable.Upper, variable.Name))];
        Objective objective = _solver.Objective();
        foreach ((Variable variable, LinearVariable given) in _variables.Zip(program.Variables))
        {
            objective.SetCoefficient(variable, given.Cost);
        }

        foreach (LinearRow row in program.Rows)
        {
            Constraint constraint = _rows[row.Name] = _solver.MakeConstraint(row.Lower, row.Upper, row.Name);
            Array.ForEach(row.Terms, term => constraint.SetCoefficient(_variables[term.Variable], term.Coefficient));
        }
    }

    /// <summary>The values of the variables, after a solve that gave an optimum.</summary>
    public double[] Values => Array.ConvertAll(_variables, variable => variable.SolutionValue());

    /// <summary>Of the last solve.</summary>
    public long Pivots => _solver.Iterations();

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

    /// <summary>Presolve makes a new program of each change, to which the last basis does not belong.</summary>
    public void KeepBasis() => _parameters.SetIntegerParam(IntegerParam.PRESOLVE, (int)PresolveValues.PRESOLVE_OFF);

    /// <summary>
    /// Turns the model into a later LP of the same horizon, in place so that the basis is kept. Rows and variables are
    /// matched by name. The past is pinned as it was solved: freeing its rows would spoil the dual values, and cost pivots.
    /// </summary>
    public void Advance(LinearProgram later)
    {
        Dictionary<string, Variable> variables = _variables.ToDictionary(variable => variable.Name());
        Dictionary<string, double> values = variables.ToDictionary(each => each.Key, each => each.Value.SolutionValue());
        Objective objective = _solver.Objective();
        foreach (LinearVariable past in _program.Variables.ExceptBy(later.Variables.Select(each => each.Name), each => each.Name))
        {
            variables[past.Name].SetBounds(values[past.Name], values[past.Name]);
            objective.SetOffset(objective.Offset() - (past.Cost * values[past.Name]));
        }

        foreach (LinearVariable variable in later.Variables)
        {
            variables[variable.Name].SetBounds(variable.Lower, variable.Upper);
            values[variable.Name] = Math.Clamp(values[variable.Name], variable.Lower, variable.Upper);
        }

        foreach (LinearRow past in _program.Rows.ExceptBy(later.Rows.Select(each => each.Name), each => each.Name))
        {
            double sum = past.Terms.Sum(term => term.Coefficient * values[_program.Variables[term.Variable].Name]);
            _rows[past.Name].SetBounds(sum, sum);
        }

        foreach (LinearRow row in later.Rows)
        {
            Constraint constraint = _rows[row.Name];
            constraint.SetBounds(row.Lower, row.Upper);
            foreach (LinearTerm term in row.Terms)
            {
                Variable variable = variables[later.Variables[term.Variable].Name];
                if (constraint.GetCoefficient(variable) != term.Coefficient)
                {
                    constraint.SetCoefficient(variable, term.Coefficient);
                }
            }
        }

        _program = later;
    }

    public void Dispose()
    {
        _parameters.Dispose();
        _solver.Dispose();
    }
}
