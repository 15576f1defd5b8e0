using System.Text.RegularExpressions;

namespace FlightGuidance.Reporting.Files;

/// <summary>File names made from a user's text, which stay in their folder and mean the same on every file system.</summary>
internal static partial class SafeNames
{
    private const int LongestName = 64;

    /// <summary>The text with an underscore for every character that is not safe. A plain name stays as it is.</summary>
    public static string Of(string text)
    {
        string name = UnsafeCharacter().Replace(text[..Math.Min(text.Length, LongestName)], "_");
        return name.Length == 0 || WindowsDevice().IsMatch(name) ? $"_{name}" : name;
    }

    /// <summary>One name for each text, no two alike even where letter case does not count. Plain names come first.</summary>
    public static string[] Distinct(IReadOnlyList<string> texts)
    {
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        string?[] plain = [.. texts.Select(text => Of(text) == text && taken.Add(text) ? text : null)];
        return [.. plain.Select((name, index) => name ?? Numbered(Of(texts[index])).First(taken.Add))];
    }

    /// <summary>The name, then name-2, name-3 and so on.</summary>
    public static IEnumerable<string> Numbered(string name) =>
        Enumerable.Range(2, int.MaxValue - 2).Select(number => $"{name}-{number}").Prepend(name);

    [GeneratedRegex(@"^[. \-]|[^\p{L}\p{Nd}_. \-]|(?<=\.)\.|[. ]\z")]
    private static partial Regex UnsafeCharacter();

    [GeneratedRegex(@"^(CON|PRN|AUX|NUL|COM\d|LPT\d)(\.|\z)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex WindowsDevice();
}
