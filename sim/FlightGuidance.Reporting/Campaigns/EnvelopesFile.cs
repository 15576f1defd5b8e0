using FlightGuidance.Reporting.Files;
using FlightGuidance.Reporting.Html;
using FlightGuidance.Simulation.Studies.Campaigns.Results;

namespace FlightGuidance.Reporting.Campaigns;

/// <summary>envelopes.csv: the worst, median and best run in each interval of time, for distances and errors.</summary>
internal static class EnvelopesFile
{
    public const string Name = "envelopes.csv";

    public static void Write(TextWriter writer, IEnumerable<RunRow> rows)
    {
        Envelope[] envelopes = Envelope.OfEachQuantity();
        foreach (RunRow row in rows)
        {
            Array.ForEach(envelopes, envelope => envelope.Add(row));
        }

        using var csv = new CsvWriter(writer, "figure", "fromS", "toS", "worst", "median", "best");
        foreach (Envelope envelope in envelopes)
        {
            foreach (EnvelopeInterval each in envelope.Intervals())
            {
                csv.Text(envelope.Name).Number(each.FromS).Number(each.ToS).ShortNumber(each.WorstM).ShortNumber(each.MedianM)
                    .ShortNumber(each.BestM).EndRow();
            }
        }
    }
}
