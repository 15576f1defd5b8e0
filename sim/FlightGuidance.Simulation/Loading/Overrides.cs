using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using FlightGuidance.Simulation.Loading.Format;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Loading;

/// <summary>
/// Applies <c>--set path=value</c> to the parsed file, so that the value meets the same checks as the file's own.
/// </summary>
internal static partial class Overrides
{
    private const string EveryEntry = "*";

    public static void Apply(SourceValue root, string assignment)
    {
        string origin = $"--set {UserText.Printable(assignment)}";
        Match match = Assignment().Match(assignment);
        string[] steps = [.. match.Groups["step"].Captures.Select(capture => capture.Value.Trim())];
        if (!match.Success || steps.Length > InputLimits.Nesting)
        {
            throw new BadInputException(
                $"{origin}: expected path=value, such as guidance.keepOutM=12 or satellites[0].massKg=900.");
        }

        Set(root, steps, ParseValue(assignment[match.Length..], origin), origin);
    }

    /// <summary>The keys and indices of a path with no value; empty if the text is not a path.</summary>
    public static string[] StepsOf(string path) =>
        Assignment().Match($"{path}=") is { Success: true } match && match.Length > path.Length
        ? [.. match.Groups["step"].Captures.Select(capture => capture.Value.Trim())]
        : [];

    [GeneratedRegex("""^(?<step>[^.=\[\]]+)(\.(?<step>[^.=\[\]]+)|\["(?<step>[^"]+)"\]|\[(?<step>[^\]"]+)\])*=""")]
    private static partial Regex Assignment();

    /// <summary>Parses the value as JSON, or else takes it as plain text, so that words need no quotes.</summary>
    private static SourceValue ParseValue(string text, string origin)
    {
        try
        {
            return SourceParser.Parse(text, origin, isOverride: true);
        }
        catch (BadInputException) when (text.TrimStart() is not ['[' or '{', ..])
        {
            return new(JsonValueKind.String, text, SourceValue.CommandLine);
        }
    }

    private static void Set(SourceValue parent, ReadOnlySpan<string> steps, SourceValue value, string origin)
    {
        foreach (int index in Select(parent, steps[0], origin))
        {
            SourceValue child = parent.Children[index];
            if (steps.Length == 1)
            {
                parent.Children[index] = Copy(value) with { Name = child.Name };
            }
            else
            {
                parent.Children[index] = AsContainer(child, steps[1], origin);
                Set(parent.Children[index], steps[1..], value, origin);
            }
        }
    }

    /// <summary>The children that a step names. A new key, or the index just past the end of a list, is added.</summary>
    private static IEnumerable<int> Select(SourceValue parent, string step, string origin)
    {
        List<SourceValue> children = parent.Children;
        if (step == EveryEntry)
        {
            return children.Count > 0
                ? Enumerable.Range(0, children.Count)
                : throw new BadInputException($"{origin}: {UserText.Quote(parent.Name)} has no entries.");
        }

        bool isList = parent.Kind == JsonValueKind.Array;
        if (isList && AsIndex(step) is null)
        {
            ExpandCountedEntry(children, step);
        }

        int index = isList
            ? AsIndex(step) ?? children.FindIndex(child => child.Member("name")?.IsWord(step) == true)
            : children.FindIndex(child => child.IsNamed(step));
        if (isList && (index < 0 || index > children.Count))
        {
            throw new BadInputException(
                $"{origin}: {UserText.Quote(parent.Name)} has no entry {UserText.Quote(step)}. "
                + $"It has {children.Count}, counted from 0.");
        }

        if (index < 0 || index == children.Count)
        {
            children.Add(new(JsonValueKind.Null, "null", SourceValue.CommandLine) { Name = isList ? "" : step });
            return [children.Count - 1];
        }

        return [index];
    }

    /// <summary>
    /// If a name is one of those that an entry's <c>count</c> makes, replaces that entry by its numbered copies.
    /// </summary>
    private static void ExpandCountedEntry(List<SourceValue> entries, string name)
    {
        foreach ((int index, SourceValue entry) in entries.Index())
        {
            if (entry.Member("name") is not { } stem || entry.Member("count") is not { Kind: JsonValueKind.Number } count
                || !double.TryParse(count.Text, CultureInfo.InvariantCulture, out double copies)
                || copies is < 1 or > ScenarioLimits.Satellites || !double.IsInteger(copies))
            {
                continue;
            }

            SourceValue[] names = [.. Enumerable.Range(1, (int)copies).Select(number => stem with { Text = stem.Text + number })];
            if (names.Any(each => each.IsWord(name)))
            {
                List<SourceValue> shared = entry.Children.FindAll(member => member != stem && member != count);
                entries.RemoveAt(index);
                entries.InsertRange(index, names.Select(each => Copy(entry with { Children = [each, .. shared] })));
                return;
            }
        }
    }

    private static SourceValue AsContainer(SourceValue value, string nextStep, string origin) => value.Kind switch
    {
        JsonValueKind.Object or JsonValueKind.Array => value,
        JsonValueKind.Null => value with { Kind = AsIndex(nextStep) is null ? JsonValueKind.Object : JsonValueKind.Array },

        // A word in place of an object names the preset that the rest of the path overrides.
        JsonValueKind.String =>
            value with { Kind = JsonValueKind.Object, Children = [value with { Name = RecordFormat.PresetKey }] },
        _ => throw new BadInputException(
            $"{origin}: {UserText.Quote(value.Name)} is {value}, which has no {UserText.Quote(nextStep)}."),
    };

    private static int? AsIndex(string step) =>
        int.TryParse(step, NumberStyles.None, CultureInfo.InvariantCulture, out int index) ? index : null;

    private static SourceValue Copy(SourceValue value) => value with { Children = value.Children.ConvertAll(Copy) };
}
