using FlightGuidance.Onboard;

namespace FlightGuidance.Simulation.Avionics.Code;

/// <summary>All that the closed loop knows of what it flies: our flight code or the user's, alone or behind a network.</summary>
internal interface IFlownCode : IFlightCode
{
    /// <summary>False if <see cref="IFlightCode.Telemetry"/> tells only whether a satellite is in service.</summary>
    bool ReportsEstimates { get; }

    /// <summary>How the orders of the latest tick reached the satellites.</summary>
    IChainOfCommand ChainOfCommand { get; }

    /// <summary>The flight code's own words for an event that was taken, if it gave any.</summary>
    string? TakeDescription(FlightEvent taken);

    /// <summary>Tells the flight code that the flight is over. Gives a warning if the flight code did not end well.</summary>
    string? End();
}
