using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Model;
using FlightGuidance.Simulation.Assessment.Feasibility;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Assessment.Verdicts;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Loop.Monitors;
using FlightGuidance.Simulation.Loop.Observing;
using FlightGuidance.Simulation.Planning;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Hardware;
using FlightGuidance.SpaceEnvironment.Base;
using static FlightGuidance.Protocol.Words.Figures;

namespace FlightGuidance.Simulation.Studies.Plans;

/// <summary>Plans a scenario's first command with no errors and no margin, and checks the plan in the truth.</summary>
internal static class PlanRun
{
    /// <summary>The share of the keep-out that a path may cut between the steps at which a plan enforces it.</summary>
    private const double KeepOutTolerance = 1e-3;
    private const double NotableArrivalCostShare = 0.1;

    /// <summary>A plan this near its lower bound is called optimal. The nonlinear correction moves either by less.</summary>
    private const double OptimalGap = 1e-3;

    private const string Stopped =
        "The planning was stopped, so this is only the best plan so far. It may be on the coarse steps "
        + "of the search, which follow no-thrust windows and the throttle only roughly.";

    /// <summary>What the plan is made from.</summary>
    public static FlightConfiguration Configuration(Scenario scenario) => scenario.Commands.IsEmpty
        ? throw new BadInputException(
            "The scenario has no command, so there is no manoeuvre to solve for. Add one under \"commands\".")
        : WithoutErrors(scenario).ToFlightConfiguration().Anchored();

    /// <param name="scenario">If it has no command, the hold of its initial formation is planned.</param>
    /// <param name="method">How to find the plan, or how <paramref name="readyPlan"/> was found.</param>
    /// <param name="observer">Gets a sample for each step of the plan.</param>
    /// <param name="readyPlan">A plan from another solver, to be reported instead.</param>
    /// <param name="progress">After it is cancelled, only the quick parts of the summary are worked out.</param>
    public static RunSummary Run(
        Scenario scenario,
        PlanMethod method = PlanMethod.Search,
        IRunObserver? observer = null,
        ManoeuvrePlan? readyPlan = null,
        PlanProgress progress = default)
    {
        scenario = WithoutErrors(scenario, progress.Stop);
        if (method == PlanMethod.Paper && scenario.Guidance.PassiveSafeS > 0)
        {
            throw new BadInputException("--method paper knows nothing of guidance.passiveSafeS. Leave one of the two out.");
        }

        bool holding = scenario.Commands.IsEmpty && method == PlanMethod.Search;
        FlightConfiguration configuration = holding ? scenario.ToFlightConfiguration().Anchored() : Configuration(scenario);
        ManoeuvrePlanner Planner() => new(configuration, 0, method) { Progress = progress };

        (ManoeuvrePlan plan, FlightMode mode) = holding
            ? HoldPlan.Of(scenario)
            : (readyPlan ?? Planner().Plan(), FlightMode.Manoeuvre);
        double? shortestS = !plan.Feasible && plan.Diagnosis.Limit.DependsOnDuration() ? ShortestS(Planner()) : null;
        PlanFlight flight = new(scenario, configuration, plan);
        flight.Fly(mode, observer);

        PlanSummary planSummary = new(method, plan.Feasible, plan.Pivots, flight.OpenLoop, shortestS)
        {
            Optimal = plan.Feasible && plan.DeltaVMps.Sum() <= (1 + OptimalGap) * plan.LowerBoundMps,
        };
        RunSummary figures = Summarise(scenario, plan, flight, planSummary, progress.Stop);
        if (mode == FlightMode.Drift)
        {
            // Satellites that are left to drift aim at nothing, so there is no arrival to report.
            figures = figures with { Manoeuvres = [] };
        }

        return figures with
        {
            Reasons = plan.Feasible
                ? [.. Reasons(scenario, figures)]
                : plan.WasStopped ? ["The planning was stopped before it had found a path that keeps the keep-out."]
                : [TurnRateDiagnosis.IfInfeasible(scenario, configuration, 0, closedLoop: false)
                    ?? DiagnosisWording.Of(scenario, 0, plan.Diagnosis, shortestS)],
            Requirements = new RequirementList(scenario, figures).OfPlan(KeepOutTolerance * scenario.Guidance.KeepOutM),
            Interrupted = progress.Stop.IsCancellationRequested,
            Warnings =
            [
                .. plan.WasStopped ? [Stopped] : Array.Empty<string>(),
                .. Feasibility.Warnings(scenario, configuration),
                .. Warnings(scenario, planSummary),
                .. plan.Feasible ? new RequirementCheck(scenario).PassiveSafetyWarnings(figures) : [],
                .. plan is { Feasible: true, WasStopped: false } && !holding && method == PlanMethod.Search
                    ? ArrivalCostWarnings(scenario, configuration, plan)
                    : [],
            ],
        };
    }

    public static Scenario WithoutErrors(Scenario scenario, CancellationToken cancel = default) => ShortestDurations.Resolve(
        scenario with
        {
            Commands = [.. scenario.Commands.Take(1)],
            Errors = ErrorSpec.None,
            Onboard = new(),
            Faults = [],
            Orders = [],
        },
        closedLoop: false,
        cancel);

    // Null if cancelled, so that the nearest miss can still be reported.
    private static double? ShortestS(ManoeuvrePlanner planner)
    {
        try
        {
            return planner.ShortestDurationS();
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    private static RunSummary Summarise(
        Scenario scenario, ManoeuvrePlan plan, PlanFlight flight, PlanSummary planSummary, CancellationToken cancel)
    {
        (double startS, double endS) = (plan.TimesS[0], plan.TimesS[^1]);
        RtnState[] ends = [.. plan.States.Select(states => states[^1])];
        Arrival arrival = Arrival.Of(ends, plan.Targets, scenario.ToAnchor());
        string formation = scenario.Commands.IsEmpty ? scenario.InitialFormation : scenario.Commands[0].Formation;
        ManoeuvreSummary manoeuvre = new(
            formation,
            startS,
            endS,
            plan.Feasible ? ManoeuvreOutcome.Completed : ManoeuvreOutcome.Infeasible,
            plan.DeltaVMps.Sum(),
            arrival.PositionErrorM,
            arrival.VelocityErrorMps)
        {
            RadialNormalDistanceM = arrival.RadialNormalDistanceM,
            SatelliteDeltaVMps = scenario.ByName(satellite => plan.DeltaVMps[satellite]),
        };
        int[] slots = plan.SlotIndices ?? [.. Enumerable.Range(0, scenario.Satellites.Length)];
        manoeuvre = manoeuvre with { Assignment = ManoeuvreSummary.AssignmentOf(scenario, slots) };

        return new()
        {
            Reasons = [],
            EndS = endS,
            Separations = flight.PlannedSeparations.Named(scenario),
            ClosestApproachM = [.. flight.PlannedSeparations.PositionsAtLeastM],
            Satellites = [.. scenario.Satellites.Select((satellite, index) => new SatelliteSummary(
                satellite.Name,
                plan.DeltaVMps[index],
                PropellantKg(satellite, plan.DeltaVMps[index]),
                flight.LargestThrustBodyN(index)).WithRates(satellite, endS - startS))],
            Manoeuvres = [new RequirementCheck(scenario).Judged(manoeuvre)],
            PassiveSafety = PassiveDrift.From(flight.TruthAtPlannedEnd(), endS, scenario, cancel),
            WorstThrustStop = flight.Stops?.Worst,
            LeastClearance = flight.Bodies?.LeastClearance,
            Pointing = flight.Bodies?.Pointing,
            Corridors = flight.Corridor is { } corridor ? [corridor.Summary] : null,
            Plan = planSummary,
            LowerBoundMps = plan.LowerBoundMps,
        };
    }

    private static double PropellantKg(SatelliteSpec satellite, double deltaVMps) =>
        satellite.MassKg * (1 - Math.Exp(-deltaVMps / (Propulsion.StandardGravityMps2 * satellite.SpecificImpulseS)));

    private static string[] Reasons(Scenario scenario, RunSummary figures)
    {
        RequirementCheck check = new(scenario);
        return
        [
            .. check.LeastDistance(figures.Separations, KeepOutTolerance * scenario.Guidance.KeepOutM),
            .. check.PassiveDistance(figures.WorstThrustStop, KeepOutTolerance * scenario.Guidance.KeepOutM),
            .. figures.Manoeuvres.SelectMany(check.Arrival),
            .. new BodyRequirements(scenario, figures).Reasons,
            .. check.GreatestDistance(figures.Separations),
            .. check.Fuel(figures),
            .. PropellantUse.Shortfalls(scenario, figures),
        ];
    }

    // On an axis with no thruster, the last centimetres can cost more than all the rest.
    private static IEnumerable<string> ArrivalCostWarnings(
        Scenario scenario, FlightConfiguration configuration, ManoeuvrePlan plan)
    {
        double totalMps = plan.DeltaVMps.Sum();
        if (ExactArrivalCost.Of(configuration, 0, plan.SlotIndices) is var (missM, extraMps)
            && missM <= scenario.Requirements.ArrivalPositionM
            && extraMps > NotableArrivalCostShare * totalMps)
        {
            yield return $"About {Percent(Math.Min(1, extraMps / totalMps))} of this delta-v closes a miss of {Metres(missM)} "
                + "that the thrusters can barely act on. A run may accept that miss, and then costs less.";
        }
    }

    // The verdict is on the plan in its own model. What a coarse model costs in the truth is for the user to weigh.
    private static IEnumerable<string> Warnings(Scenario scenario, PlanSummary plan)
    {
        if (scenario.Commands.IsEmpty)
        {
            yield return $"The scenario has no command, so this is what guidance does in {scenario.InitialFormation} "
                + "for up to one orbit.";
        }

        if (scenario.HasBodies)
        {
            bool isAnyFree = scenario.Satellites.Any(satellite => satellite.Body is { Wheels: null });
            yield return (isAnyFree ? "A body with no wheels has no planned attitude, so clearance, cones, " : "In a plan, ")
                + "pointing errors, plumes, wheels and eclipses are not measured. A run measures those.";
        }

        if (plan is { Feasible: false, Method: PlanMethod.Paper })
        {
            yield return "The paper's method linearises only once. The default search may find a plan where it finds none.";
        }

        if (plan is { Feasible: true, OpenLoop.MinDistanceM: { } leastM }
            && leastM < (1 - KeepOutTolerance) * scenario.Guidance.KeepOutM)
        {
            yield return $"Flown open loop in the truth, the plan brings two satellites within {Metres(leastM)}, "
                + "inside the keep-out.";
        }

        if (plan.Feasible && plan.OpenLoop.PositionErrorM > scenario.Requirements.ArrivalPositionM)
        {
            yield return $"Flown open loop in the truth, the plan misses its target by {Metres(plan.OpenLoop.PositionErrorM)}.";
        }
    }
}
