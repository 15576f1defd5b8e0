using System.Collections.Immutable;

namespace FlightGuidance.Simulation.Scenarios;

/// <summary>Turns a command with <c>everyS</c> into plain commands, and back.</summary>
internal static class RepeatedCommands
{
    /// <summary>The command at each of its times. An uplink keeps its lead on the start.</summary>
    public static IEnumerable<CommandSpec> Occurrences(this CommandSpec command) => command.EveryS is not { } everyS
        ? [command with { Count = null }]
        : Enumerable.Range(0, command.Count ?? 1).Select(index => command with
        {
            AtS = command.AtS + (index * everyS),
            UplinkAtS = command.UplinkAtS + (index * everyS),
            EveryS = null,
            Count = null,
            Series = command,
        });

    /// <summary>
    /// Makes each series that is still whole and unchanged one command again.
    /// </summary>
    public static ImmutableArray<CommandSpec> Collapse(IEnumerable<CommandSpec> commands) => [.. commands
        .GroupBy(command => command.Series)
        .SelectMany(IEnumerable<CommandSpec> (group) =>
            group.Key is { } series && group.SequenceEqual(series.Occurrences()) ? [series] : group)];
}
