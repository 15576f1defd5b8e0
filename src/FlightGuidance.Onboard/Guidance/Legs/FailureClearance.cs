using FlightGuidance.Optimization;
using static FlightGuidance.Onboard.Model.SafetyTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Keeps enough clearance along a leg to escape from a failure. At any step a satellite may be found to have failed, some way off
/// its plan. The failed satellite coasts from then on, and its partner pushes away at full thrust. Against one later keep-out
/// plane both motions have a closed form, which gives a linear row on the pair's state at that step. Each pair and step gets the
/// row of the plane that is most at risk. Where such rows cannot be used, a uniform margin is added to the keep-out instead.
/// </summary>
internal sealed class FailureClearance
{
    private readonly FlightConfiguration _configuration;
    private readonly FuelProblem _problem;
    private readonly double _uniformMarginM;
    private readonly FailureClearanceRows? _rows;
    private bool _hasRows;
    private int _linearisations;

    public FailureClearance(FlightConfiguration configuration, FuelProblem problem, bool mayHaveRows)
    {
        (_configuration, _problem) = (configuration, problem);
        _uniformMarginM = FailureMargin.LimitedM(configuration, UniformMarginFactor);
        _rows = mayHaveRows && PerStop(configuration) > 0
            ? new(configuration, problem, FailureMargin.LimitedM(configuration, MostMarginFactor))
            : null;
    }

    /// <summary>The least margin that is added to any pair's keep-out.</summary>
    public double LeastMarginM => _hasRows ? 0 : _uniformMarginM;

    /// <summary>The number of coast planes needed for each pair and step. They come after those of passive safety.</summary>
    public static int PerStop(FlightConfiguration configuration) => FailureMargin.LimitedM(configuration, 1) > 0 ? 1 : 0;

    /// <summary>Prepares for a leg. An escape gets no rows, since they count on spare thrust that the escape may need.</summary>
    public void Load(Leg leg, in StepGrid grid)
    {
        (_hasRows, _linearisations) = (_rows is not null && leg.AllInService(_configuration), 0);
        for (int satellite = 0; satellite < _problem.Satellites && _hasRows; satellite++)
        {
            _rows!.Faults[satellite] = WorstFaultsOf(satellite, leg.Satellites[satellite]);
        }

        OnStepsChanged(leg, grid, grid.Steps);
    }

    /// <summary>Has the rows placed afresh, for a path that passes another way.</summary>
    public void Reset() => _linearisations = 0;

    /// <summary>
    /// Call when the steps up to a boundary have new times. The next call to <see cref="Place"/> then places the rows.
    /// </summary>
    public void OnStepsChanged(Leg leg, in StepGrid grid, int lastStep)
    {
        _linearisations += (SolvesBetweenRowUpdates - (_linearisations % SolvesBetweenRowUpdates)) % SolvesBetweenRowUpdates;
        if (_hasRows)
        {
            _rows?.Tabulate(leg, grid, lastStep);
        }
    }

    /// <summary>What is added to a pair's keep-out. A satellite with no thrust cannot answer its partner's failure.</summary>
    public double MarginM(in LegSatellite first, in LegSatellite second) =>
        first.IsPowered && second.IsPowered ? LeastMarginM : _uniformMarginM;

    /// <summary>
    /// Call once the keep-out planes face the path. The rows change slowly, so most calls leave them as they are.
    /// </summary>
    public void Place(Leg leg, FlightPath path, WorkBudget budget)
    {
        int count = _linearisations++;
        if (!_hasRows || (count >= FirstRowUpdates && count % SolvesBetweenRowUpdates != 0))
        {
            return;
        }

        for (int pair = 0; pair < _problem.Pairs.Length; pair++)
        {
            if (leg.Satellites[_problem.Pairs[pair].First].IsPowered && leg.Satellites[_problem.Pairs[pair].Second].IsPowered)
            {
                _rows?.Place(leg, path, pair, budget);
            }
        }
    }

    // A weaker fault is found later, but has by then cost less clearance. So the strongest faults stand for all the others.
    private WorstFaults WorstFaultsOf(int satellite, in LegSatellite part)
    {
        SatelliteConfiguration craft = _configuration.Satellites[satellite];
        double lagS = FailureMargin.ResponseLagS(_configuration) + part.SpreadS;
        Vector3D stuckMps2 = part.AuthorityMps2 + (craft.MaxThrustN / craft.MassKg * craft.ThrustAxes.Indicator());
        double strongestMps2 = Math.Max(stuckMps2.X, Math.Max(stuckMps2.Y, stuckMps2.Z));
        if (!part.IsPowered)
        {
            return default;
        }

        double stuckFoundS = Detectability.IsolationTimeS(_configuration, strongestMps2);
        double lossFoundS = Math.Max(
            Detectability.IsolationTimeS(_configuration, part.AuthorityMps2.Length), _configuration.FaultManagement.SilenceS);
        return new(stuckMps2, stuckFoundS + lagS, part.AuthorityMps2, lossFoundS + lagS);
    }
}
