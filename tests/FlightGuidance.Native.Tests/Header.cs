using System.Globalization;
using System.Text.RegularExpressions;

namespace FlightGuidance.Native.Tests;

/// <summary>A member of a C struct, with its place in bytes and whether it is made of doubles.</summary>
internal readonly record struct CMember(string Name, int Offset, int Bytes, bool IsReal);

/// <summary>What flightguidance.h declares, laid out as a compiler for a 64-bit processor lays it out.</summary>
internal static partial class Header
{
    private static readonly string Text =
        Comment().Replace(File.ReadAllText(Path.Combine(Checkout.Root, "src", "FlightGuidance.Native", "flightguidance.h")), "");

    public static IEnumerable<string> Structs => Struct().Matches(Text).Select(match => match.Groups[1].Value);

    /// <summary>Each function as its name and the number of its parameters.</summary>
    public static IEnumerable<string> Functions =>
        from match in Function().Matches(Text)
        let parameters = match.Groups[2].Value
        select $"{match.Groups[1].Value} {(parameters == "void" ? 0 : parameters.Split(',').Length)}";

    public static IEnumerable<CMember> MembersOf(string name)
    {
        int offset = 0;
        string body = Struct().Matches(Text).Single(each => each.Groups[1].Value == name).Groups[2].Value;
        foreach (Match member in Member().Matches(body))
        {
            string type = member.Groups[2].Success ? "pointer" : member.Groups[1].Value;
            int bytes = type switch
            {
                "char" or "uint8_t" => 1,
                "int32_t" or "uint32_t" => 4,
                "int64_t" or "double" or "pointer" => 8,
                _ => MembersOf(type).Select(inner => inner.Offset + inner.Bytes).Last(),
            };
            int alignment = Math.Min(bytes, 8);
            offset = (offset + alignment - 1) / alignment * alignment;
            bytes *= member.Groups[4].Success ? int.Parse(member.Groups[4].Value, CultureInfo.InvariantCulture) : 1;
            yield return new(member.Groups[3].Value, offset, bytes, type == "double");
            offset += bytes;
        }
    }

    /// <summary>Each constant that begins with a prefix, as <c>REST = value</c>.</summary>
    public static IEnumerable<string> Constants(string prefix) =>
        Regex.Matches(Text, $@"\b{prefix}(\w+ = \d+)").Select(match => match.Groups[1].Value);

    public static string SnakeCase(string name) => Capital().Replace(name, "_$0").ToLowerInvariant();

    [GeneratedRegex(@"/\*.*?\*/", RegexOptions.Singleline)]
    private static partial Regex Comment();

    [GeneratedRegex(@"typedef struct (\w+) \{([^}]*)\}")]
    private static partial Regex Struct();

    [GeneratedRegex(@"(\w+) (\*)?(\w+)(?:\[(\d+)\])?;")]
    private static partial Regex Member();

    [GeneratedRegex(@"(fg_\w+)\(([^)]*)\);")]
    private static partial Regex Function();

    [GeneratedRegex("(?<!^)[A-Z]")]
    private static partial Regex Capital();
}
