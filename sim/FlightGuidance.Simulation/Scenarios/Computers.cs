namespace FlightGuidance.Simulation.Scenarios;

/// <summary>Where the flight code runs.</summary>
internal enum Computers
{
    /// <summary>On the first satellite.</summary>
    Single,

    /// <summary>On every satellite.</summary>
    Each,
}
