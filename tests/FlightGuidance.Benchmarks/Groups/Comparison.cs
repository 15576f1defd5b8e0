using FlightGuidance.Optimization;
using FlightGuidance.Peers;
using FlightGuidance.Simulation.Solvers;
using FlightGuidance.Simulation.Solvers.Osqp;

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

    private readonly Bench _bench;
    private readonly string _name;
    private readonly TimeSpan _timeLimit;
    private readonly TimedSolve _flight;
    private readonly TimedSolve[] _peers;
    private readonly TimedSolve _osqp;

    public Comparison(Bench bench, string name, FuelProblem problem)
    {
        (_bench, _name, _timeLimit) = (bench, name, TimeSpan.FromSeconds(bench.IsQuick ? 3 : 10));
        var solver = new FuelSolver(problem);
        _flight = new("flight solver", bench.MedianMs(ColdSolve($"{name}: flight solver", solver)), solver.Trajectory.ObjectiveM(), "median");

        Dictionary<RowForm, LinearProgram> programs = Enum.GetValues<RowForm>().ToDictionary(form => form, form => new SparseFuelProblem(problem, form).Program);
        (Peer Peer, RowForm Form)[] entrants = [.. Enum.GetValues<Peer>().SelectMany(peer => programs.Keys.Select(form => (peer, form)))];
        TimedSolve[] trials = Array.ConvertAll(entrants, entrant => Time(entrant, programs[entrant.Form], properly: false));
        double nearMs = NearTheFastest * (trials.Min(trial => trial.OptimumM is null ? (double?)null : trial.Ms) ?? 0);
        _peers = [.. entrants.Zip(trials, (entrant, trial) => trial.Ms <= nearMs ? Time(entrant, programs[entrant.Form], properly: true) : trial)];
        _osqp = TimeOsqp(programs[RowForm.Elastic]);
    }

    public IEnumerable<TimedSolve> Solves => [_flight, .. _peers, _osqp];

    public double FlightMs => _flight.Ms;

    public TimedSolve FastestPeer =>
        Answers.MinBy(peer => peer.Ms) ?? throw new InvalidOperationException($"No peer solved the {_name} LP within {_timeLimit}.");

    public double GreatestDifference => Answers.Max(peer => Math.Abs((peer.OptimumM / _flight.OptimumM) - 1 ?? 0));

    private IEnumerable<TimedSolve> Answers => _peers.Where(peer => peer.OptimumM is not null);

    public static Work ColdSolve(string name, FuelSolver solver) => new(name, () =>
    {
        solver.Reset();
        if (solver.Solve(new()) != SolveStatus.Optimal)
        {
            throw new InvalidOperationException($"{name} found no optimum.");
        }
    });

    private TimedSolve Time((Peer Peer, RowForm Form) entrant, LinearProgram program, bool properly)
    {
        string name = $"{entrant.Peer}, {entrant.Form.ToString().ToLowerInvariant()} rows";
        (PeerModel? model, double? optimumM) = (null, null);

        // A model that has been solved would start warm, so each timing gets a new one.
        var work = new Work($"{_name}: {name}", () => optimumM = model!.Solve(), () =>
        {
            model?.Dispose();
            model = new(program, entrant.Peer, _timeLimit);
        });
        if (!properly)
        {
            _bench.Announce($"{work.Name}, once");
        }

        double ms = properly ? _bench.MedianMs(work) : work.OnceMs();
        model?.Dispose();
        return new(name, ms, optimumM, optimumM is null ? $"no optimum; the limit is {_timeLimit.TotalSeconds} s" : properly ? "median" : "one solve");
    }

    private TimedSolve TimeOsqp(LinearProgram program)
    {
        try
        {
            OsqpSolver osqp = OsqpSolver.Open();
            _bench.Announce($"{_name}: OSQP, once");
            var options = new OsqpOptions { TimeLimit = _timeLimit };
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
