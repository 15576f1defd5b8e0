using FlightGuidance.Protocol.Definition;

namespace FlightGuidance.Protocol.Fmi;

/// <summary>The ports that a definition gives a unit. The exporter and the library each work them out from flight.json.</summary>
internal sealed class FmiModel
{
    /// <summary>The name of the unit's library, without its extension.</summary>
    public const string Identifier = "flightguidance";

    public FmiModel(FlightDefinition definition)
    {
        Inputs = new(Ports, definition);
        OutputPorts.Declare(Ports, definition);
    }

    public PortList Ports { get; } = new();

    public InputPorts Inputs { get; }

    /// <summary>
    /// FMI's "guid". It follows from the ports, so a library that would number them otherwise can refuse the unit.
    /// </summary>
    public string Fingerprint => FormattableString.Invariant(
        $"{Identifier}-{Checksum.Of(string.Join('\n', Ports.Ports.Select(port => $"{port.Name} {port.Type} {port.Unit}"))):x8}");
}
