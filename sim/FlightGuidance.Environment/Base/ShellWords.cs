namespace FlightGuidance.SpaceEnvironment.Base;

/// <summary>Writes words so that a POSIX shell reads each back as it is.</summary>
internal static class ShellWords
{
    public static string Join(params IEnumerable<string> words) => string.Join(' ', words.Select(Quote));

    public static string Quote(string word) =>
        word is [not '=', ..] && word.All(IsPlain) ? word : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private static bool IsPlain(char character) => char.IsAsciiLetterOrDigit(character) || "-_./=+,:".Contains(character);
}
