using FlightGuidance.Optimization;
using static FlightGuidance.Onboard.Model.SafetyTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Keeps clearance against a second failure. A failed satellite cannot dodge, so if a working one fails too, only their coasts
/// keep the two apart. At each step the working satellite's coast gets one row, at its closest approach. The first coasts of an
/// escape are seldom clear, so these rows have a moderate price in place of a large penalty: the plan spends some fuel to reach a
/// clear coast early, and then stays on one.
/// </summary>
internal sealed class SecondFailureClearance
{
    private readonly FlightConfiguration _configuration;
    private readonly FuelProblem _problem;
    private readonly KeepOut _keepOut;
    private readonly CoastTable _table;
    private readonly double _coastS;
    private int _linearisations;

    private SecondFailureClearance(FlightConfiguration configuration, FuelProblem problem)
    {
        double periodS = new MissionScale(configuration).PeriodS;
        (_configuration, _problem, _coastS) = (configuration, problem, SecondFailureCoastOrbits * periodS);
        _keepOut = new(configuration);
        _table = new(configuration, (SecondFailureLegOrbits * periodS) + _coastS);
    }

    /// <summary>True if the leg has its rows, and so no other coast planes.</summary>
    public bool Applies { get; private set; }

    /// <summary>
    /// The number of coast planes needed for each pair and step. They share their entries with <see cref="FailureClearance"/>.
    /// </summary>
    public static int PerStop(FlightConfiguration configuration) =>
        configuration is { FaultManagement.Enabled: true, SphericalKeepOutM: > 0, Satellites.Length: > 1 } ? 1 : 0;

    public static SecondFailureClearance? For(FlightConfiguration configuration, FuelProblem problem) =>
        PerStop(configuration) > 0 ? new(configuration, problem) : null;

    /// <summary>Prepares for a leg. A leg that is passively safe for the user's own time needs no such rows.</summary>
    public void Load(Leg leg, bool isPassivelySafe, WorkBudget budget)
    {
        (Applies, _linearisations) = (!isPassivelySafe && !leg.AllInService(_configuration), 0);
        if (Applies)
        {
            budget.Spend(SearchTuning.SweepsPerPropagation * _table.Build(leg.Terms.Reference, leg.Terms.DurationS + _coastS));
        }
    }

    /// <summary>Has the rows placed afresh, for a path that passes another way.</summary>
    public void Reset() => _linearisations = 0;

    /// <summary>Places the rows about a path. They change slowly, so most calls leave them as they are.</summary>
    public void Place(Leg leg, FlightPath path, WorkBudget budget)
    {
        int count = _linearisations++;
        if (!Applies || (count >= FirstRowUpdates && count % SolvesBetweenRowUpdates != 0))
        {
            return;
        }

        for (int step = _problem.FirstStep + 1; step <= path.Grid.Steps; step++)
        {
            Matrix6 toOrigin = _problem.Horizon.Transition(step).Inverse();
            for (int pair = 0; pair < _problem.Pairs.Length; pair++)
            {
                (int first, int second) = _problem.Pairs[pair];
                bool isAtRisk = leg.Satellites[first].IsPowered != leg.Satellites[second].IsPowered;
                _problem.CoastPlanes(pair, step)[^1] = isAtRisk ? Row(leg, path, _problem.Pairs[pair], toOrigin, step) : default;
                budget.Spend(isAtRisk ? (long)(_coastS / _table.SpacingS / CoastSamplesPerUnit) : 0);
            }
        }
    }

    private CoastPlane Row(Leg leg, FlightPath path, Pair pair, in Matrix6 toOrigin, int stop)
    {
        Vector6 origin = toOrigin * (path.StateAt(pair.Second, stop) - path.StateAt(pair.First, stop));
        double stopS = _problem.Horizon.ElapsedS(stop);
        double atS = _table.Closest(origin, stopS, stopS + _coastS).AtS;
        GuardedPair guarded = leg.Guarded(pair) with { FailureMarginM = leg.Terms.EscapeMarginM };
        KeepOutPlane plane = _keepOut.PlaneFacing(guarded, _table.PositionM(origin, atS), leg.Terms.StartS + atS);
        return new(toOrigin.TransposeTimes(_table.Costate(plane.Direction, atS)), plane.DistanceM);
    }
}
