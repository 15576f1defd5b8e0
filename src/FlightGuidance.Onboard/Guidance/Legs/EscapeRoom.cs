using FlightGuidance.Optimization;
using static FlightGuidance.Onboard.Model.SafetyTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Keeps a leg where a failure can be escaped from. At any step a satellite may be found to have failed, some way off its plan.
/// It coasts from then on, and its partner pushes away with all that it has. For one later keep-out plane both have a closed
/// form, which leaves a row on the pair's state at that step. Each pair and step gets the row of the plane that is most at risk.
/// Where there can be no such rows, the keep-out has a blanket margin instead.
/// </summary>
internal sealed class EscapeRoom
{
    private readonly FlightConfiguration _configuration;
    private readonly FuelProblem _problem;
    private readonly double _blanketM;
    private readonly EscapeSurvey? _survey;
    private bool _hasRows;
    private int _linearisations;

    public EscapeRoom(FlightConfiguration configuration, FuelProblem problem, bool mayHaveRows)
    {
        (_configuration, _problem) = (configuration, problem);
        _blanketM = FailureMargin.LimitedM(configuration, BlanketRoomFactor);
        _survey = mayHaveRows && PerStop(configuration) > 0
            ? new(configuration, problem, FailureMargin.LimitedM(configuration, MostRoomFactor))
            : null;
    }

    /// <summary>No pair's keep-out has less of a margin.</summary>
    public double LeastM => _hasRows ? 0 : _blanketM;

    /// <summary>The coast planes that it needs for each pair and step. They come after those of passive safety.</summary>
    public static int PerStop(FlightConfiguration configuration) => FailureMargin.LimitedM(configuration, 1) > 0 ? 1 : 0;

    /// <summary>An escape gets no rows, since they count on thrust that it may need for itself.</summary>
    public void Load(Leg leg, in StepGrid grid)
    {
        (_hasRows, _linearisations) = (_survey is not null && leg.AllWork(_configuration), 0);
        for (int satellite = 0; satellite < _problem.Satellites && _hasRows; satellite++)
        {
            _survey!.Hazards[satellite] = HazardOf(satellite, leg.Satellites[satellite]);
        }

        Renew(leg, grid, grid.Steps);
    }

    /// <summary>Has the rows placed afresh, for a path that passes another way.</summary>
    public void Forget() => _linearisations = 0;

    /// <summary>Takes in that the steps up to a boundary stand for new times, and has the next call place the rows.</summary>
    public void Renew(Leg leg, in StepGrid grid, int lastStep)
    {
        _linearisations += (SolvesBetweenSurveys - (_linearisations % SolvesBetweenSurveys)) % SolvesBetweenSurveys;
        if (_hasRows)
        {
            _survey?.Tabulate(leg, grid, lastStep);
        }
    }

    /// <summary>What is added to a pair's keep-out. A satellite with no thrust cannot answer its partner's failure.</summary>
    public double MarginM(in LegSatellite first, in LegSatellite second) =>
        first.IsPowered && second.IsPowered ? LeastM : _blanketM;

    /// <summary>Call once the keep-out planes face the path. The rows change slowly, so most calls leave them be.</summary>
    public void Place(Leg leg, FlightPath path, WorkBudget budget)
    {
        int count = _linearisations++;
        if (!_hasRows || (count >= FirstSurveys && count % SolvesBetweenSurveys != 0))
        {
            return;
        }

        for (int pair = 0; pair < _problem.Pairs.Length; pair++)
        {
            if (leg.Satellites[_problem.Pairs[pair].First].IsPowered && leg.Satellites[_problem.Pairs[pair].Second].IsPowered)
            {
                _survey?.Place(leg, path, pair, budget);
            }
        }
    }

    // A weaker error is found later, but has by then done less harm. So the strongest errors stand for all the others.
    private Hazard HazardOf(int satellite, in LegSatellite part)
    {
        SatelliteConfiguration craft = _configuration.Satellites[satellite];
        double lagS = FailureMargin.LagS(_configuration) + part.SpreadS;
        Vector3D stuckMps2 = part.AuthorityMps2 + (craft.MaxThrustN / craft.MassKg * craft.ThrustAxes.Indicator());
        double strongestMps2 = Math.Max(stuckMps2.X, Math.Max(stuckMps2.Y, stuckMps2.Z));
        return part.IsPowered
            ? new(
                stuckMps2,
                Detectability.BlameS(_configuration, strongestMps2) + lagS,
                part.AuthorityMps2,
                Math.Max(Detectability.BlameS(_configuration, part.AuthorityMps2.Length), _configuration.FaultManagement.SilenceS)
                    + lagS)
            : default;
    }
}
