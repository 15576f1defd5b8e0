using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Executive;
using FlightGuidance.Onboard.Guidance;
using FlightGuidance.Onboard.Model;

namespace FlightGuidance.Simulation.Planning;

/// <summary>
/// One satellite's part of the failure map. The satellite coasts from the time of its loss, and the others fly their plan until
/// the loss is found. They then fly the escape that flight code's own search and solver give.
/// </summary>
internal sealed class FailureForecast
{
    // Escapes are solved for about this many times of loss. A time in between is given the worse of its two neighbours, and more
    // are solved where the neighbours differ.
    private const int MostEscapes = 24;
    private const double KeepOutsPerGap = 100;
    private const int EscapeSteps = 80;
    private const int EscapeStarts = 7;

    // The truth strays from the estimate, and a real detection comes a little sooner or later.
    private const double NavigationSigmas = 3;
    private const double LostDistanceShare = 0.75;

    private readonly FlightConfiguration _configuration;
    private readonly ManoeuvrePlan _plan;
    private readonly int _failed;
    private readonly PathSearch _search;
    private readonly PathSearch _searchOnward;
    private readonly LegOptimiser _optimiser;
    private readonly FlightPath _flown;
    private readonly InertialState[] _references;
    private readonly FlightPolicy _policy;

    // On the way to a place of waiting, flight code keeps the escape margin between every pair.
    private readonly bool _hasPlaceToWait;

    // By boundary, the least distance of the plan up to there.
    private readonly double[] _leastSoFarM;

    public FailureForecast(FlightConfiguration configuration, ManoeuvrePlan plan, int failed)
    {
        (_configuration, _plan, _failed, _policy) = (configuration, plan, failed, new(configuration));
        _hasPlaceToWait = _policy.HasPlaceToWait;

        int starts = Math.Min(configuration.Guidance.SearchStarts, EscapeStarts);

        // An escape is exempt from passive safety.
        GuidanceSettings guidance = configuration.Guidance with { SearchStarts = starts, PassiveSafeS = 0 };
        _search = new(configuration with { Guidance = guidance }, kept: 1);
        int onwardStarts = Math.Min(starts, FlightPolicy.FewestSearchStarts);
        _searchOnward = new(configuration with { Guidance = guidance with { SearchStarts = onwardStarts } }, kept: 1);
        _optimiser = new(configuration with { Guidance = guidance }, EscapeSteps + 1);

        // The path being flown is only one start of the search, so its steps may as well be taken as equal.
        (double startS, double endS) = (plan.TimesS[0], plan.TimesS[^1]);
        _flown = new(plan.States.Length, Steps + 1) { Grid = new(startS, endS, (endS - startS) / Steps) };
        (_references, _leastSoFarM) = (new InertialState[Steps + 1], new double[Steps + 1]);
        InertialState reference = configuration.ReferenceOrbit;
        for (int step = 0; step <= Steps; step++)
        {
            int before = Math.Max(step - 1, 0);
            double lengthS = plan.TimesS[step] - (step > 0 ? plan.TimesS[before] : 0);
            OrbitArc.Propagate(ref reference, configuration.Gravity, lengthS, [], []);
            _references[step] = reference;
            _leastSoFarM[step] =
                Math.Min(step > 0 ? _leastSoFarM[before] : double.PositiveInfinity, LeastM(StatesAt(before), StatesAt(step)));
            for (int satellite = 0; satellite < plan.States.Length; satellite++)
            {
                _flown.PositionsM(step)[satellite] = plan.States[satellite][step].PositionM;
            }
        }
    }

    private int Steps => _plan.TimesS.Length - 1;

    private Vector3D[] PlannedMps2 => _plan.AccelerationsRtnMps2[_failed];

    private double AllowanceM =>
        (NavigationSigmas * double.Hypot(_configuration.Navigation.PositionNoiseM, _configuration.Navigation.BiasM))
        + (LostDistanceShare * _policy.DistanceLostToFailureM);

    public FailureOutcome[] AtEachStep()
    {
        // A loss in a coast is the same as one at the start of the next burn, so only the steps that thrust are solved.
        int[] burns = [.. Enumerable.Range(0, Steps).Where(step => PlannedMps2[step] != default), Steps];
        double[] leastM = LeastAfterEach(burns);
        FailureOutcome[] outcomes = new FailureOutcome[Steps + 1];
        (int next, double afterM, double answeredS, double allowanceM) = (burns.Length - 1, 0, 0, AllowanceM);
        for (int step = Steps; step >= 0; step--)
        {
            if (next >= 0 && burns[next] == step)
            {
                (afterM, answeredS) = (leastM[next--], AnsweredS(step));
            }
            else
            {
                afterM = Math.Min(afterM, LeastM(StatesAt(step), StatesAt(step + 1)));
            }

            outcomes[step] = new(
                _plan.TimesS[step],
                answeredS,
                Math.Max(0, Math.Min(_leastSoFarM[step], afterM) - allowanceM),
                Math.Max(0, afterM - allowanceM));
        }

        return outcomes;
    }

    private static double LeastM(RtnState[] from, RtnState[] to)
    {
        double leastM = double.PositiveInfinity;
        for (int first = 0; first < from.Length; first++)
        {
            for (int second = first + 1; second < from.Length; second++)
            {
                Vector3D fromM = from[second].PositionM - from[first].PositionM;
                leastM = Math.Min(leastM, Chord.LeastLength(fromM, to[second].PositionM - to[first].PositionM));
            }
        }

        return leastM;
    }

    // Solves the escapes for evenly spread steps and for the start of each burn. Then halves the gaps beside the worst result,
    // and the gaps whose ends differ.
    private double[] LeastAfterEach(int[] burns)
    {
        int stride = (burns.Length + MostEscapes - 1) / MostEscapes;
        SortedList<int, double> solvedM = [];
        for (int index = 0; index < burns.Length; index++)
        {
            if (index % stride == 0 || index == burns.Length - 1 || burns[index] - burns[index - 1] > stride)
            {
                solvedM[index] = LeastAfterM(burns[index]);
            }
        }

        for (int gap = stride; gap > 1; gap = (gap + 1) / 2)
        {
            int worst = solvedM.MinBy(solved => solved.Value).Key;
            foreach (int index in new[] { worst - ((gap + 1) / 2), worst + ((gap + 1) / 2) })
            {
                if (index >= 0 && index < burns.Length && !solvedM.ContainsKey(index))
                {
                    solvedM[index] = LeastAfterM(burns[index]);
                }
            }
        }

        double ShownM(int solved) => Math.Min(solvedM.Values[solved], _leastSoFarM[burns[solvedM.Keys[solved]]]);
        for (int later = 1; later < solvedM.Count && solvedM.Count < 2 * MostEscapes; later++)
        {
            int middle = (solvedM.Keys[later - 1] + solvedM.Keys[later]) / 2;
            if (!solvedM.ContainsKey(middle)
                && Math.Abs(ShownM(later) - ShownM(later - 1)) > _configuration.Guidance.KeepOutM / KeepOutsPerGap)
            {
                solvedM[middle] = LeastAfterM(burns[middle]);
                later--;
            }
        }

        double[] leastM = new double[burns.Length];
        for (int index = 0, later = 0; index < burns.Length; index++)
        {
            later += solvedM.Keys[later] < index ? 1 : 0;
            leastM[index] = Math.Min(solvedM.Values[later], solvedM.Values[solvedM.Keys[later] == index ? later : later - 1]);
        }

        return leastM;
    }

    private RtnState[] StatesAt(int boundary) => Array.ConvertAll(_plan.States, history => history[boundary]);

    private double AnsweredS(int step) => _policy.LossAnsweredAtS(_failed, _plan.TimesS, PlannedMps2, step);

    private double LeastAfterM(int lossStep)
    {
        double answeredS = AnsweredS(lossStep);
        (InertialState reference, RtnState[] states) = (_references[lossStep], StatesAt(lossStep));
        double leastM = LeastM(states, states);
        for (int step = lossStep; step <= Steps && _plan.TimesS[step] < answeredS; step++)
        {
            RtnState[] before = [.. states];
            Vector3D[] accelerationsMps2 = Array.ConvertAll(_plan.AccelerationsRtnMps2, each => each.ElementAtOrDefault(step));
            accelerationsMps2[_failed] = default;
            double lengthS = Math.Min(step < Steps ? _plan.TimesS[step + 1] : answeredS, answeredS) - _plan.TimesS[step];
            OrbitArc.Propagate(ref reference, _configuration.Gravity, lengthS, states, accelerationsMps2);
            leastM = Math.Min(leastM, LeastM(before, states));
        }

        return Math.Min(leastM, LeastOfEscapeM(answeredS, reference, states));
    }

    // If the solver finds no escape, none is promised.
    private double LeastOfEscapeM(double startS, InertialState reference, RtnState[] states)
    {
        double leastM = LeastM(states, states);
        if (!SettleEscape(startS, reference, states, isOnward: false))
        {
            return 0;
        }

        if (_hasPlaceToWait && states.Length > 2)
        {
            // The guard leg is flown while the way to that place is searched for.
            int stepS = _configuration.Guidance.StepS;
            for (int cycle = 0; cycle < FlightPolicy.CyclesBeforeFirstTransfer; cycle++, startS += stepS)
            {
                RtnState[] before = [.. states];
                Vector3D[] accelerationsMps2 = [.. states.Select(
                    (_, satellite) => _optimiser.Path.MeanAccelerationMps2(satellite, startS, startS + stepS))];
                OrbitArc.Propagate(ref reference, _configuration.Gravity, stepS, states, accelerationsMps2);
                leastM = Math.Min(leastM, LeastM(before, states));
            }

            if (!SettleEscape(startS, reference, states, isOnward: true))
            {
                return 0;
            }
        }

        return Math.Min(leastM, PlanDiagnoser.LeastDistanceM(_optimiser));
    }

    private bool SettleEscape(double startS, in InertialState reference, RtnState[] states, bool isOnward)
    {
        Attitude attitude = _configuration.Formations[_configuration.InitialFormation].Attitude;
        AttitudeTurn turn = _plan.Turn.IsContinuous ? _plan.Turn
            : _configuration.Commands is [var command, ..]
            ? AttitudeTurn.Of(
                Manoeuvre.Of(command),
                attitude,
                _configuration.Formations[command.Formation].Attitude,
                command.AtS,
                _configuration.Guidance.StepS)
            : AttitudeTurn.None(attitude);
        Leg leg = new(states.Length)
        {
            Terms = LegTerms.InClosedLoop(_configuration, startS, _policy.GuardLegS, reference, turn.IfBegunBy(startS)),
        };
        for (int satellite = 0; satellite < states.Length; satellite++)
        {
            leg.Satellites[satellite] = satellite == _failed
                ? new(states[satellite], null, default)
                : _policy.SoundSatellite(satellite, states[satellite], null) with { KeepsEscapeMargin = isOnward };
        }

        (PathSearch search, FlightPath current) = isOnward ? (_searchOnward, _optimiser.Path) : (_search, _flown);
        return WholeLegSolve.TryConverge(_configuration, leg, _policy.GuardLegS / EscapeSteps, search, current, _optimiser);
    }
}
