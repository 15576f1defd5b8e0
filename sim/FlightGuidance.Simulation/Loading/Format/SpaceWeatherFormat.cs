using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using FlightGuidance.Simulation.Loading.Source;
using FlightGuidance.SpaceEnvironment.Base;
using FlightGuidance.SpaceEnvironment.Weather;

namespace FlightGuidance.Simulation.Loading.Format;

/// <summary>A table of space weather, as a list with one line of text for each row, so that 30 years stay small.</summary>
internal sealed class SpaceWeatherFormat : ValueFormat
{
    public override string Expected => "a list of rows in the order of their dates, such as "
        + "\"2024-05-10 223.4 176.2 12 12 9 7 22 179 300 300\": the date, the flux, its mean, and eight values of ap or none";

    public override object? Read(SourceValue source, string path, LoadDiagnostics diagnostics, object? inherited = null)
    {
        if (source is not { Kind: JsonValueKind.Array, Children.Count: > 0 })
        {
            return Refuse(source, path, diagnostics);
        }

        List<SpaceWeatherRow> rows = [];
        foreach (SourceValue entry in source.Children)
        {
            if (Parse(entry.Text) is not { IsPlausible: true } row || row.Date <= rows.LastOrDefault()?.Date)
            {
                return Refuse(entry, $"{path}[{rows.Count}]", diagnostics);
            }

            rows.Add(row);
        }

        return new SpaceWeatherTable([.. rows]);
    }

    public override void Write(Utf8JsonWriter writer, object value)
    {
        writer.WriteStartArray();
        foreach (SpaceWeatherRow row in ((SpaceWeatherTable)value).Rows)
        {
            double[] numbers = [row.F107, row.MeanF107, .. row.Ap];
            writer.WriteStringValue(
                $"{row.Date:O} {string.Join(' ', numbers.Select(number => number.ToString(CultureInfo.InvariantCulture)))}");
        }

        writer.WriteEndArray();
    }

    public override JsonObject Schema() => new() { ["type"] = "array", ["items"] = new JsonObject { ["type"] = "string" } };

    private static SpaceWeatherRow? Parse(string text)
    {
        static double Number(string cell) =>
            double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;
        return text.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [var day, var flux, var meanFlux, .. var ap]
            && DateOnly.TryParseExact(day, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date)
            && date.Year is >= InputLimits.FirstYear and <= InputLimits.LastYear
            ? new(date, Number(flux), Number(meanFlux), [.. ap.Select(Number)])
            : null;
    }
}
