using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard.Guidance;
using FlightGuidance.Onboard.Model;

namespace FlightGuidance.Simulation.Planning;

/// <summary>How a plan is found.</summary>
internal enum PlanMethod
{
    /// <summary>A search over starting trajectories, each linearised again until it settles.</summary>
    Search,

    /// <summary>
    /// The paper's procedure: mean ROE, an Euler step, and one pass linearised about the unconstrained solution.
    /// </summary>
    Paper,
}

/// <summary>The limit that makes a request impossible.</summary>
internal enum BindingLimit
{
    None,

    /// <summary>Two satellites start inside the keep-out.</summary>
    StartInsideKeepOut,

    /// <summary>Two slots of the target are inside the keep-out.</summary>
    TargetInsideKeepOut,

    /// <summary>A satellite cannot reach its slot in time even with no keep-out.</summary>
    Thrust,

    /// <summary>The slots can be reached, but no path found keeps the keep-out.</summary>
    KeepOut,

    /// <summary>The solver gave no answer that it could confirm.</summary>
    Solver,

    /// <summary>With no thrust, the start does not stay outside the keep-out for the time that is asked.</summary>
    StartNotPassivelySafe,

    /// <summary>With no thrust, the target does not stay outside the keep-out for the time that is asked.</summary>
    TargetNotPassivelySafe,

    /// <summary>Paths that respect the keep-out were found, but on each of them a stop of all thrust would break it.</summary>
    PassiveSafety,

    /// <summary>The wheels cannot make the turn in the time that it has.</summary>
    Wheels,

    /// <summary>No turn and path were found that keep a pointing cone.</summary>
    Pointing,

    /// <summary>No path was found that stays in the corridor.</summary>
    Corridor,

    /// <summary>No path was found that keeps two shapes apart.</summary>
    Clearance,

    /// <summary>No path was found that keeps a satellite out of another's plumes.</summary>
    Plume,
}

internal static class BindingLimits
{
    /// <summary>False for a limit that more time cannot lift.</summary>
    public static bool DependsOnDuration(this BindingLimit limit) =>
        limit is not (BindingLimit.StartInsideKeepOut or BindingLimit.TargetInsideKeepOut
            or BindingLimit.StartNotPassivelySafe or BindingLimit.TargetNotPassivelySafe);
}

/// <summary>Why a request cannot be met.</summary>
/// <param name="Limit">The limit that binds.</param>
/// <param name="Satellite">The satellite concerned, or -1.</param>
/// <param name="OtherSatellite">The other of a pair, or -1.</param>
/// <param name="ShortfallM">How far inside the keep-out the pair comes or, for thrust, by how far the slot is missed.</param>
/// <param name="NeededThrustN">For thrust, the least that reaches the slot; infinite if none does.</param>
internal readonly record struct PlanDiagnosis(
    BindingLimit Limit,
    int Satellite,
    int OtherSatellite,
    double ShortfallM,
    double NeededThrustN)
{
    /// <summary>For an end that is not passively safe, the longest time that both ends give.</summary>
    public double LongestPassiveS { get; init; }

    /// <summary>For the wheels, the duration of the quickest turn.</summary>
    public double QuickestTurnS { get; init; }

    /// <summary>For a pointing cone, its index in the satellite's list.</summary>
    public int Cone { get; init; }

    /// <summary>For a pointing cone or a corridor, the angle by which it is left.</summary>
    public double ExcessRad { get; init; }

    /// <summary>For a limit of the bodies, the time of the worst breach.</summary>
    public double AtS { get; init; }

    /// <summary>True if a limit of the bodies is broken at the start or at the target, so that no duration can help.</summary>
    public bool IsAtAnEnd { get; init; }
}

/// <summary>An open-loop plan; if none is feasible, the nearest miss.</summary>
/// <param name="TimesS">The K + 1 step boundaries, in seconds from tick 0.</param>
/// <param name="States">By satellite and boundary, as the plan's model predicts them.</param>
/// <param name="AccelerationsRtnMps2">By satellite and step, constant on the rotating RTN axes.</param>
/// <param name="Targets">The slots at arrival.</param>
/// <param name="DeltaVMps">By satellite, the 1-norm over the body axes.</param>
/// <param name="Diagnosis">The limit that binds, if any.</param>
/// <param name="Pivots">The simplex pivots spent.</param>
internal sealed record ManoeuvrePlan(
    double[] TimesS,
    RtnState[][] States,
    Vector3D[][] AccelerationsRtnMps2,
    RtnState[] Targets,
    double[] DeltaVMps,
    PlanDiagnosis Diagnosis,
    long Pivots)
{
    public bool Feasible => Diagnosis.Limit == BindingLimit.None;

    /// <summary>The delta-v with no keep-out, which no plan can beat; null if the slots cannot be reached even so.</summary>
    public double? LowerBoundMps { get; init; }

    /// <summary>The index of the slot that each satellite takes; null if each takes its own.</summary>
    public int[]? SlotIndices { get; init; }

    /// <summary>True if the user stopped the planning, so that this is only the best so far.</summary>
    public bool WasStopped { get; init; }

    /// <summary>The attitude along the plan.</summary>
    public AttitudeTurn Turn { get; init; }

    /// <summary>An optimiser's last solution.</summary>
    public static ManoeuvrePlan Of(LegOptimiser optimiser, in PlanDiagnosis diagnosis, long pivots)
    {
        StepGrid grid = optimiser.Path.Grid;
        int satellites = optimiser.Problem.Satellites;
        ManoeuvrePlan plan = new(
            new double[grid.Steps + 1],
            new RtnState[satellites][],
            new Vector3D[satellites][],
            new RtnState[satellites],
            new double[satellites],
            diagnosis,
            pivots)
        {
            Turn = optimiser.Leg.Terms.Turn,
            SlotIndices = [.. optimiser.Leg.Destination.SlotIndices],
        };
        for (int satellite = 0; satellite < satellites; satellite++)
        {
            plan.Targets[satellite] = optimiser.Problem.Targets[satellite];
            plan.DeltaVMps[satellite] = optimiser.Solution.DeltaVMps(satellite);
            plan.States[satellite] = new RtnState[grid.Steps + 1];
            plan.AccelerationsRtnMps2[satellite] = new Vector3D[grid.Steps];
            for (int step = 0; step <= grid.Steps; step++)
            {
                plan.TimesS[step] = grid.TimeS(step);
                plan.States[satellite][step] = optimiser.Solution.State(satellite, step);
                if (step < grid.Steps)
                {
                    plan.AccelerationsRtnMps2[satellite][step] = optimiser.Path.AccelerationsMps2(step)[satellite];
                }
            }
        }

        return plan;
    }
}
