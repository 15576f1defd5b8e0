namespace FlightGuidance.Protocol.Fmi;

/// <summary>The types of FMI 2.0 that the ports have, by its names for them.</summary>
internal enum PortType
{
    Real,
    Integer,
    Boolean,
}

/// <summary>One scalar variable of the unit. Its value reference is its index among all the ports.</summary>
/// <param name="Name">The name that a simulator shows.</param>
/// <param name="Type">A double holds the value of every type exactly.</param>
/// <param name="Unit">For a real that has one.</param>
/// <param name="Description">A phrase for the simulator to show.</param>
internal sealed record Port(string Name, PortType Type, string? Unit, string Description)
{
    /// <summary>An input's value until the simulator sets it.</summary>
    public double Start { get; init; }

    /// <summary>An output's value after the latest tick; null for an input.</summary>
    public Func<Serving.ScheduledFlight, double>? Output { get; init; }
}
