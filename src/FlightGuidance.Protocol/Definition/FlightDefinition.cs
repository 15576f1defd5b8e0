using System.Collections.Immutable;
using FlightGuidance.Onboard;
using FlightGuidance.Protocol.Json;

namespace FlightGuidance.Protocol.Definition;

/// <summary>
/// All that flight code is told of a scenario, with the names that go with its indices. <see cref="FlightFile"/> reads it from
/// the flight.json that <c>fgsim export</c> writes.
/// </summary>
public sealed record FlightDefinition
{
    /// <summary>The names of the satellites, in the order of <see cref="FlightConfiguration.Satellites"/>.</summary>
    public required ImmutableArray<string> SatelliteNames { get; init; }

    /// <summary>The names of the formations, in the order of <see cref="FlightConfiguration.Formations"/>.</summary>
    public required ImmutableArray<string> FormationNames { get; init; }

    /// <summary>The duration in seconds of an uplinked manoeuvre whose line of the protocol gives none.</summary>
    public required double DefaultCommandS { get; init; }

    /// <summary>What a <see cref="FlightComputer"/> is made from, with the commands that are stored on board.</summary>
    public required FlightConfiguration Configuration { get; init; }

    /// <summary>The commands and orders that arrive in flight. An <see cref="UplinkSchedule"/> hands them out.</summary>
    public ImmutableArray<ScheduledUplink> Uplinks { get; init; } = [];

    internal WireTerms ToWireTerms() => new([.. SatelliteNames], [.. FormationNames], Configuration, DefaultCommandS);

    /// <summary>An event of the flight code that was made from this definition, in a sentence.</summary>
    internal string Describe(FlightEvent happened) =>
        EventWording.Describe(happened, SatelliteNames, FormationCommandedBy(happened.CommandId));

    /// <summary>Null unless the id is that of a manoeuvre in this definition.</summary>
    private string? FormationCommandedBy(long? id)
    {
        IEnumerable<(long Id, int Formation)> stored =
            Configuration.Commands.Select((command, index) => (command.Id ?? (-1 - index), command.Formation));
        IEnumerable<(long Id, int Formation)> uplinked =
            from each in Uplinks where each.Uplink.Kind == UplinkKind.Formation select (each.Uplink.Id, each.Uplink.Formation);
        return stored.Concat(uplinked)
            .Where(command => command.Id == id)
            .Select(command => FormationNames.ElementAtOrDefault(command.Formation))
            .FirstOrDefault();
    }
}
