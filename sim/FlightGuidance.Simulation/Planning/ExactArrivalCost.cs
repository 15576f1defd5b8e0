using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Guidance;
using FlightGuidance.Optimization;

namespace FlightGuidance.Simulation.Planning;

/// <summary>
/// The extra delta-v that a plan spends to arrive exactly, where the closed loop would accept a small miss. The keep-out is
/// ignored.
/// </summary>
/// <param name="MissM">The miss that the closed loop's penalty leaves.</param>
/// <param name="DeltaVMps">The delta-v that closes it.</param>
internal readonly record struct ExactArrivalCost(double MissM, double DeltaVMps)
{
    /// <summary>Null if the solver fails.</summary>
    public static ExactArrivalCost? Of(FlightConfiguration configuration, int commandIndex, int[]? slots = null)
    {
        double durationS = configuration.Commands[commandIndex].DurationS;
        int stepS = configuration.Guidance.StepS;
        WorkBudget budget = new();
        LegOptimiser optimiser = new(configuration, StepGrid.CapacityFor(configuration, durationS));
        optimiser.Load(CommandedLeg.Of(configuration, commandIndex, durationS, 0, 0, slots), stepS, coarse: false, budget);

        double? looseMps = SolveForDeltaVMps(optimiser, budget);
        double missM = optimiser.MissM;
        optimiser.SetPenalties(ManoeuvrePlanner.HardPenalty, ManoeuvrePlanner.HardPenalty);
        return SolveForDeltaVMps(optimiser, budget) - looseMps is { } extraMps ? new(missM, extraMps) : null;
    }

    private static double? SolveForDeltaVMps(LegOptimiser optimiser, WorkBudget budget)
    {
        if (!optimiser.SolveCorrected(budget))
        {
            return null;
        }

        double totalMps = 0;
        for (int satellite = 0; satellite < optimiser.Problem.Satellites; satellite++)
        {
            totalMps += optimiser.Solution.DeltaVMps(satellite);
        }

        return totalMps;
    }
}
