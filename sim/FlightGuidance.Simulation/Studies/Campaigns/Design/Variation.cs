using System.Collections.Immutable;
using System.Globalization;
using System.Text.Json;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Studies.Campaigns.Results;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Studies.Campaigns.Design;

/// <summary>One value of a scenario that a trade varies.</summary>
/// <param name="Path">As for --set.</param>
/// <param name="Values">Each as for --set.</param>
/// <param name="Text">The argument of --vary that gives this variation.</param>
internal sealed record Variation(string Path, ImmutableArray<string> Values, string Text)
{
    /// <summary>Reads PATH=FROM:TO:STEP or PATH=A,B,C.</summary>
    public static Variation Parse(string text)
    {
        if (Split(text, '=') is not [{ Length: > 0 } path, _, ..])
        {
            throw Refusal(text, "expected PATH=FROM:TO:STEP or PATH=A,B,C, such as guidance.keepOutM=8:12:1");
        }

        string given = text[(path.Length + 1)..];
        string[] ends = given.Split(':');
        string[] values = ends.Length > 1 && ends.All(end => Number(end) is not null)
            ? Range(text, ends)
            : [.. Split(given, ',').Select(value => value.Trim())];
        if (values.Contains(""))
        {
            throw Refusal(text, "a value is empty");
        }

        return values.GroupBy(Recorded).FirstOrDefault(same => same.Count() > 1) is { } doubled
            ? throw Refusal(text, $"{UserText.Quote(doubled.First())} is given twice")
            : new(path.Trim(), [.. values], text);
    }

    /// <summary>A value as a row keeps it.</summary>
    public static VariedValue Recorded(string value) => Number(value) is { } number ? number : value;

    /// <summary>If the values are orbit files, names them so that they are found from any folder.</summary>
    public Variation WithFullPaths() =>
        Path.EndsWith($".{ScenarioText.FileKey}", StringComparison.OrdinalIgnoreCase)
            ? this with { Text = $"{Path}={string.Join(',', Values.Select(QuotedFullPath))}" }
            : this;

    private static string QuotedFullPath(string file) =>
        $"\"{JsonEncodedText.Encode(System.IO.Path.GetFullPath(file.Trim('"')))}\"";

    // In decimal, so that 0.1:0.3:0.1 gives the numbers that the user would have typed, and ends on the last.
    private static string[] Range(string text, string[] ends)
    {
        const double Largest = 1e18;
        if (ends.Select(end => Number(end)!.Value).ToArray() is not [double from, double to, double step])
        {
            throw Refusal(text, "a range is FROM:TO:STEP");
        }

        if (step == 0 || (to - from) / step < 0)
        {
            throw Refusal(text, "STEP must lead from FROM to TO");
        }

        if ((to - from) / step >= Trade.MaxPoints || Math.Max(Math.Abs(from), Math.Abs(to)) + Math.Abs(step) > Largest
            || Math.Abs(step) < 1 / Largest)
        {
            throw Refusal(text, $"a range has at most {Trade.MaxPoints} values, within 1e18 and at least 1e-18 apart");
        }

        decimal[] exact = [.. ends.Select(end => decimal.Parse(end, NumberStyles.Float, CultureInfo.InvariantCulture))];
        return
        [
            .. Enumerable.Range(0, (int)((exact[1] - exact[0]) / exact[2]) + 1).Select(index =>
                (exact[0] + (index * exact[2])).ToString("0.############################", CultureInfo.InvariantCulture)),
        ];
    }

    /// <summary>Splits the text at each separator that stands outside brackets and quotes.</summary>
    private static string[] Split(string text, char separator)
    {
        List<string> parts = [];
        (int start, int depth, bool quoted) = (0, 0, false);
        for (int index = 0; index < text.Length; index++)
        {
            char letter = text[index];
            index += quoted && letter == '\\' ? 1 : 0;
            quoted ^= letter == '"';
            depth += quoted ? 0 : letter switch { '[' or '{' => 1, ']' or '}' => -1, _ => 0 };
            if (letter == separator && depth == 0 && !quoted)
            {
                parts.Add(text[start..index]);
                start = index + 1;
            }
        }

        return [.. parts, text[start..]];
    }

    private static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : null;

    private static BadInputException Refusal(string text, string why) => new($"--vary {UserText.Printable(text)}: {why}.");
}
