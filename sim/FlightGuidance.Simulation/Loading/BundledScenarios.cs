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

    /// <summary>The names, sorted by group and then by name. Scenarios with no group come first.</summary>
    public static ImmutableArray<string> Names { get; } = [.. Entries.Select(entry => entry.Name)];

    /// <summary>
    /// The bundled scenario's own spelling of a name given in any letter case, or null if there is no such scenario.
    /// </summary>
    public static string? Find(string name) =>
        Names.FirstOrDefault(bundled => bundled.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The kind of mission, which is the scenario's folder in config/. Null if it is in none.</summary>
    public static string? Group(string name) => Get(name).Group;

    /// <summary>
    /// The file as written, comments included, except that <c>$schema</c> names a schema in the file's own folder.
    /// </summary>
    public static string Text(string name)
    {
        using var reader = new StreamReader(typeof(BundledScenarios).Assembly.GetManifestResourceStream(Get(name).Resource)!);
        return reader.ReadToEnd()
            .Replace($"../{ScenarioWriter.SchemaFileName}", ScenarioWriter.SchemaFileName, StringComparison.Ordinal);
    }

    /// <summary><see cref="Text"/> without the <c>$schema</c> line.</summary>
    public static string TextWithoutSchema(string name) =>
        string.Join(
            '\n',
            Text(name).Split('\n').Where(line => !line.Contains($"\"{ScenarioWriter.SchemaKey}\"", StringComparison.Ordinal)));

    private static Entry Get(string name) => Find(name) is { } bundled
        ? Entries.First(entry => entry.Name == bundled)
        : throw new BadInputException(
            $"There is no bundled scenario {UserText.Quote(name)}. {UserText.SuggestAlternatives(name, Names)}");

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
