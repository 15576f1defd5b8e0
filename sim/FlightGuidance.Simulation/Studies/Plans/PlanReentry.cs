using FlightGuidance.Simulation.Loop.Monitors;
using FlightGuidance.Simulation.Planning;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Forces;

namespace FlightGuidance.Simulation.Studies.Plans;

internal static class PlanReentry
{
    /// <exception cref="InfeasibleRequestException">A satellite has come down, so the plan cannot be flown.</exception>
    public static void ThrowIfReentered(this FormationTruth truth, Scenario scenario, double timeS)
    {
        if (truth.Reentered is { } satellite)
        {
            throw new InfeasibleRequestException(Reentry.Of(scenario, satellite, timeS).Description);
        }
    }
}
