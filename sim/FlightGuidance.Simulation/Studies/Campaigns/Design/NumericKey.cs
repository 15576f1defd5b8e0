using System.Globalization;
using System.Text.Json.Nodes;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Studies.Campaigns.Design;

/// <summary>One numeric key of a scenario that has every default filled in.</summary>
/// <param name="Steps">The way to the key from the root: names of members, and indices of entries.</param>
/// <param name="Name">Its path as for --set, with a satellite's name in place of its index.</param>
/// <param name="Value">The scenario's value; null if the key is left out.</param>
/// <param name="Allowed">The values that the scenario format allows.</param>
/// <param name="IsWhole">True if the key takes only whole numbers.</param>
internal sealed record NumericKey(object[] Steps, string Name, double? Value, Interval Allowed, bool IsWhole)
{
    private static readonly Lazy<string> Schema = new(ScenarioWriter.Schema);

    /// <summary>Every key that a path names.</summary>
    /// <exception cref="BadInputException">The path names something that is not there, or is not a number.</exception>
    public static NumericKey[] AllAt(string path, JsonNode scenario) => Overrides.StepsOf(path) is [_, ..] steps
        ? [.. Find(new([], "", scenario, JsonNode.Parse(Schema.Value)!), steps)]
        : throw new BadInputException("expected a path as for --set, such as satellites[*].dragAreaM2.");

    public void SetIn(JsonNode scenario, double value)
    {
        JsonNode parent = Steps[..^1].Aggregate(scenario, (node, step) => step is int index ? node[index]! : node[(string)step]!);
        _ = Steps[^1] is int last ? parent[last] = value : parent[(string)Steps[^1]] = value;
    }

    private static IEnumerable<NumericKey> Find(Place place, string[] steps) =>
        steps is [var step, .. var rest] ? Children(place, step).SelectMany(child => Find(child, rest)) : [At(place)];

    private static NumericKey At(Place place)
    {
        JsonNode number = FormOf(place.Schema, "number") ?? FormOf(place.Schema, "integer") ?? throw new BadInputException(
            $"{place.Name} is not a number.{(place.Node is JsonArray ? " Add [*] for all its entries, or an index." : "")}");
        return new(
            place.Steps,
            place.Name,
            place.Node is JsonValue value && value.TryGetValue(out double given) ? given : null,
            new((double?)number["minimum"] ?? double.MinValue, (double?)number["maximum"] ?? double.MaxValue),
            (string?)number["type"] == "integer");
    }

    private static Place[] Children(Place place, string step)
    {
        Place[] all = place.Node switch
        {
            JsonArray entries => [.. entries.Select((entry, index) => place.Child(
                index, LabelOf(entry, index), entry, FormOf(place.Schema, "array")!["items"]!))],
            JsonObject members when FormOf(place.Schema, "object")!["properties"] is JsonObject keys =>
                [.. keys.Select(key => place.Child(key.Key, key.Key, members[key.Key], key.Value!))],
            JsonObject members => [.. members.Select(member => place.Child(
                member.Key, member.Key, member.Value, FormOf(place.Schema, "object")!["additionalProperties"]!))],
            null => throw new BadInputException(
                $"the scenario has no {place.Name} once it is loaded. "
                + "'fgsim validate --print' shows the keys that can be dispersed."),
            _ => [],
        };
        Place[] named = [.. all.Where(child => step == "*"
            ? child.Node is not null
            : step.Equals(child.Label, StringComparison.OrdinalIgnoreCase)
                || step == Convert.ToString(child.Steps[^1], CultureInfo.InvariantCulture))];
        return named is not [] ? named : throw new BadInputException(
            $"{(place.Name == "" ? "the scenario" : place.Name)} has no {UserText.Quote(step)}. "
            + (all is [] ? "" : UserText.SuggestAlternatives(step, [.. all.Select(child => child.Label)])));
    }

    // A name that is a number would read as an index.
    private static string LabelOf(JsonNode? entry, int index) =>
        (entry as JsonObject)?["name"]?.ToString() is { } name && !name.All(char.IsAsciiDigit)
            ? name
            : index.ToString(CultureInfo.InvariantCulture);

    /// <summary>
    /// A key may have several forms, such as a preset's name or an object. This gives the form of one JSON type.
    /// </summary>
    private static JsonNode? FormOf(JsonNode schema, string type) =>
        (schema["anyOf"]?.AsArray().ToArray() ?? [schema]).FirstOrDefault(form => form!["type"]?.ToString() == type);

    private sealed record Place(object[] Steps, string Name, JsonNode? Node, JsonNode Schema)
    {
        public string Label { get; private init; } = "";

        public Place Child(object step, string label, JsonNode? node, JsonNode schema)
        {
            string name = label.AsSpan().ContainsAny(".=[]") ? $"{Name}[\"{label}\"]" : Name == "" ? label : $"{Name}.{label}";
            return new([.. Steps, step], name, node, schema) { Label = label };
        }
    }
}
