using System.Text.Json.Nodes;
using FlightGuidance.Reporting.Text;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Reporting.Comparisons;

/// <summary>A value that is not the same in all scenarios.</summary>
/// <param name="Path">As for --set.</param>
/// <param name="Values">One for each scenario; null where it has none.</param>
internal sealed record ScenarioDifference(string Path, JsonNode?[] Values)
{
    /// <summary>With every default filled in, so that only what changes a run counts, and not how it was written.</summary>
    public static ScenarioDifference[] Among(IEnumerable<Scenario> scenarios)
    {
        (string Path, JsonNode? Value)[][] leaves =
            [.. scenarios.Select(scenario => Leaves("", JsonNode.Parse(ScenarioWriter.ToJson(scenario))).ToArray())];
        ILookup<string, JsonNode?>[] byPath = [.. leaves.Select(all => all.ToLookup(leaf => leaf.Path, leaf => leaf.Value))];
        return
        [
            .. leaves.SelectMany(all => all.Select(leaf => leaf.Path)).Distinct()
                .Select(path => new ScenarioDifference(path, [.. byPath.Select(values => values[path].FirstOrDefault())]))
                .Where(each => each.Values.Any(value => !JsonNode.DeepEquals(value, each.Values[0]))),
        ];
    }

    public string[] Texts() =>
        [.. Values.Select(value => value switch { null => Wording.Missing, JsonArray => value.ToJsonString(), _ => $"{value}" })];

    private static IEnumerable<(string Path, JsonNode? Value)> Leaves(string path, JsonNode? node) => node switch
    {
        JsonObject members => members.SelectMany(member => Leaves(Joined(path, member.Key), member.Value)),
        JsonArray entries when entries.All(entry => entry is JsonObject) =>
            entries.SelectMany((entry, index) => Leaves($"{path}.{index}", entry)),
        _ => [(path, node)],
    };

    private static string Joined(string path, string key) =>
        key.AsSpan().ContainsAny(".=[]") ? $"{path}[\"{key}\"]" : path.Length == 0 ? key : $"{path}.{key}";
}
