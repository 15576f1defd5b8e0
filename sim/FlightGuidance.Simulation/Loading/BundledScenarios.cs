using System.Collections.Immutable;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Loading;

/// <summary>The scenarios of config/, which are embedded in this assembly.</summary>
internal static class BundledScenarios
{
    private const string Prefix = "scenarios/";

    private static readonly ImmutableArray<Entry> Entries = [.. typeof(BundledScenarios).Assembly.GetManifestResourceNames()
        .Where(resource => resource.StartsWith(Prefix, StringComparison.Ordinal))
        .Select(Entry.Of)
        .OrderBy(entry => entry.Group, StringComparer.Ordinal)
        .ThenBy(entry => entry.Name, StringComparer.Ordinal)];

    /// <summary>Those with no group first, and then group by group.</summary>
    public static ImmutableArray<string> Names { get; } = [.. Entries.Select(entry => entry.Name)];

    /// <summary>The bundled name that this is in any letter case, or null.</summary>
    public static string? Find(string name) =>
        Names.FirstOrDefault(bundled => bundled.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The kind of mission, which is the scenario's folder in config/. Null if it is in none.</summary>
    public static string? Group(string name) => Get(name).Group;

    /// <summary>The file as written, comments included, but with its schema beside it whatever its folder.</summary>
    public static string Text(string name)
    {
        using var reader = new StreamReader(typeof(BundledScenarios).Assembly.GetManifestResourceStream(Get(name).Resource)!);
        return reader.ReadToEnd()
            .Replace($"../{ScenarioWriter.SchemaFileName}", ScenarioWriter.SchemaFileName, StringComparison.Ordinal);
    }

    /// <summary>The same, without the line that points editors to a schema beside the file.</summary>
    public static string TextWithoutSchema(string name) =>
        string.Join(
            '\n',
            Text(name).Split('\n').Where(line => !line.Contains($"\"{ScenarioWriter.SchemaKey}\"", StringComparison.Ordinal)));

    private static Entry Get(string name) => Find(name) is { } bundled
        ? Entries.First(entry => entry.Name == bundled)
        : throw new BadInputException(
            $"There is no bundled scenario {UserText.Quote(name)}. {UserText.Alternatives(name, Names)}");

    private sealed record Entry(string Resource, string? Group, string Name)
    {
        public static Entry Of(string resource)
        {
            // The folder ends in the separator of the system that built the assembly.
            string[] parts = resource[Prefix.Length..].Split('/', '\\');
            return new(resource, parts.Length > 1 ? parts[0] : null, parts[^1]);
        }
    }
}
