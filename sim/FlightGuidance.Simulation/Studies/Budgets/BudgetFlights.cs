using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loop.Observing;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Hardware;

namespace FlightGuidance.Simulation.Studies.Budgets;

/// <summary>One closed-loop flight on which a budget rests.</summary>
/// <param name="Item">The budget's item that it measures.</param>
/// <param name="StartS">Its start in the life.</param>
/// <param name="Summary">Its figures and its verdict.</param>
/// <param name="Curve">Its delta-v over time.</param>
/// <param name="Drift">The drift of its satellites out of the plane.</param>
internal sealed record BudgetFlight(string Item, double StartS, RunSummary Summary, DeltaVCurve Curve, InclinationDrift Drift);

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
    private const int SamplesPerOrbit = 8;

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
            OutputStepS = Math.Ceiling(scenario.OrbitPeriodS() / SamplesPerOrbit),
            PassiveSafety = new() { DurationS = 0 },
            Requirements = scenario.Requirements with
            {
                MaxDeltaVMps = null,
                MaxSatelliteDeltaVMps = null,
                MinPassiveDistanceM = null,
                MinRadialNormalDistanceM = null,
            },
        };
        InclinationDrift drift = new(scenario);
        RunSummary summary = ClosedLoop.Run(quiet, new() { Observer = new Recorder(curve, drift) }, cancel).Summary;
        cancel.ThrowIfCancellationRequested();
        All.Add(new(item, startS, summary, curve, drift));
        return All[^1];
    }

    /// <summary>
    /// Flies until delta-v is used at a steady rate, or for as long as is needed if that is less. After the last event, a fifth
    /// of the span is left for the transient, and the rest is measured. A span that is not steady is doubled and flown again.
    /// </summary>
    /// <param name="item">The budget's item.</param>
    /// <param name="neededS">The latest time that the budget will ask of the curve.</param>
    /// <param name="lastEventS">The time from which nothing more happens.</param>
    /// <param name="spanS">The first span to try, and the longest.</param>
    /// <param name="flightOfLength">Gives the start in the life, and the scenario, of a flight of some length.</param>
    public BudgetFlight FlyUntilSteady(
        string item,
        double neededS,
        double lastEventS,
        (double First, double Longest) spanS,
        Func<double, (double StartS, Scenario Scenario)> flightOfLength)
    {
        for (double lengthS = spanS.First; ; lengthS *= 2)
        {
            double endS = Math.Min(Math.Ceiling(lastEventS + lengthS), neededS);
            (double startS, Scenario scenario) = flightOfLength(endS);
            double fromS = lastEventS < endS ? lastEventS : 0;
            double[] timesS =
                [.. Enumerable.Range(0, CurvePoints).Select(point => fromS + ((endS - fromS) * point / CurvePoints))];
            BudgetFlight flight = Fly(item, startS, scenario with { DurationS = endS }, timesS, timesS[CurvePoints / 5]);
            if (endS == neededS || 2 * lengthS > spanS.Longest || flight.Summary.Stop is not null || IsSteady(flight))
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

    private sealed class Recorder(DeltaVCurve curve, InclinationDrift drift) : IRunObserver
    {
        public void OnFiring(int satellite, in Firing firing) => curve.Add(satellite, firing);

        public void OnSample(in OutputSample sample) => drift.Add(sample);

        public void OnEvent(RunEvent runEvent)
        {
        }
    }
}
