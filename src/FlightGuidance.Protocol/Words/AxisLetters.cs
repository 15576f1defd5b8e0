using FlightGuidance.Onboard;

namespace FlightGuidance.Protocol.Words;

/// <summary>A set of body axes as a scenario and the protocol spell it.</summary>
internal static class AxisLetters
{
    public const string Rtn = "RTN";
    public const string Body = "XYZ";
    public const string Expected = "some of the letters R, T and N, such as \"TN\" or \"RTN\", or \"all\" or \"none\"";

    public static string Of(BodyAxes axes) =>
        axes == BodyAxes.None ? "none" : string.Concat(Rtn.Where((_, axis) => axes.Has(axis)));

    /// <summary>Null if the text, in any letter case, names no set of axes.</summary>
    public static BodyAxes? Parse(string text) => text.Trim().ToUpperInvariant() switch
    {
        "ALL" => BodyAxes.All,
        "NONE" => BodyAxes.None,
        var letters => Parse(letters, Rtn) ?? Parse(letters, Body),
    };

    private static BodyAxes? Parse(string text, string letters) =>
        text.Length > 0 && text.All(letters.Contains) && text.Distinct().Count() == text.Length
            ? text.Aggregate(BodyAxes.None, (axes, letter) => axes | BodyAxis.Of(letters.IndexOf(letter)))
            : null;
}
