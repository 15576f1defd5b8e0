using FlightGuidance.Reporting.Html.Figures;
using FlightGuidance.Reporting.Html.Thinning;
using FlightGuidance.Simulation.Planning;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Reporting.Html;

/// <summary>The failure map in a plan's report. With no map the section is empty, and so left out.</summary>
internal static class FailureMapSection
{
    private const int Buckets = 300;

    public static Section Of(Scenario scenario, FailureMap? map) => new(
        "Failure map",
        "The least distance of any pair if a satellite loses its thrust, unannounced, at each time. It predicts a sweep of the "
        + "closed loop, with its margins, the delay of detection and the escape, and errs on the safe side.",
        2,
        map is null
            ? []
            :
            [
                Figure(scenario, map, "In the whole run", outcome => outcome.LeastDistanceM),
                Figure(scenario, map, "After the loss", outcome => outcome.LeastAfterM),
            ]);

    private static LineFigure Figure(Scenario scenario, FailureMap map, string title, Func<FailureOutcome, double> distanceM)
    {
        Line LineOf(FailureOutcome[] outcomes, int satellite)
        {
            ThinnedSeries series = new(Buckets);
            Array.ForEach(outcomes, outcome => series.Add(outcome.AtS, distanceM(outcome)));
            return Line.Of($"{scenario.Satellites[satellite].Name} fails", [satellite], series);
        }

        return new(title, "Least distance (m)", [.. map.Outcomes.Select(LineOf).Where(line => line.HasValues())])
        {
            Limits = [new(scenario.Guidance.KeepOutM, "keep-out")],
        };
    }
}
