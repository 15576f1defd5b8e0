using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Avionics.Code;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World;

namespace FlightGuidance.Simulation.Loop.Monitors;

/// <summary>What the closed loop and its monitors share: the mission, the world, the flight code and the present mode.</summary>
/// <param name="scenario">Its durations must all be numbers.</param>
/// <param name="world">The truth and the hardware.</param>
/// <param name="flightCode">What commands the hardware.</param>
internal sealed class RunState(Scenario scenario, SimulatedWorld world, IFlownCode flightCode)
{
    public Scenario Scenario => scenario;

    /// <summary>The mission as the scenario gives it, against which the truth is judged.</summary>
    public FlightConfiguration Configuration { get; } = scenario.ToFlightConfiguration();

    public SimulatedWorld World => world;

    public IFlownCode FlightCode => flightCode;

    public double EndS { get; } =
        scenario.DurationS ?? throw new ArgumentException("The scenario's durations are not resolved.", nameof(scenario));

    /// <summary>The mode that flight code reported at the latest tick.</summary>
    public FlightMode Mode { get; set; }
}
