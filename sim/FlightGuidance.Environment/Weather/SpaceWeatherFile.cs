using System.Globalization;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.SpaceEnvironment.Weather;

/// <summary>Reads CelesTrak's space-weather file, in its CSV form or its text form with fixed columns.</summary>
internal static class SpaceWeatherFile
{
    public const int LimitBytes = 16 << 20;

    private const string FluxColumn = "F10.7_OBS";
    private const string MeanFluxColumn = "F10.7_OBS_CENTER81";

    /// <summary>At least one row. Of rows with one date the first counts, since observations come before predictions.</summary>
    /// <exception cref="FormatException">The text is malformed, or in another format.</exception>
    public static SpaceWeatherTable Parse(string text)
    {
        SpaceWeatherRow[] rows = [.. CsvTable.Find(text, "DATE") is { } table ? CsvRows(table) : TextRows(text)];
        return rows.Length > 0
            ? new([.. rows.DistinctBy(row => row.Date).OrderBy(row => row.Date)])
            : throw new FormatException(
                "no space weather was found. Accepted: CelesTrak's SW-All or SW-Last5Years, in CSV or as text.");
    }

    private static IEnumerable<SpaceWeatherRow> CsvRows(CsvTable table)
    {
        int Column(string name) => table.Columns.ToList().IndexOf(name) is >= 0 and int index
            ? index
            : throw new FormatException($"the header has no column {name}. The model needs the observed flux, "
                + "its centred mean, and AP1 to AP8.");
        (int date, int flux, int meanFlux) = (Column("DATE"), Column(FluxColumn), Column(MeanFluxColumn));
        int[] ap = [.. Enumerable.Range(1, SpaceWeatherRow.ApPerDay).Select(number => Column($"AP{number}"))];
        return table.Rows().Select(row =>
            Row(row.Line, row.Cells[date], row.Cells[flux], row.Cells[meanFlux], Array.ConvertAll(
                ap, index => row.Cells[index])));
    }

    // The Fortran format is (I4,I3,I3,I5,I3,8I3,I4,8I4,I4,F4.1,I2,I4,F6.1,I2,5F6.1). The observed fluxes come last.
    private static IEnumerable<SpaceWeatherRow> TextRows(string text)
    {
        const int ApStart = 46, FluxStart = 112, MeanFluxStart = 118, RowLength = 130;
        foreach ((int index, string raw) in text.Split('\n').Index())
        {
            string line = raw.Trim();
            if (line.Length < 5 || !line[..4].All(char.IsAsciiDigit) || !char.IsWhiteSpace(line[4]))
            {
                continue;
            }

            if (line.Length != RowLength)
            {
                throw new FormatException($"line {index + 1}: a row of CelesTrak's text file has {RowLength} characters, and "
                    + $"this has {line.Length}. It may be cut off, or its blanks may have changed.");
            }

            yield return Row(
                index + 1,
                $"{line[..4]}-{line[4..7].Trim()}-{line[7..10].Trim()}",
                line.Substring(FluxStart, 6),
                line.Substring(MeanFluxStart, 6),
                [.. Enumerable.Range(0, SpaceWeatherRow.ApPerDay).Select(slot => line.Substring(ApStart + (4 * slot), 4))]);
        }
    }

    private static SpaceWeatherRow Row(int line, string date, string flux, string meanFlux, string[] ap)
    {
        double Number(string cell, string subject) =>
            double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                ? value
                : throw new FormatException($"line {line}: {subject} is {UserText.Quote(cell.Trim())}, not a number."
                    + (cell.Contains(',') ? $" {UserText.DecimalCommaHint}" : ""));
        if (!DateOnly.TryParseExact(date, "yyyy-M-d", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly day)
            || day.Year is < InputLimits.FirstYear or > InputLimits.LastYear)
        {
            throw new FormatException($"line {line}: expected a date such as 2024-05-10, but found {UserText.Quote(date)}.");
        }

        SpaceWeatherRow row = new(
            day,
            Number(flux, "the observed F10.7"),
            Number(meanFlux, "the mean of the observed F10.7"),
            ap.All(string.IsNullOrWhiteSpace) ? [] : [.. ap.Select(cell => Number(cell, "ap"))]);
        return row.IsPlausible ? row : throw new FormatException(
            $"line {line}: F10.7 must be from {SpaceWeatherRow.LeastF107} to {SpaceWeatherRow.GreatestF107}, "
            + $"and ap from 0 to {SpaceWeatherRow.GreatestAp}.");
    }
}
