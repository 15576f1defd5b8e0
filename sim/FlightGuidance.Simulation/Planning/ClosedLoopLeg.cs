using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Actuation;
using FlightGuidance.Onboard.Guidance;
using FlightGuidance.Onboard.Model;
using FlightGuidance.Optimization;
using static FlightGuidance.Onboard.Model.TrackingTuning;

namespace FlightGuidance.Simulation.Planning;

/// <summary>Legs as the closed loop plans them: with its margins, its usable thrust and its soft penalties.</summary>
internal static class ClosedLoopLeg
{
    public static double MarginM(FlightConfiguration configuration) =>
        configuration.Guidance.KeepOutMarginM + FailureMargin.ConfiguredM(configuration);

    public static double ThrustReserve(FlightConfiguration configuration) =>
        Math.Min(ThrustTuning.MostReserve, ThrustTuning.ReserveSigmas * configuration.Thrusters.ScaleError);

    public static LegSatellite SatelliteOf(FlightConfiguration configuration, int satellite, RtnState state, RtnState? target)
    {
        SatelliteConfiguration craft = configuration.Satellites[satellite];
        double usableN = UsableThrust.OfN(configuration, satellite);
        return new(state, target, usableN / craft.MassKg * craft.ThrustAxes.Indicator())
        {
            SpreadS = ThrusterDriver.SpreadOfS(configuration.Thrusters, usableN),
        };
    }

    /// <summary>The first command, with no error drawn. Null if no path is found.</summary>
    public static ManoeuvrePlan? OfFirstCommand(FlightConfiguration configuration)
    {
        double durationS = configuration.Commands[0].DurationS;
        Leg leg = CommandedLeg.Of(configuration, 0, durationS, MarginM(configuration), ThrustReserve(configuration));
        for (int satellite = 0; satellite < leg.Satellites.Length; satellite++)
        {
            LegSatellite part = leg.Satellites[satellite];
            leg.Satellites[satellite] = SatelliteOf(configuration, satellite, part.State, part.Target);
        }

        int stepS = configuration.Guidance.StepS;
        LegOptimiser optimiser = new(configuration, StepGrid.CapacityFor(configuration, durationS), keepsEscapeRows: true);
        return SearchAndConverge(configuration, leg, stepS, new(configuration, kept: 1), null, optimiser)
            && optimiser.SolveCorrected(new())
            ? ManoeuvrePlan.Of(optimiser, default, 0)
            : null;
    }

    /// <summary>
    /// Searches for a leg's paths, and linearises the best again until it converges. The path is left in the optimiser. False if
    /// there is none.
    /// </summary>
    public static bool SearchAndConverge(
        FlightConfiguration configuration, Leg leg, double stepS, PathSearch search, FlightPath? current, LegOptimiser optimiser)
    {
        WorkBudget budget = new();
        search.Begin(leg, current, budget);
        search.Run(budget);
        if (search.Ranking is not [var best, ..])
        {
            return false;
        }

        optimiser.Load(leg, stepS, coarse: false, budget);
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
