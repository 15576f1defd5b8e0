using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Studies.Budgets;

/// <summary>One closed-loop flight on which a budget rests.</summary>
/// <param name="Item">The budget's item that it measures.</param>
/// <param name="StartS">Its start in the life.</param>
/// <param name="Summary">Its figures and its verdict.</param>
/// <param name="Curve">Its delta-v over time.</param>
internal sealed record BudgetFlight(string Item, double StartS, RunSummary Summary, DeltaVCurve Curve);

/// <summary>Flies the samples of a budget, and keeps the list of them.</summary>
internal sealed class BudgetFlights(CancellationToken cancel)
{
    /// <summary>
    /// The rate is steady if it is within this fraction of its mean in both halves of the span that is measured.
    /// </summary>
    private const double SteadyTolerance = 0.05;

    /// <summary>Keeping lets a satellite drift freely to 70% of its window, and only then starts to cost fuel.</summary>
    private const double WindowShareWhenSteady = 0.6;

    private const int CurvePoints = 20;

    public List<BudgetFlight> All { get; } = [];

    /// <summary>Flies a scenario, and records its delta-v at these times as well as at its start and its end.</summary>
    public BudgetFlight Fly(string item, double startS, Scenario scenario, IEnumerable<double> timesS, double steadyFromS = 0)
    {
        double endS = scenario.DurationS!.Value;
        DeltaVCurve curve = new(
            scenario.Satellites.Length, [.. timesS.Where(timeS => timeS < endS).Concat([0, endS]).Distinct().Order()],
            steadyFromS);

        // Limits on delta-v apply to the whole budget. Passive safety costs no fuel, and its check costs more than the flight.
        Scenario quiet = scenario with
        {
            OutputStepS = endS,
            PassiveSafety = new() { DurationS = 0 },
            Requirements = scenario.Requirements with
            {
                MaxDeltaVMps = null,
                MaxSatelliteDeltaVMps = null,
                MinPassiveDistanceM = null,
                MinRadialNormalDistanceM = null,
            },
        };
        RunSummary summary = ClosedLoop.Run(quiet, new() { Observer = curve }, cancel).Summary;
        cancel.ThrowIfCancellationRequested();
        All.Add(new(item, startS, summary, curve));
        return All[^1];
    }

    /// <summary>
    /// Flies until delta-v is used at a steady rate, or to the scenario's end if that comes first. After the last event, a fifth
    /// of the span is left for the transient, and the rest is measured. A span that is not steady is doubled and flown again.
    /// </summary>
    /// <param name="item">The budget's item.</param>
    /// <param name="startS">The flight's start in the life.</param>
    /// <param name="scenario">Its duration is the longest that the budget will ask of the curve.</param>
    /// <param name="lastEventS">The time from which nothing more happens.</param>
    /// <param name="spanS">The first span to try, and the longest.</param>
    public BudgetFlight FlyUntilSteady(
        string item, double startS, Scenario scenario, double lastEventS, (double First, double Longest) spanS)
    {
        for (double lengthS = spanS.First; ; lengthS *= 2)
        {
            double endS = Math.Min(Math.Ceiling(lastEventS + lengthS), scenario.DurationS!.Value);
            double fromS = lastEventS < endS ? lastEventS : 0;
            double[] timesS =
                [.. Enumerable.Range(0, CurvePoints).Select(point => fromS + ((endS - fromS) * point / CurvePoints))];
            BudgetFlight flight = Fly(item, startS, scenario with { DurationS = endS }, timesS, timesS[CurvePoints / 5]);
            if (endS == scenario.DurationS || 2 * lengthS > spanS.Longest || flight.Summary.Stop is not null || IsSteady(flight))
            {
                return flight;
            }

            All.RemoveAt(All.Count - 1);
        }
    }

    private static bool IsSteady(BudgetFlight flight)
    {
        IEnumerable<int> satellites = Enumerable.Range(0, flight.Summary.Satellites.Length);
        return satellites.Sum(flight.Curve.UnsteadinessMps2) <= SteadyTolerance * satellites.Sum(flight.Curve.SteadyRateMps2)
            && (flight.Summary.Windows ?? []).All(window => window.WorstShares.Max() >= WindowShareWhenSteady);
    }
}
