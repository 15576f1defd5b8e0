using FlightGuidance.Reporting.Text;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loop.Monitors;
using static FlightGuidance.Reporting.Text.Wording;

namespace FlightGuidance.Reporting.Overviews;

/// <summary>The figures and tables of a run's bodies and corridors. All are empty for a run that has neither.</summary>
internal sealed class BodyOverview(RunSummary summary)
{
    private const int MostRows = 200;

    public TextTable Bodies => new(
        ["Body", "Pointing error", "Fullest wheel", "Eclipses", "Longest eclipse"],
        [
            .. (summary.Bodies ?? []).Select(body => new[]
            {
                body.Name, Angle(body.PointingErrorDeg), Number(body.WheelMomentumNms, "0.###", "N m s"),
                Number(body.Eclipses, "0"), Time(body.LongestEclipseS),
            }),
        ]);

    public TextTable Cones => new(
        ["Cone of", "Name", "Limit", "Worst angle", "At", "Met"],
        [
            .. (summary.Pointing ?? []).OrderBy(cone => cone.Met != false).Take(MostRows).Select(cone => new[]
            {
                cone.Satellite, cone.Name, Angle(cone.LimitDeg), Angle(cone.WorstDeg), Time(cone.WorstAtS),
                cone.Met switch { null => "not checked", false => "no", true => "yes" },
            }),
        ])
    {
        IsAlarming = row => row[^1] != "yes",
    };

    public TextTable Plumes => new(
        ["Plume of", "Strikes", "For", "First at"],
        [
            .. (summary.Plumes ?? []).OrderByDescending(plume => plume.DurationS).Take(MostRows).Select(
                plume => new[] { plume.From, plume.Onto, Time(plume.DurationS), Time(plume.FirstAtS) }),
        ]);

    public IEnumerable<KeyFigure> KeyFigures()
    {
        if (summary.LeastClearance is { } least)
        {
            yield return new(
                "Least clearance",
                Distance(least.DistanceM),
                $"between the bodies of {least.First} and {least.Second} at {TimeFromEpoch(least.AtS)}",
                IsAlarming: Failed("minClearanceM"));
        }

        if (summary.Bodies?.MaxBy(body => body.PointingErrorDeg) is { PointingErrorDeg: not null } worst)
        {
            string wheels = summary.MaxWheelMomentumShare is { } share ? $"; wheels up to {Percent(share)} full" : "";
            yield return new(
                "Pointing error",
                Angle(worst.PointingErrorDeg),
                $"{worst.Name} at worst{wheels}",
                IsAlarming: Failed("maxPointingErrorDeg") || Failed("maxWheelMomentumShare"));
        }

        if (summary.Pointing?.MinBy(cone => cone.Worst?.MarginDeg) is { Worst: not null } tightest)
        {
            yield return ConeFigure("Tightest cone", tightest, $"{tightest.Name} of {tightest.Satellite}");
        }

        if (summary.Corridors?.MinBy(corridor => corridor.Worst?.MarginDeg) is { Worst: not null } narrowest)
        {
            yield return ConeFigure("Corridor", narrowest, $"{narrowest.Satellite} about {narrowest.About}");
        }

        if (summary.Plumes?.MaxBy(plume => plume.DurationS) is { } longest)
        {
            yield return new(
                "Time in a plume", Time(longest.DurationS),
                $"{longest.From} onto {longest.Onto}, the longest",
                Failed("maxPlumeS"));
        }
    }

    private static KeyFigure ConeFigure(string label, ConeSummary cone, string which) =>
        new(label, Angle(cone.WorstDeg), $"{which} at worst; limit {Angle(cone.LimitDeg)}", IsAlarming: cone.Met == false);

    private bool Failed(string requirement) => summary.Requirements.Any(each => each.Name == requirement && each.Met == false);
}
