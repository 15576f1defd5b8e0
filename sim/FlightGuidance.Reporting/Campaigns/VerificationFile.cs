using FlightGuidance.Reporting.Files;
using FlightGuidance.Reporting.Text;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies.Campaigns.Results;

namespace FlightGuidance.Reporting.Campaigns;

/// <summary>verification.csv: the verification matrix, with a row for each requirement.</summary>
internal static class VerificationFile
{
    public const string Name = "verification.csv";

    public static void Write(TextWriter writer, CampaignSummary summary)
    {
        using var csv = new CsvWriter(
            writer,
            "id", "figure", "atLeast", "atMost", "probability", "confidence", "worst", "runs", "failures", "lowerBound",
            "upperBound", "verdict", "runsNeeded");
        foreach (VerificationResult result in summary.Verification)
        {
            VerificationSpec spec = result.Spec;
            csv.Text(spec.Id).Text(spec.Figure).Number(spec.AtLeast).Number(spec.AtMost).Number(spec.Probability)
                .Number(spec.Confidence).Number(result.Worst).Integer(result.Runs).Integer(result.Failures)
                .Number(result.LowerBound).Number(result.UpperBound).Text(Wording.Key(result.Verdict)).Integer(result.RunsNeeded)
                .EndRow();
        }
    }
}
