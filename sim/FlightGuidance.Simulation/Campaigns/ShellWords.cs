namespace FlightGuidance.Simulation.Campaigns;

/// <summary>Writes words so that a POSIX shell reads each back as it is.</summary>
internal static class ShellWords
{
    public static string Join(params IEnumerable<string> words) => string.Join(' ', words.Select(Quote));

    public static string Quote(string word) =>
        word.Length > 0 && word[0] != '=' && word.All(character => char.IsAsciiLetterOrDigit(character) || "-_./=+,:".Contains(character))
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
