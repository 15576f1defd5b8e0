using FlightGuidance.Reporting.Files;
using FlightGuidance.Simulation.Planning;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Reporting.Runs;

/// <summary>failure-map.csv: a row for each satellite and each time at which it may lose its thrust.</summary>
internal static class FailureMapFile
{
    public static void Write(OutputFolder folder, Scenario scenario, FailureMap? map)
    {
        if (map is null)
        {
            return;
        }

        using CsvWriter csv = new(
            folder.CreateText("failure-map.csv"), "satellite", "atS", "leastDistanceM", "leastAfterM", "escapeAtS");
        foreach ((SatelliteSpec satellite, FailureOutcome[] outcomes) in scenario.Satellites.Zip(map.Outcomes))
        {
            foreach (FailureOutcome outcome in outcomes)
            {
                csv.Text(satellite.Name)
                    .Number(outcome.AtS)
                    .Number(outcome.LeastDistanceM)
                    .Number(outcome.LeastAfterM)
                    .Number(outcome.EscapeAtS)
                    .EndRow();
            }
        }
    }
}
