using static FlightGuidance.Onboard.Model.AttitudeTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Lists the turns that a leg could make within the wheels' limits and the pointing cones. A turn is a route and a timing. The
/// first one found starts the search for a path, and <see cref="TurnSearch"/> later takes whichever costs the least fuel.
/// </summary>
internal sealed class TurnPlanner(FlightConfiguration configuration)
{
    // The timings are gentle turns at even starts, three turns over half of the time, one over all of it, and the quickest turn
    // at even starts. The quickest turn leaves the platform little to spare, so it is no choice unless no other timing works.
    private const int LeisurelyTimings = 4;
    private const int ChosenTimings = TurnStarts + LeisurelyTimings;
    private const int AllTimings = ChosenTimings + TurnStarts;

    private readonly TurnRoutes _routes = new(configuration);
    private readonly PointingForecast _pointing = new(configuration);
    private LegTerms _terms;
    private TurnRequest _request;

    // The margin that the chosen turn keeps, up to the margin that is wanted. Every other choice must keep it too.
    private double _marginRad;
    private int _route;

    /// <summary>
    /// How many choices <see cref="Choice"/> has. Each timing is tried with the first turn's route, or both ways round.
    /// </summary>
    public int Choices => (_request.DurationS > 0 ? 1 : ChosenTimings) * (IsHalfTurn ? TurnRoutes.DirectCount : 1);

    private bool IsHalfTurn => _route < TurnRoutes.DirectCount && _routes[1].AngleRad < GentleStretch * _routes[0].AngleRad;

    /// <summary>Null if no body has wheels.</summary>
    public static TurnPlanner? For(FlightConfiguration configuration) => configuration.HasWheels() ? new(configuration) : null;

    /// <summary>
    /// The most attitudes that <see cref="Plan"/> checks, which it does if no route and no timing keeps the cones.
    /// </summary>
    public static long MostChecks(FlightConfiguration configuration)
    {
        bool hasCones = false;
        foreach (SatelliteConfiguration satellite in configuration.Satellites)
        {
            hasCones |= satellite.Body is { Pointing.IsDefaultOrEmpty: false };
        }

        return (1 + (TurnRoutes.MostCount * AllTimings)) * (hasCones ? PointingForecast.MostChecksPerTurn : 2L);
    }

    /// <inheritdoc cref="PointingForecast.TakeChecks"/>
    public int TakeChecks() => _pointing.TakeChecks();

    /// <summary>
    /// The first turn that meets the request of a leg, between the two attitudes of its terms. If there is none, this gives the
    /// turn that comes nearest, and the limit that binds.
    /// </summary>
    public (AttitudeTurn Turn, TurnRefusal? Refusal) Plan(in LegTerms terms, in TurnRequest request)
    {
        (_terms, _request, _route) = (terms, request, 0);
        _pointing.Load(terms);
        if (!terms.Turn.ChangesAttitude)
        {
            var none = AttitudeTurn.None(terms.Turn.To);
            return (none, RefusalFor(_pointing.Around(none with { StartS = terms.StartS, EndS = terms.StartS })));
        }

        _routes.Load(terms.Turn.From, terms.Turn.To);
        (AttitudeTurn turn, ConeMargin margin) = FirstWithinCones();
        _marginRad = Math.Min(margin.MarginRad, ConeMarginRad);
        if (turn.IsContinuous)
        {
            return (turn, RefusalFor(margin));
        }

        TurnRoute direct = _routes[0];
        return (
            terms.Turn with { StartS = request.EarliestS, EndS = request.EarliestS + direct.QuickestS, Route = direct },
            new(FlightReason.WheelLimit, _routes.SlowestSatellite()) { QuickestS = direct.QuickestS });
    }

    /// <summary>After <see cref="Plan"/>, one of the other turns; null if it breaks a limit.</summary>
    public AttitudeTurn? Choice(int index)
    {
        (int timing, int route) = IsHalfTurn ? Math.DivRem(index, TurnRoutes.DirectCount) : (index, _route);
        AttitudeTurn? turn = Timed(_routes[route], timing);
        return turn is { } timed && Tightest(timed, Math.BitDecrement(_marginRad)).MarginRad >= _marginRad ? turn : null;
    }

    private static TurnRefusal? RefusalFor(in ConeMargin margin) => margin.MarginRad >= 0
        ? null
        : new(FlightReason.PointingCone, margin.Satellite)
        {
            Cone = margin.Cone,
            ExcessRad = -margin.MarginRad,
            TimeS = margin.TimeS,
        };

    // No turn can keep a larger margin than the leg has at its two ends, so reaching that margin ends the search.
    private (AttitudeTurn Turn, ConeMargin Margin) FirstWithinCones()
    {
        ConeMargin atEnds = _pointing.Around(_terms.Turn with { StartS = _terms.StartS, EndS = _terms.EndS });
        double wantedRad = Math.Min(ConeMarginRad, atEnds.MarginRad / 2);
        (AttitudeTurn Turn, ConeMargin Margin) best = (default, ConeMargin.Ample with { MarginRad = double.NegativeInfinity });
        for (int route = 0; route < _routes.Count; route++)
        {
            for (int timing = 0; timing < (_request.DurationS > 0 ? 1 : AllTimings); timing++)
            {
                if (Timed(_routes[route], timing) is not { } turn)
                {
                    continue;
                }

                ConeMargin margin = atEnds.MarginRad < 0 ? atEnds : Tightest(turn, best.Margin.MarginRad);
                (best, _route) = margin.MarginRad > best.Margin.MarginRad ? ((turn, margin), route) : (best, _route);
                if (margin.MarginRad >= wantedRad || atEnds.MarginRad < 0)
                {
                    return best;
                }
            }
        }

        return best;
    }

    private ConeMargin Tightest(in AttitudeTurn turn, double hopelessRad)
    {
        ConeMargin during = _pointing.During(turn, hopelessRad);
        return during.MarginRad > hopelessRad ? during.OrTighter(_pointing.Around(turn)) : during;
    }

    // Null if the route does not fit the timing.
    private AttitudeTurn? Timed(in TurnRoute route, int timing)
    {
        double wholeS = _terms.EndS - _request.EarliestS;
        double settledS = wholeS - (SettlingShare * _terms.DurationS);
        (double spanS, double durationS, double place) = (_request.DurationS, timing) switch
        {
            ( > 0, _) => (wholeS, _request.DurationS, 0),
            (_, < TurnStarts) => (settledS, route.GentleS, timing / (TurnStarts - 1.0)),
            (_, < ChosenTimings - 1) => (settledS, settledS / 2, (timing - TurnStarts) / (LeisurelyTimings - 2.0)),
            (_, < ChosenTimings) => (settledS, settledS, 0),
            _ => (wholeS, route.QuickestS, (timing - ChosenTimings) / (TurnStarts - 1.0)),
        };
        bool isTooBrisk = _request.DurationS == 0 && timing < ChosenTimings - 1 && durationS < route.GentleS;
        double startS = _request.EarliestS + (place * (spanS - durationS));
        return !route.Exists || isTooBrisk || durationS < route.QuickestS || durationS > spanS + ManoeuvreCommand.RoundingS
            ? null
            : _terms.Turn with { StartS = startS, EndS = startS + durationS, Route = route };
    }
}
