using System.Collections.Immutable;

namespace FlightGuidance.Simulation.Scenarios;

/// <summary>The scenarios of config/, which are embedded in this assembly.</summary>
internal static class BundledScenarios
{
    private const string Prefix = "scenarios/";

    public static ImmutableArray<string> Names { get; } = [.. typeof(BundledScenarios).Assembly.GetManifestResourceNames()
        .Where(resource => resource.StartsWith(Prefix, StringComparison.Ordinal))
        .Select(resource => resource[Prefix.Length..])
        .Order(StringComparer.Ordinal)];

    /// <summary>The bundled name that this is in any letter case, or null.</summary>
    public static string? Find(string name) =>
        Names.FirstOrDefault(bundled => bundled.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The file as written, comments included.</summary>
    public static string Text(string name)
    {
        string bundled = Find(name)
            ?? throw new BadInputException(
                $"There is no bundled scenario {UserText.Quote(name)}. {UserText.Alternatives(name, Names)}");
        using var reader = new StreamReader(typeof(BundledScenarios).Assembly.GetManifestResourceStream(Prefix + bundled)!);
        return reader.ReadToEnd();
    }

    /// <summary>The same, without the line that points editors to a schema beside the file.</summary>
    public static string TextWithoutSchema(string name) =>
        string.Join(
            '\n',
            Text(name).Split('\n').Where(line => !line.Contains($"\"{ScenarioWriter.SchemaKey}\"", StringComparison.Ordinal)));
}
