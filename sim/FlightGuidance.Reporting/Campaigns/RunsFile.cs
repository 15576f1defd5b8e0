using FlightGuidance.Reporting.Files;
using FlightGuidance.Simulation.Campaigns;

namespace FlightGuidance.Reporting.Campaigns;

/// <summary>runs.csv: one row for each run. What was varied stands between the two chief figures and the rest.</summary>
internal static class RunsFile
{
    public const string Name = "runs.csv";

    private static readonly Metric[] Leading = [Metric.MinDistance, Metric.DeltaV];
    private static readonly Metric[] Trailing = [.. Metric.All.Except(Leading)];

    public static void Write(TextWriter writer, IEnumerable<string> variedColumns, IEnumerable<RunRow> rows)
    {
        using var csv = new CsvWriter(
            writer, ["run", "seed", "verdict", .. Names(Leading), .. variedColumns, .. Names(Trailing), "reasons"]);
        foreach (RunRow row in rows)
        {
            csv.Integer(row.Run).Integer(row.Seed).Text(Wording.Key(row.Verdict));
            Array.ForEach(Leading, metric => csv.Number(metric.Of(row)));
            foreach (VariedValue varied in row.Varied)
            {
                _ = varied.Text is null ? csv.Number(varied.Number) : csv.Text(varied.Text);
            }

            Array.ForEach(Trailing, metric => csv.Number(metric.Of(row)));
            csv.Text(string.Join(' ', row.Reasons).ReplaceLineEndings(" ")).EndRow();
        }
    }

    private static IEnumerable<string> Names(Metric[] metrics) => metrics.Select(metric => metric.Name);
}
