using System.Globalization;
using System.Text.Json;

namespace FlightGuidance.Reporting.Text;

/// <summary>Figures as people read them, the same in the terminal and on the page. A missing one is a dash.</summary>
internal static class Wording
{
    public const string Missing = "-";

    public static string Distance(double? metres) => metres switch
    {
        null => Missing,
        >= 10_000 => Number(metres / 1000, "0.0", "km"),
        >= 100 => Number(metres, "0.0", "m"),
        >= 1 => Number(metres, "0.000", "m"),
        >= 0.01 => Number(metres * 100, "0.00", "cm"),
        _ => Number(metres * 1000, "0.00", "mm"),
    };

    public static string DeltaV(double? metresPerSecond) => DeltaV(metresPerSecond, ShownUnit.OfDeltaV(metresPerSecond ?? 0));

    /// <summary>In a unit that the figures beside it share. A small figure gains decimals, to keep two digits.</summary>
    public static string DeltaV(double? metresPerSecond, ShownUnit unit)
    {
        double? shown = unit.Factor * metresPerSecond;
        int decimals = shown is { } size and not 0 ? Math.Clamp(1 - (int)Math.Floor(Math.Log10(Math.Abs(size))), 3, 7) : 3;
        return Number(shown, $"F{decimals}", unit.Name);
    }

    public static string Speed(double? metresPerSecond) =>
        metresPerSecond >= 1 ? Number(metresPerSecond, "0.000", "m/s") : Number(metresPerSecond * 1000, "0.0000", "mm/s");

    public static string Thrust(double newtons) => ShownUnit.OfThrust(newtons).Text(newtons, "0.0#");

    public static string Mass(double kilograms) => ShownUnit.OfMass(kilograms).Text(kilograms, "0.000");

    public static string Bytes(double bytes) => ShownUnit.OfBytes(bytes).Text(bytes, "0.#");

    public static string Angle(double? degrees) => degrees is null ? Missing : $"{Number(degrees, "0.###")}°";

    public static string Time(double? seconds) => Number(seconds, "0.#", "s");

    /// <summary>The end of a title: nothing, or a comma and the user's program.</summary>
    public static string FlownBy(string? flightCode) => flightCode is null ? "" : $", flown by {flightCode}";

    /// <summary>A time from the epoch, in days from where the charts count in days.</summary>
    public static string TimeFromEpoch(double seconds) =>
        seconds > 4 * 86400 ? Number(seconds / 86400, "0.###", "days") : Time(seconds);

    /// <summary>A length of time, in a larger unit if that makes it round.</summary>
    public static string Duration(double seconds) =>
        seconds > 86400 && seconds % 86400 == 0 ? Number(seconds / 86400, "0", "days")
        : seconds > 0 && seconds % 3600 == 0 ? Number(seconds / 3600, "0", "h")
        : Time(seconds);

    public static string Percent(double fraction) => $"{Number(fraction * 100, fraction < 0.001 ? "0.####" : "0.##")}%";

    public static string Number(double? value, string format, string unit = "") =>
        value is { } number ? $"{number.ToString(format, CultureInfo.InvariantCulture)} {unit}".TrimEnd() : Missing;

    public static string Count(long count, string noun) => Number(count, "N0", count == 1 ? noun : $"{noun}s");

    /// <summary>A key as a phrase: "thrustLoss" is "thrust loss".</summary>
    public static string Words(string key) => string.Concat(key.Select(letter =>
        char.IsUpper(letter) ? $" {char.ToLowerInvariant(letter)}" : $"{letter}"))
            .Replace("na n", "NaN", StringComparison.Ordinal);

    /// <summary>An enumeration's value as files spell it.</summary>
    public static string Key(Enum value) => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());
}

/// <summary>A figure that matters, with what puts it in context.</summary>
internal sealed record KeyFigure(string Label, string Value, string Detail = "", bool IsAlarming = false)
{
    /// <summary>
    /// True for bad news that fails no requirement. <see cref="IsAlarming"/> is for a figure that does fail one.
    /// </summary>
    public bool NeedsCaution { get; init; }
}

/// <summary>Rows of text under their headings.</summary>
internal sealed record TextTable(string[] Headings, IReadOnlyList<string[]> Rows)
{
    /// <summary>Says which rows a page should mark as bad news.</summary>
    public Func<string[], bool> IsAlarming { get; init; } = _ => false;

    /// <summary>
    /// True if every cell of a column after the first starts like a number, so that it is best aligned to the right.
    /// </summary>
    public bool IsNumeric(int column) => column > 0 && Rows.All(row => row[column] is "" or ['-' or (>= '0' and <= '9'), ..]);
}
