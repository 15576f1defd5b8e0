using FlightGuidance.Optimization;
using static FlightGuidance.Onboard.Model.SafetyTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Keeps a leg where a failure can be escaped from. At any step a satellite may be found to have failed, some way off its plan.
/// It coasts from then on, and its partner pushes away with all that it has. For one later keep-out plane both have a closed
/// form, which leaves a row on the pair's state at that step. Each pair and step gets the row of the plane that is most at risk.
/// Where there can be no such rows, the keep-out has a blanket margin instead.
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

    /// <summary>No pair's keep-out has less of a margin.</summary>
    public double LeastMarginM => _hasRows ? 0 : _uniformMarginM;

    /// <summary>The coast planes that it needs for each pair and step. They come after those of passive safety.</summary>
    public static int PerStop(FlightConfiguration configuration) => FailureMargin.LimitedM(configuration, 1) > 0 ? 1 : 0;

    /// <summary>An escape gets no rows, since they count on thrust that it may need for itself.</summary>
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

    /// <summary>Takes in that the steps up to a boundary stand for new times, and has the next call place the rows.</summary>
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

    /// <summary>Call once the keep-out planes face the path. The rows change slowly, so most calls leave them be.</summary>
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

    // A weaker error is found later, but has by then done less harm. So the strongest errors stand for all the others.
    private WorstFaults WorstFaultsOf(int satellite, in LegSatellite part)
    {
        SatelliteConfiguration craft = _configuration.Satellites[satellite];
        double lagS = FailureMargin.ResponseLagS(_configuration) + part.SpreadS;
        Vector3D stuckMps2 = part.AuthorityMps2 + (craft.MaxThrustN / craft.MassKg * craft.ThrustAxes.Indicator());
        double strongestMps2 = Math.Max(stuckMps2.X, Math.Max(stuckMps2.Y, stuckMps2.Z));
        return part.IsPowered
            ? new(
                stuckMps2,
                Detectability.IsolationTimeS(_configuration, strongestMps2) + lagS,
                part.AuthorityMps2,
                Math.Max(Detectability.IsolationTimeS(_configuration, part.AuthorityMps2.Length), _configuration.FaultManagement.SilenceS)
                    + lagS)
            : default;
    }
}
