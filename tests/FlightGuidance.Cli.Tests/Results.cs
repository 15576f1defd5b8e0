using System.Globalization;
using System.Text.Json.Nodes;
using Microsoft.VisualBasic.FileIO;

namespace FlightGuidance.Cli.Tests;

/// <summary>Reads result files as a user's script would.</summary>
internal static class Results
{
    public static JsonNode Summary(string folder) => JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "summary.json")))!;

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
