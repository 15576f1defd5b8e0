using FlightGuidance.Peers;
using FlightGuidance.Simulation.Planning.Solvers;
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

    private const int FewestCycles = 10;

    public IEnumerable<Ratio> Resolves()
    {
        int cycles = bench.IsQuick ? FewestCycles : Cycles;
        bench.WarmUp(new("The flight solver", () => Flight(cycles)));
        Sequence flight = Flight(cycles);
        Sequence[] peers =
        [
            .. from peer in new[] { Peer.GlopDual, Peer.ClpDual }
               from form in Enum.GetValues<RowForm>()
               select OnPeer(peer, form, cycles),
        ];

        // Each peer is compared over the LPs that it solved before it first gave up, and the one that does best counts.
        double Slower(Sequence peer) => peer.Ms.Sum() / flight.Ms.Take(peer.Ms.Count).Sum();
        Sequence fastest = peers.Where(peer => peer.Ms.Count >= FewestCycles).MinBy(Slower)
            ?? throw new InvalidOperationException("No peer solved the start of the sequence.");
        double flightMs = flight.Ms.Take(fastest.Ms.Count).Average();
        return
        [
            new(
                "Warm swap LPs: times faster than the fastest warm peer",
                Slower(fastest),
                $"means of {fastest.Ms.Count}: {Rounded(flightMs)} ms, {fastest.Name} {Rounded(fastest.Ms.Average())} ms"),
            new(
                "Warm swap LPs: relative difference of the optimum",
                flight.OptimaM.Zip(fastest.OptimaM, (ours, theirs) => Math.Abs((theirs / ours) - 1)).Max(),
                "the greatest of those")
            { AtMost = 1e-5, IsOfCorrectness = true },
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
            double? optimumM = null;
            double ms = new Work(sequence.Name, () => optimumM = model.Solve()).OnceMs();
            if (optimumM is null)
            {
                break;
            }

            sequence.Ms.Add(ms);
            sequence.OptimaM.Add(optimumM.Value);
            warmPivots += model.Pivots;
            swap.Solve();
        }

        bench.Announce($"{sequence.Name}: {coldPivots} pivots cold, then {warmPivots} "
            + $"and {Rounded(sequence.Ms.Sum())} ms for {sequence.Ms.Count} warm solves");
        return sequence;
    }

    private sealed record Sequence(string Name, List<double> Ms, List<double> OptimaM);
}
