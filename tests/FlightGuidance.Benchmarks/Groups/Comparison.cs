using FlightGuidance.Optimization;
using FlightGuidance.Peers;
using FlightGuidance.Simulation.Planning.Solvers;
using FlightGuidance.Simulation.Planning.Solvers.Osqp;

namespace FlightGuidance.Benchmarks;

/// <summary>A solver's time on an LP; the optimum is null if it found none.</summary>
internal sealed record TimedSolve(string Name, double Ms, double? OptimumM, string Note);

/// <summary>
/// One LP on every solver. Each peer is given both forms of the rows and is tried once; those that come near the fastest
/// are then timed properly. Building the model is not timed.
/// </summary>
internal sealed class Comparison
{
    private const double NearTheFastest = 2;

    private static readonly TimeSpan LongestTrial = TimeSpan.FromMinutes(1);

    private readonly Bench _bench;
    private readonly ReferenceLp _lp;
    private readonly FuelProblem _problem;
    private readonly TimedSolve _flight;
    private readonly List<TimedSolve> _peers = [];
    private readonly TimedSolve _osqp;

    public Comparison(Bench bench, ReferenceLp lp)
    {
        (_bench, _lp, _problem) = (bench, lp, PeerTrial.ProblemOf(lp));
        var solver = new FuelSolver(_problem);
        double flightMs = bench.MedianMs(ColdSolve($"{lp}: flight solver", solver));
        _flight = new("flight solver", flightMs, solver.Trajectory.ObjectiveM(), "median");

        PeerTrial[] trials =
            [.. Enum.GetValues<Peer>().SelectMany(_ => Enum.GetValues<RowForm>(), (peer, form) => new PeerTrial(lp, peer, form))];
        foreach (PeerTrial trial in trials)
        {
            bench.Announce($"{lp}: {trial.Name}, once");
            _peers.Add(trial.SolveOnce(TimeLimit));
        }

        double nearMs = NearTheFastest * FastestPeer.Ms;
        _peers = [.. trials.Zip(_peers, (trial, once) => once.Ms <= nearMs ? trial.SolveOften(bench) : once)];
        _osqp = TimeOsqp();
    }

    public IEnumerable<string[]> Table => _peers.Prepend(_flight).Append(_osqp).Select(solve => new[]
    {
        $"{_lp}", solve.Name, Ratio.Rounded(solve.Ms),
        solve.OptimumM is { } optimumM ? $"{_problem.InCentimetresPerSecond(optimumM):0.000000}" : "-", solve.Note,
    });

    public double FlightMs => _flight.Ms;

    public TimedSolve FastestPeer =>
        Answers.MinBy(peer => peer.Ms) ?? throw new InvalidOperationException($"No peer solved the {_lp} LP.");

    public double GreatestDifference => Answers.Max(peer => Math.Abs((peer.OptimumM / _flight.OptimumM) - 1 ?? 0));

    private IEnumerable<TimedSolve> Answers => _peers.Where(peer => peer.OptimumM is not null);

    /// <summary>Once one peer has answered, another is stopped only when it can no longer come near it.</summary>
    private TimeSpan TimeLimit =>
        Answers.Any()
            ? TimeSpan.FromMilliseconds(Math.Max(_bench.IsQuick ? 1000 : 8000, 2 * NearTheFastest * FastestPeer.Ms))
            : LongestTrial;

    public static Work ColdSolve(string name, FuelSolver solver) => new(name, () =>
    {
        solver.Reset();
        if (solver.Solve(new()) != SolveStatus.Optimal)
        {
            throw new InvalidOperationException($"{name} found no optimum.");
        }
    });

    private TimedSolve TimeOsqp()
    {
        LinearProgram program = new SparseFuelProblem(_problem).Program;
        try
        {
            OsqpSolver osqp = OsqpSolver.Open();
            _bench.Announce($"{_lp}: OSQP, once");
            var options = new OsqpOptions { TimeLimit = TimeLimit };
            OsqpResult result = osqp.Solve(program, options);
            return new(
                "OSQP, elastic rows",
                result.Elapsed.TotalMilliseconds,
                result.Converged ? program.ObjectiveAt(result.Values) : null,
                $"{osqp.Description}, tolerance {options.Tolerance}: {result.Status}");
        }
        catch (OsqpUnavailableException absent)
        {
            return new("OSQP", double.NaN, null, absent.Message);
        }
    }
}
