using FlightGuidance.Onboard;

namespace FlightGuidance.Simulation.Scenarios;

/// <summary>What slots and errors are measured from.</summary>
internal sealed record AnchorSpec
{
    public static AnchorSpec FreeFall { get; } = new() { Kind = AnchorKind.FreeFall };

    [Key("A point that falls freely, the satellites' centre, or one satellite.")]
    public required AnchorKind Kind { get; init; }

    [Key("The name of the satellite."), ForKind(AnchorKind.Satellite, Required = true)]
    public string? Satellite { get; init; }
}
