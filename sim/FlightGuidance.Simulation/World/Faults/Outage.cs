namespace FlightGuidance.Simulation.World.Faults;

/// <summary>What of a satellite's means to take part is out of order.</summary>
[Flags]
internal enum Outage
{
    None = 0,

    /// <summary>Nothing runs on it.</summary>
    Computer = 1,

    /// <summary>It neither hears nor is heard.</summary>
    Link = 2,
}
