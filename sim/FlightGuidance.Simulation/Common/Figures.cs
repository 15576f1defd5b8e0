using System.Globalization;
using System.Text.Json;
using FlightGuidance.Onboard;

namespace FlightGuidance.Simulation.Common;

/// <summary>Quantities as they appear in sentences, the same under every culture.</summary>
internal static class Figures
{
    private static readonly string[] AxisNames = ["x (R)", "y (T)", "z (N)"];

    public static string Seconds(double timeS) => Number(timeS, "0.#") + " s";

    public static string Metres(double lengthM) => WithUnit(lengthM, "m");

    public static string MetresPerSecond(double speedMps) => WithUnit(speedMps, "m/s");

    public static string Newtons(double forceN) => WithUnit(forceN, "N");

    public static string Kilograms(double massKg) => massKg < 1 ? WithUnit(1000 * massKg, "g") : WithUnit(massKg, "kg");

    public static string Percent(double fraction) => Number(100 * fraction, "0.#") + "%";

    /// <summary>Body axes by both their names, since a scenario says R, T and N, and the tables x, y and z.</summary>
    public static string Axes(BodyAxes axes) => axes == BodyAxes.None
        ? "no axis"
        : "body " + string.Join(
            " and ", Enumerable.Range(0, BodyAxis.Count).Where(axis => axes.Has(axis)).Select(axis => AxisNames[axis]));

    /// <summary>An enum value as a scenario spells it.</summary>
    public static string CamelCase<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    public static string Number(double value, string format = "0") => value.ToString(format, CultureInfo.InvariantCulture);

    private static string WithUnit(double value, string unit) => Math.Abs(value) switch
    {
        > 0 and < 1e-6 => $"{Number(value, "0.##e0")} {unit}",
        > 0 and < 0.1 => $"{Number(1000 * value, "0.####")} m{unit}",
        >= 10_000 => $"{Number(value / 1000, "0.###")} k{unit}",
        _ => $"{Number(value, "0.###")} {unit}",
    };
}
