using System.Globalization;

namespace FlightGuidance.SpaceEnvironment.Earth;

/// <summary>The embedded tables of figures: a row on each line, after comments that give the source and the columns.</summary>
internal static class EmbeddedTable
{
    public static double[][] Read(string name)
    {
        using var reader = new StreamReader(typeof(EmbeddedTable).Assembly.GetManifestResourceStream($"tables/{name}")!);
        return [.. reader.ReadToEnd()
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Where(line => !line.StartsWith('#'))
            .Select(line => Array.ConvertAll(line.Split(' '), figure => double.Parse(figure, CultureInfo.InvariantCulture)))];
    }
}
