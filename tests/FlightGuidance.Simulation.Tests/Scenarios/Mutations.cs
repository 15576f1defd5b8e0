using System.Text.RegularExpressions;

namespace FlightGuidance.Simulation.Tests.Scenarios;

/// <summary>Seeded damage to a text, mostly token by token so that much of it gets past the parser to the checks.</summary>
internal static partial class Mutations
{
    private static readonly string[] Tokens =
    [
        "0", "-1", "1e308", "-1e308", "1e-320", "1e999", "99999999999999999999999999999999", "0.5", "180", "7e6", "NaN", "null",
        "true", "\"\"", "\"A\"", "\"shortest\"", "\".\"", "\"[\"", "\"\\u0000\"", "\"\\ud800\"", "[]", "{}", "[null]", "[[]]",
        "[0,0,0]", "{", "}", "[", "]", ",", ":", "\"", "/*", "//", "\n", "=", "<", ">", "&x;", "\0", "é", "", "META_START",
        "COVARIANCE_START", "2020-366T23:59:60", "9999-12-31T23:59:59", "0001-01-01T00:00:00",
    ];

    public static IEnumerable<string> Of(string text, int count, int seed)
    {
        var random = new Random(seed);
        for (int index = 0; index < count; index++)
        {
            string damaged = text;
            for (int edits = random.Next(1, 4); edits > 0 && Token().Matches(damaged) is { Count: > 0 } tokens; edits--)
            {
                Match target = tokens[random.Next(tokens.Count)];
                string before = damaged[..target.Index];
                string after = damaged[(target.Index + target.Length)..];
                damaged = random.Next(20) switch
                {
                    0 => before,
                    1 => before + Tokens[random.Next(Tokens.Length)] + target.Value + after,
                    < 8 => before + tokens[random.Next(tokens.Count)].Value + after,
                    _ => before + Tokens[random.Next(Tokens.Length)] + after,
                };
            }

            yield return damaged;
        }
    }

    /// <summary>An innermost object or list that is a value, a string, or a word or number.</summary>
    [GeneratedRegex("""(?<=: )\{[^{}]{0,60}\}|\[[^\[\]]{0,20}\]|"[^"\n]*"|[\w.:+-]{2,}|\w""")]
    private static partial Regex Token();
}
