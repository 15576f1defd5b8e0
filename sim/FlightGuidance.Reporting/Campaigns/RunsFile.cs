using FlightGuidance.Reporting.Files;
using FlightGuidance.Reporting.Text;
using FlightGuidance.Simulation.Studies.Campaigns.Results;

namespace FlightGuidance.Reporting.Campaigns;

/// <summary>runs.csv: one row for each run. What was varied stands between the two chief figures and the rest.</summary>
internal static class RunsFile
{
    public const string Name = "runs.csv";

    private static readonly Metric[] Leading = [Metric.MinDistance, Metric.DeltaV];

    public static void Write(TextWriter writer, CampaignSummary summary, IEnumerable<RunRow> rows)
    {
        IEnumerable<Metric> absent = Metric.OfBodies.Except(summary.Metrics.Select(each => each.Metric));
        Metric[] trailing = [.. Metric.AllOf(summary.Kind).Except(Leading).Except(absent)];

        // A trade may vary the seed, which has its column already.
        (int Index, string Name)[] columns = [.. summary.VariedColumns.Index().Where(column => column.Item != "seed")];
        string[] breach = summary.Breaches.IsEmpty ? [] : ["breach"];
        using var csv = new CsvWriter(
            writer,
            [
                "run", "seed", "verdict", .. Names(Leading), .. columns.Select(each => each.Name), .. Names(trailing), .. breach,
                "reasons",
            ]);
        foreach (RunRow row in rows)
        {
            csv.Integer(row.Run).Integer(row.Seed).Text(Wording.Key(row.Verdict));
            Array.ForEach(Leading, metric => csv.Number(metric.Of(row)));
            foreach (VariedValue varied in columns.Select(column => row.Varied[column.Index]))
            {
                _ = varied.Text is null ? csv.Number(varied.Number) : csv.Text(varied.Text);
            }

            Array.ForEach(trailing, metric => csv.Number(metric.Of(row)));
            Array.ForEach(breach, _ => csv.Text(row.Breach is { } kind ? Wording.Key(kind) : ""));
            csv.Text(string.Join(' ', row.Reasons).ReplaceLineEndings(" ")).EndRow();
        }
    }

    private static IEnumerable<string> Names(Metric[] metrics) => metrics.Select(metric => metric.Name);
}
