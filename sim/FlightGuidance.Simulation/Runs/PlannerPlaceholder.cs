using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;

namespace FlightGuidance.Simulation.Runs;

// Stands in for the flight library's planner until that exists.
internal sealed class ManoeuvrePlanner(FlightConfiguration configuration, int commandIndex, PlanMethod method = PlanMethod.Search, bool closedLoop = false)
{
    public ManoeuvrePlan Plan() => closedLoop
        ? new([], [], [], [], [], default, 0)
        : throw new NotSupportedException($"No {method} planner yet for {configuration.Commands[commandIndex]}.");

    public double? ShortestDurationS() => throw new NotSupportedException($"No {method} planner yet.");
}

internal static class HoldDemand
{
    public static (bool CanHold, int Satellite, Vector3D NeededThrustBodyN) Of(FlightConfiguration configuration, int formation) =>
        (formation < configuration.Formations.Length, 0, default);
}
