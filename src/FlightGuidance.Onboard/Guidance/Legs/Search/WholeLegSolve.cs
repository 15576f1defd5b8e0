using FlightGuidance.Optimization;
using static FlightGuidance.Onboard.Model.TrackingTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Plans a leg in one go, with the soft penalties that a <see cref="LegTracker"/> raises over several cycles. Ground tools use it
/// to foresee what flight code would fly.
/// </summary>
internal static class WholeLegSolve
{
    /// <summary>Searches for a path and converges on it, leaving it in the optimiser. False if there is none.</summary>
    public static bool TryConverge(
        FlightConfiguration configuration, Leg leg, double stepS, PathSearch search, FlightPath? current, LegOptimiser optimiser)
    {
        WorkBudget budget = new();
        search.Begin(leg, current, budget);
        search.Run(budget);
        if (search.Ranking is not [var best, ..])
        {
            return false;
        }

        optimiser.Load(search.Leg, stepS, coarse: false, budget);
        optimiser.Path.Resample(best.Path);
        double toleranceM = new MissionScale(configuration).PlanToleranceM;
        (double factor, double lastCostM) = (1, double.PositiveInfinity);
        for (int iteration = 0; iteration < MostStepsToSettle; iteration++)
        {
            optimiser.SetPenalties(Math.Min(factor, MostPenaltyFactor / (PenaltyGrowth * PenaltyGrowth)), factor);
            optimiser.Linearise(budget);
            if (optimiser.Solve(budget) != SolveStatus.Optimal)
            {
                return false;
            }

            bool converged = lastCostM - optimiser.CostM <= ConvergedCostDecrease * optimiser.CostM;
            bool violated = optimiser.MissM > toleranceM
                || optimiser.IntrusionM > toleranceM + ((leg.Terms.MarginM + optimiser.FailureClearance.LeastMarginM) / 4);
            if (violated && factor < MostPenaltyFactor)
            {
                (factor, lastCostM) = (factor * PenaltyGrowth, double.PositiveInfinity);
            }
            else if (converged)
            {
                break;
            }
            else
            {
                lastCostM = optimiser.CostM;
            }
        }

        return true;
    }
}
