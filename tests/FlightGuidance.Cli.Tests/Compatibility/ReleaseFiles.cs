using System.Text.Json.Nodes;

namespace FlightGuidance.Cli.Tests.Compatibility;

/// <summary>A copy, which a test may change, of the files that a release wrote.</summary>
internal sealed class ReleaseFiles : IDisposable
{
    private readonly string _originals;
    private readonly TemporaryFolder _copy = new();

    public ReleaseFiles(string version)
    {
        _originals = Path.Combine(Checkout.Root, "tests", "Release", version);
        foreach (string file in Directory.GetFiles(_originals, "*", SearchOption.AllDirectories))
        {
            string copy = _copy[Path.GetRelativePath(_originals, file)];
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }
    }

    public string this[string relativePath] => _copy[relativePath];

    /// <summary>Every value of a JSON text, as "path = value". A later format may add to these, but keeps them all.</summary>
    public static string[] Values(string json) => [.. Leaves(JsonNode.Parse(json), "$")];

    /// <summary>The paths of <see cref="Values"/>.</summary>
    public static IEnumerable<string> Keys(string json) => Values(json).Select(value => value.Split(" = ")[0]);

    /// <summary>Every cell that is not empty, as "row column = value", for a file with no quoted cells.</summary>
    public static string[] Cells(string csv)
    {
        string[][] rows = [.. csv.TrimEnd('\n').Split('\n').Select(line => line.Split(','))];
        return
        [
            .. from row in rows.Index().Skip(1)
               from cell in row.Item.Index()
               where cell.Item.Length > 0
               select $"{row.Index} {rows[0][cell.Index]} = {cell.Item}",
        ];
    }

    public string Original(string relativePath) => File.ReadAllText(Path.Combine(_originals, relativePath));

    public string Text(string relativePath) => File.ReadAllText(this[relativePath]);

    /// <summary>Runs fgsim. A word that starts with ./ is a path in the copy.</summary>
    public Fgsim Run(string command) => Fgsim.Run(
        [.. command.Split(' ').Select(word => word.StartsWith("./", StringComparison.Ordinal) ? this[word[2..]] : word)]);

    public void Dispose() => _copy.Dispose();

    private static IEnumerable<string> Leaves(JsonNode? node, string path) => node switch
    {
        JsonObject members => members.SelectMany(member => Leaves(member.Value, $"{path}.{member.Key}")),
        JsonArray items => items.SelectMany((item, index) => Leaves(item, $"{path}[{index}]")),
        _ => [$"{path} = {node?.ToJsonString()}"],
    };
}
