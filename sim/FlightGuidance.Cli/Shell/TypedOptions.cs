using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Numerics;
using FlightGuidance.Reporting.Text;

namespace FlightGuidance.Cli.Shell;

/// <summary>Options that read the same in every culture and say what is allowed. Each is null when it is not given.</summary>
internal static class TypedOptions
{
    public static Option<T?> Integer<T>(string name, string valueName, string description, T least, T greatest)
        where T : struct, IBinaryInteger<T> =>
        Create(name, valueName, description, Invariant($"a whole number from {least} to {greatest}"), text =>
            T.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out T value)
            && value >= least && value <= greatest ? value : (T?)null);

    public static Option<double?> PositiveNumber(string name, string valueName, string description) =>
        Create(name, valueName, description, "a number above zero, such as 50 or 2.5", text =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value) && value > 0 ? value : (double?)null);

    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        Dictionary<string, T?> choices =
            Enum.GetValues<T>().ToDictionary(value => Wording.Key(value), value => (T?)value, StringComparer.OrdinalIgnoreCase);
        return Create(
            name, string.Join('|', choices.Keys), description, string.Join(" or ", choices.Keys), choices.GetValueOrDefault);
    }

    /// <summary>An option of any value type, whose <paramref name="parse"/> gives null for text that it refuses.</summary>
    public static Option<T?> Create<T>(string name, string valueName, string description, string allowed, Func<string, T?> parse)
        where T : struct
    {
        return new(name) { HelpName = valueName, Description = description, CustomParser = Read };

        T? Read(ArgumentResult result)
        {
            if (result.Tokens is not [Token token])
            {
                return null;
            }

            T? value = parse(token.Value);
            if (value is null)
            {
                result.AddError($"{name} takes {allowed}, not '{token.Value}'.");
            }

            return value;
        }
    }

    private static string Invariant(FormattableString text) => text.ToString(CultureInfo.InvariantCulture);
}
