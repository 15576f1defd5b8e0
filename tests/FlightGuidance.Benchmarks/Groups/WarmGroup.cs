using FlightGuidance.Peers;
using FlightGuidance.Simulation.Solvers;
using static FlightGuidance.Benchmarks.Ratio;

namespace FlightGuidance.Benchmarks;

/// <summary>
/// One sequence of receding-horizon LPs, which the flight solver and each simplex of OR-Tools solve from their last basis.
/// Changing the model is not timed.
/// </summary>
internal sealed class WarmGroup(Bench bench)
{
    /// <summary>After this, too little thrust is left to undo the errors, and the form with hard rows has no solution.</summary>
    private const int Cycles = 120;

    private const double LeastSolvedShare = 0.9;

    public IEnumerable<Ratio> Resolves()
    {
        int cycles = bench.IsQuick ? 10 : Cycles;
        bench.WarmUp(new("The flight solver", () => Flight(cycles)));
        Sequence flight = Flight(cycles);
        Sequence[] peers =
        [
            .. from peer in new[] { Peer.GlopDual, Peer.ClpDual }
               from form in Enum.GetValues<RowForm>()
               select OnPeer(peer, form, cycles),
        ];

        // A peer that gives up on a few of them is still a yardstick, and the stricter one if it is the fastest.
        Sequence fastest = peers.Where(peer => peer.Solved >= LeastSolvedShare * cycles).MinBy(peer => peer.Ms.Average())
            ?? throw new InvalidOperationException("No peer solved the sequence.");
        return
        [
            new(
                "Warm swap LPs: times faster than the fastest warm peer",
                fastest.Ms.Average() / flight.Ms.Average(),
                $"means of {cycles}: {Rounded(flight.Ms.Average())} ms, {fastest.Name} {Rounded(fastest.Ms.Average())} ms"),
            new(
                "Warm swap LPs: relative difference of the optimum",
                flight.OptimaM.Zip(fastest.OptimaM, (ours, theirs) => Math.Abs((theirs / ours) - 1)).Max(),
                $"the greatest of the {fastest.Solved} that the peer solved")
            { AtMost = 1e-5 },
        ];
    }

    private static Sequence Flight(int cycles)
    {
        var swap = new RecedingSwap();
        var sequence = new Sequence("flight solver", [], []);
        for (int cycle = 0; cycle < cycles; cycle++)
        {
            sequence.Ms.Add(new Work(sequence.Name, swap.Solve, swap.Advance).OnceMs());
            sequence.OptimaM.Add(swap.OptimumM);
        }

        return sequence;
    }

    private Sequence OnPeer(Peer peer, RowForm form, int cycles)
    {
        var swap = new RecedingSwap();
        LinearProgram Program() => new SparseFuelProblem(swap.Problem, form).Program;
        using var model = new PeerModel(Program(), peer);
        model.KeepBasis();
        model.Solve();
        (long coldPivots, long warmPivots) = (model.Pivots, 0);
        var sequence = new Sequence(new PeerTrial(ReferenceLp.Swap, peer, form).Name, [], []);
        for (int cycle = 0; cycle < cycles; cycle++)
        {
            swap.Advance();
            model.Advance(Program());
            sequence.Ms.Add(new Work(sequence.Name, () => sequence.OptimaM.Add(model.Solve() ?? double.NaN)).OnceMs());
            warmPivots += model.Pivots;
            swap.Solve();
        }

        bench.Announce($"{sequence.Name}: {coldPivots} pivots cold, then {warmPivots / cycles} "
            + $"and {Rounded(sequence.Ms.Average())} ms warm; {sequence.Solved} solved");
        return sequence;
    }

    private sealed record Sequence(string Name, List<double> Ms, List<double> OptimaM)
    {
        public int Solved => OptimaM.Count(double.IsFinite);
    }
}
