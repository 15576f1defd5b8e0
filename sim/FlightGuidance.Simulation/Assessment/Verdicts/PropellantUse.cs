using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Scenarios;
using static FlightGuidance.Protocol.Words.Figures;

namespace FlightGuidance.Simulation.Assessment.Verdicts;

/// <summary>What the propellant of a run or plan means for the satellites' tanks.</summary>
internal static class PropellantUse
{
    private const double DayS = 86400;

    /// <summary>Adds the mean daily use over <paramref name="durationS"/>, and how long a full tank lasts at that rate.</summary>
    public static SatelliteSummary WithRates(this SatelliteSummary used, SatelliteSpec satellite, double durationS)
    {
        static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? number : null;
        double days = durationS / DayS;
        return used with
        {
            DeltaVPerDayMps = Finite(used.DeltaVMps / days),
            PropellantPerDayKg = Finite(used.PropellantKg / days),
            PropellantLastsDays = Finite(satellite.PropellantKg / used.PropellantKg * days),
        };
    }

    /// <summary>A sentence for each satellite that a plan asks more of than its tank holds.</summary>
    public static IEnumerable<string> Shortfalls(Scenario scenario, RunSummary plan) =>
        scenario.Satellites.Zip(plan.Satellites)
            .Where(pair => pair.Second.PropellantKg > pair.First.PropellantKg)
            .Select(pair => $"The propellant binds: {pair.First.Name} would burn "
                + $"{Kilograms(pair.Second.PropellantKg, pair.First.PropellantKg)}, "
                + $"and has {Kilograms(pair.First.PropellantKg.GetValueOrDefault(), pair.Second.PropellantKg)}.");
}
