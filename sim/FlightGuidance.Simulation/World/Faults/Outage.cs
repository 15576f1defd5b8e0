namespace FlightGuidance.Simulation.World.Faults;

/// <summary>Which of a satellite's computer and inter-satellite link are out of order.</summary>
[Flags]
internal enum Outage
{
    None = 0,

    /// <summary>The satellite's flight computer has stopped.</summary>
    Computer = 1,

    /// <summary>The satellite neither receives nor sends.</summary>
    Link = 2,
}
