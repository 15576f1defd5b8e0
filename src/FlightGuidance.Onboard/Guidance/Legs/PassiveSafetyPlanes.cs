using FlightGuidance.Optimization;
using static FlightGuidance.Onboard.Model.SafetyTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>For how long a pair stays outside the keep-out with no thrust, from one end of a leg.</summary>
internal readonly record struct PassiveLimit(double LastsS, Pair Pair, bool IsAtStart);

/// <summary>
/// The rows of passive safety. The coast that follows a stop of all thrust at a step is cut into segments of time. Each segment
/// gets the keep-out's tangent plane at the closest approach on a given path, and the coast's last instant gets one more plane.
/// </summary>
internal sealed class PassiveSafetyPlanes
{
    private const double RoundOff = 1e-9;

    private readonly FlightConfiguration _configuration;
    private readonly FuelProblem _problem;
    private readonly CoastTable _table;
    private readonly Matrix6[] _toOrigin;
    private readonly KeepOut _keepOut;
    private readonly double _safeS;
    private readonly int _perStop;

    public PassiveSafetyPlanes(FlightConfiguration configuration, FuelProblem problem)
    {
        (_configuration, _problem, _perStop) = (configuration, problem, PerStop(configuration));
        (_keepOut, _safeS) = (new(configuration), configuration.Guidance.PassiveSafeS);
        double longestLegS = Math.Max(
            TabulatedLegOrbits * new MissionScale(configuration).PeriodS, configuration.Guidance.LongestCommandS ?? 0);
        foreach (ManoeuvreCommand command in configuration.Commands)
        {
            longestLegS = Math.Max(longestLegS, command.DurationS);
        }

        _table = new(configuration, longestLegS + _safeS);
        _toOrigin = new Matrix6[problem.Horizon.CapacitySteps + 1];
    }

    /// <summary>False for an escape from a failed satellite, which must have all of the thrust.</summary>
    public bool Applies { get; private set; }

    /// <summary>The pair that limits the time most at either end of the leg, if that is less than the time asked for.</summary>
    public PassiveLimit? EndLimit { get; private set; }

    /// <summary>The number of planes for each pair and step; zero if no passive safety is asked for.</summary>
    public static int PerStop(FlightConfiguration configuration)
    {
        double samples = configuration.Guidance.PassiveSafeS / new MissionScale(configuration).PeriodS * CoastSamplesPerOrbit;
        return samples * configuration.SphericalKeepOutM > 0 ? 1 + (int)Math.Min(Math.Ceiling(samples), MostCoastSegments) : 0;
    }

    /// <summary>Call once the problem has the leg's horizon.</summary>
    public void Load(Leg leg, WorkBudget budget)
    {
        (Applies, EndLimit) = (leg.AllInService(_configuration) || leg.Terms.IsOptional, null);
        if (!Applies)
        {
            return;
        }

        budget.Spend(SearchTuning.SweepsPerPropagation * _table.Build(leg.Terms.Reference, leg.Terms.DurationS + _safeS));
        InvertTransitions();
        foreach (Pair pair in _problem.Pairs)
        {
            LimitByEnd(leg, StartSeparation(leg, pair), pair, isStart: true);
            if (EndSeparation(leg, pair) is { } end)
            {
                LimitByEnd(leg, end, pair, isStart: false);
            }
        }
    }

    public void Place(Leg leg, FlightPath path, WorkBudget budget)
    {
        if (!Applies)
        {
            return;
        }

        InvertTransitions();
        for (int pair = 0; pair < _problem.Pairs.Length; pair++)
        {
            Pair members = _problem.Pairs[pair];
            if (leg.Satellites[members.First].IsPowered || leg.Satellites[members.Second].IsPowered)
            {
                Place(leg, path, pair);
                double samples = (2 * _perStop) + (_safeS / _table.SpacingS);
                budget.Spend((long)((path.Grid.Steps - _problem.FirstStep) * samples / CoastSamplesPerUnit));
            }
        }
    }

    /// <summary>The tightest approach of any pair of a solution, after a stop at any step that is still to be flown.</summary>
    public Approach TightestApproach(Leg leg, Trajectory solution)
    {
        Approach tightest = Approach.None;
        for (int step = _problem.FirstStep; step <= _problem.Horizon.Steps && Applies; step++)
        {
            double stopS = _problem.Horizon.ElapsedS(step);
            for (int pair = 0; pair < _problem.Pairs.Length; pair++)
            {
                Vector6 origin = _toOrigin[step] * solution.StateSeparation(pair, step);
                (double distanceM, double atS) = _table.Closest(origin, stopS, stopS + _safeS);
                Pair members = _problem.Pairs[pair];
                double requiredM =
                    _keepOut.RequiredDistanceM(new(members), _table.PositionM(origin, atS), leg.Terms.StartS + atS);
                tightest = tightest.OrTighter(new(members, distanceM, distanceM - requiredM));
            }
        }

        return tightest;
    }

    private static Vector6 StartSeparation(Leg leg, Pair pair) =>
        leg.Satellites[pair.Second].State.Components - leg.Satellites[pair.First].State.Components;

    private void InvertTransitions()
    {
        for (int step = _problem.FirstStep; step <= _problem.Horizon.Steps; step++)
        {
            _toOrigin[step] = _problem.Horizon.Transition(step).Inverse();
        }
    }

    private Vector6? EndSeparation(Leg leg, Pair pair) =>
        (leg.Satellites[pair.First].Target, leg.Satellites[pair.Second].Target) is ({ } first, { } second)
            ? _toOrigin[_problem.Horizon.Steps] * (second.Components - first.Components)
            : null;

    private double LeastM(in Vector6 origin, int stop) =>
        _table.Closest(origin, _problem.Horizon.ElapsedS(stop), _problem.Horizon.ElapsedS(stop) + _safeS).DistanceM;

    private void LimitByEnd(Leg leg, in Vector6 origin, Pair pair, bool isStart)
    {
        double fromS = isStart ? 0 : _problem.Horizon.ElapsedS(_problem.Horizon.Steps);
        double closestS = _table.Closest(origin, fromS, fromS + _safeS).AtS;
        double requiredM = _keepOut.RequiredDistanceM(new(pair), _table.PositionM(origin, closestS), leg.Terms.StartS + closestS);
        double lastsS = _table.TimeOutsideS(origin, fromS, _safeS, (1 - RoundOff) * requiredM);
        EndLimit = lastsS < (EndLimit?.LastsS ?? _safeS) ? new(lastsS, pair, isStart) : EndLimit;
    }

    private void Place(Leg leg, FlightPath path, int pair)
    {
        Pair members = _problem.Pairs[pair];
        (LegSatellite first, LegSatellite second) = (leg.Satellites[members.First], leg.Satellites[members.Second]);
        int steps = path.Grid.Steps;
        Vector6? end = EndSeparation(leg, members);
        GuardedPair guarded = leg.Guarded(members);
        double startM = LeastM(StartSeparation(leg, members), 0);
        double endM = end is { } slots ? LeastM(slots, steps) : double.PositiveInfinity;
        double rampMps2 =
            TrackingTuning.MarginRampThrustShare * Math.Max(first.AuthorityMps2.Length, second.AuthorityMps2.Length);

        // The states at the leg's ends are fixed. So a stop near an end is asked for no more than the distance of that end's
        // coast, plus what a little thrust can add.
        double leverS = Math.Min(_safeS, 1 / _problem.Horizon.MeanMotionRadps);
        double GainM(double thrustS) => rampMps2 * thrustS * ((thrustS / 2) + leverS);

        for (int step = _problem.FirstStep + 1; step <= steps; step++)
        {
            Span<CoastPlane> planes = _problem.CoastPlanes(pair, step)[.._perStop];
            if (step == steps && end is not null)
            {
                planes.Clear();
                continue;
            }

            double stopS = _problem.Horizon.ElapsedS(step);
            double reachableM = Math.Min(startM + GainM(stopS), endM + GainM(_problem.Horizon.ElapsedS(steps) - stopS));
            Vector6 origin = _toOrigin[step] * (path.StateAt(members.Second, step) - path.StateAt(members.First, step));
            PlaceAfterStop(planes, leg, guarded, origin, step, reachableM);
        }
    }

    private void PlaceAfterStop(
        Span<CoastPlane> planes, Leg leg, in GuardedPair pair, in Vector6 origin, int stop, double reachableM)
    {
        double stopS = _problem.Horizon.ElapsedS(stop);
        double segmentS = _safeS / (planes.Length - 1);
        for (int place = 0; place < planes.Length; place++)
        {
            double atS = stopS + (place * segmentS);
            if (place < planes.Length - 1)
            {
                // A closest approach at either end of the segment is guarded already: by the keep-out plane of the stop itself,
                // or by the next segment.
                double closestS = _table.Closest(origin, atS, atS + segmentS).AtS - atS;
                atS += closestS > RoundOff * segmentS && closestS < (1 - RoundOff) * segmentS ? closestS
                    : place == 0 ? segmentS / 2
                    : 0;
            }

            KeepOutPlane plane = _keepOut.PlaneFacing(pair, _table.PositionM(origin, atS), leg.Terms.StartS + atS);
            planes[place] = new(
                _toOrigin[stop].TransposeTimes(_table.Costate(plane.Direction, atS)), Math.Min(plane.DistanceM, reachableM));
        }
    }
}
