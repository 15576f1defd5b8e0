namespace FlightGuidance.Simulation.Planning;

/// <summary>The scenario is valid, but asks for something that cannot be done. The message is fit to print.</summary>
internal sealed class InfeasibleRequestException(string message) : Exception(message);
