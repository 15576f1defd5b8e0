namespace FlightGuidance.Protocol.Words;

/// <summary>Puts text that came from outside into a message: on one line, and short.</summary>
internal static class Quoting
{
    private const int MostLetters = 60;

    public static string Quote(string text) => $"\"{Printable(text)}\"";

    public static string Printable(string text) =>
        string.Concat(text.Take(MostLetters).Select(letter => char.IsControl(letter) ? '?' : letter))
        + (text.Length > MostLetters ? "..." : "");
}
