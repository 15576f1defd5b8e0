using System.Globalization;
using System.Text.Json;
using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Executive;

namespace FlightGuidance.Protocol.Words;

/// <summary>
/// Quantities as they appear in sentences, the same under every culture. Where a sentence compares two figures, each is given the
/// other as <c>beside</c>, and gains decimals until the two no longer read as equal.
/// </summary>
internal static class Figures
{
    private static readonly string[] AxisNames = ["x (R)", "y (T)", "z (N)"];

    public static string Seconds(double timeS, double? beside = null) => Text(timeS, beside, _ => new(1, 1, " s"));

    public static string Metres(double lengthM, double? beside = null) => WithUnit(lengthM, beside, "m");

    public static string MetresPerSecond(double speedMps, double? beside = null) => WithUnit(speedMps, beside, "m/s");

    /// <summary>In the unit of a run's tables: cm/s, unless the run's <paramref name="totalMps"/> is 10 m/s or more.</summary>
    public static string DeltaV(double deltaVMps, double beside, double totalMps) =>
        Text(deltaVMps, beside, _ => totalMps < 10 ? new(100, 3, " cm/s") : new(1, 3, " m/s"));

    public static string Newtons(double forceN, double? beside = null) => WithUnit(forceN, beside, "N");

    public static string Kilograms(double massKg, double? beside = null) =>
        massKg < 1 ? WithUnit(1000 * massKg, 1000 * beside, "g") : WithUnit(massKg, beside, "kg");

    public static string Percent(double fraction, double? beside = null) => Text(fraction, beside, _ => new(100, 1, "%"));

    /// <summary>Body axes by both their names, since a scenario says R, T and N, and the tables x, y and z.</summary>
    public static string Axes(BodyAxes axes) => axes == BodyAxes.None
        ? "no axis"
        : "body " + string.Join(
            " and ", Enumerable.Range(0, BodyAxis.Count).Where(axis => axes.Has(axis)).Select(axis => AxisNames[axis]));

    /// <summary>An enum value as a scenario spells it.</summary>
    public static string CamelCase<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    public static string Number(double value, string format = "0") => value.ToString(format, CultureInfo.InvariantCulture);

    private static string WithUnit(double value, double? beside, string unit) => Math.Abs(value) is > 0 and < 1e-6
        ? $"{Number(value, "0.##e0")} {unit}"
        : Text(value, beside, figure => Math.Abs(figure) switch
        {
            > 0 and < 0.1 => new(1000, 4, $" m{unit}"),
            >= 10_000 => new(1e-3, 3, $" k{unit}"),
            _ => new(1, 3, $" {unit}"),
        });

    private static string Text(double value, double? beside, Func<double, Notation> notationOf)
    {
        const int MostExtraDecimals = 10;
        int extra = 0;
        while (beside is { } other && other != value && extra < MostExtraDecimals && !KeepsOrder(other))
        {
            extra++;
        }

        (double factor, int decimals, string suffix) = notationOf(value);
        return Number(factor * value, $"0.{new string('#', decimals + extra)}") + suffix;

        bool KeepsOrder(double other) =>
            (Shown(value) - Shown(other)) * Math.Sign(value - other) > 1e-15 * Math.Abs(value);

        double Shown(double figure) => notationOf(figure).Round(figure, extra);
    }

    /// <summary>A figure is shown as <paramref name="Factor"/> times its SI value, to so many decimals, and a suffix.</summary>
    private readonly record struct Notation(double Factor, int Decimals, string Suffix)
    {
        public double Round(double value, int extraDecimals) =>
            Math.Round(Factor * value, Decimals + extraDecimals, MidpointRounding.AwayFromZero) / Factor;
    }
}
