using System.Globalization;
using System.IO.Compression;
using System.Text.Json.Nodes;
using Microsoft.VisualBasic.FileIO;

namespace FlightGuidance.Cli.Tests;

/// <summary>Reads result files as a user's script would.</summary>
internal static class Results
{
    public static JsonNode Summary(string folder) => JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "summary.json")))!;

    /// <summary>The data of the report's charts.</summary>
    public static JsonNode[] Charts(string folder)
    {
        string packed = File.ReadLines(Path.Combine(folder, "report.html"))
            .SkipWhile(line => !line.StartsWith("<script id=\"data\"", StringComparison.Ordinal)).ElementAt(1);
        using GZipStream data = new(new MemoryStream(Convert.FromBase64String(packed)), CompressionMode.Decompress);
        return [.. JsonNode.Parse(data)!["figures"]!.AsArray().OfType<JsonNode>()];
    }

    public static JsonNode Chart(string folder, string title) => Charts(folder).Single(chart => chart.Title() == title);

    public static string Title(this JsonNode chart) => (string)chart["title"]!;

    public static Dictionary<string, string>[] Rows(string folder, string file)
    {
        using var parser = new TextFieldParser(Path.Combine(folder, file)) { Delimiters = [","] };
        string[] headings = parser.ReadFields()!;
        List<Dictionary<string, string>> rows = [];
        while (parser.ReadFields() is { } cells)
        {
            rows.Add(headings.Zip(cells).ToDictionary());
        }

        return [.. rows];
    }

    public static double Number(this Dictionary<string, string> row, string column) =>
        double.Parse(row[column], CultureInfo.InvariantCulture);
}
