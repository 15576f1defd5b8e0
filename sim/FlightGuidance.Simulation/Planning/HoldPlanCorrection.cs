using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Guidance;
using FlightGuidance.Onboard.Model;
using FlightGuidance.Optimization;

namespace FlightGuidance.Simulation.Planning;

/// <summary>Corrects a hold that was recorded in closed loop so that it ends exactly on its slots, as a plan must.</summary>
internal static class HoldPlanCorrection
{
    private const double HardPenalty = 1000;

    /// <summary>
    /// Adds the cheapest correction that the spare thrust allows. The plan starts at tick 0, in guidance steps.
    /// </summary>
    public static ManoeuvrePlan EndOnTargets(FlightConfiguration configuration, ManoeuvrePlan plan)
    {
        configuration = configuration with { Guidance = configuration.Guidance with { StepFollowsOrbit = false } };
        Attitude attitude = configuration.Formations[configuration.InitialFormation].Attitude;
        Leg correction = new(plan.Targets.Length)
        {
            Terms = new(0, plan.TimesS[^1], configuration.ReferenceOrbit, AttitudeTurn.None(attitude)),
        };
        for (int satellite = 0; satellite < plan.Targets.Length; satellite++)
        {
            SatelliteConfiguration craft = configuration.Satellites[satellite];
            double spareMps2 = craft.MaxThrustN / craft.MassKg;
            foreach (Vector3D acceleration in plan.AccelerationsRtnMps2[satellite])
            {
                spareMps2 = Math.Clamp((craft.MaxThrustN / craft.MassKg) - acceleration.Length, 0, spareMps2);
            }

            RtnState miss = new(plan.Targets[satellite].Components - plan.States[satellite][^1].Components);
            correction.Satellites[satellite] = new(default, miss, spareMps2 * craft.ThrustAxes.Indicator());
        }

        int steps = plan.TimesS.Length - 1;
        WorkBudget budget = new();
        LegOptimiser optimiser = new(configuration, StepGrid.CountSteps(plan.TimesS[^1], configuration.Guidance.StepS));
        optimiser.Load(correction, configuration.Guidance.StepS, coarse: false, budget);
        optimiser.SetPenalties(HardPenalty, 0);
        if (optimiser.Path.Grid.Steps != steps || optimiser.Solve(budget) != SolveStatus.Optimal)
        {
            return plan;
        }

        for (int satellite = 0; satellite < plan.Targets.Length; satellite++)
        {
            plan.DeltaVMps[satellite] = 0;
            for (int step = 0; step < steps; step++)
            {
                ref RtnState state = ref plan.States[satellite][step + 1];
                ref Vector3D acceleration = ref plan.AccelerationsRtnMps2[satellite][step];
                state = new(state.Components + optimiser.Solution.State(satellite, step + 1).Components);
                acceleration += optimiser.Path.AccelerationsMps2(step)[satellite];
                double fuelMps2 = configuration.Satellites[satellite].Propulsion.FuelNorm(attitude.ToBody(acceleration));
                plan.DeltaVMps[satellite] += fuelMps2 * optimiser.Path.Grid.LengthS(step);
            }
        }

        return plan with { Pivots = budget.Pivots };
    }
}
