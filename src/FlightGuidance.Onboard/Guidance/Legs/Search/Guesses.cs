using static FlightGuidance.Onboard.Model.SearchTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// The order of the search's starts: the path with no keep-out, the one being flown, some bent paths, and then detours from the
/// best for as long as there are any, with more bent paths when there are none. It ends when bent paths keep finding the best.
/// </summary>
internal sealed class Guesses
{
    private readonly LegOptimiser _optimiser;
    private readonly Detours _detours;
    private readonly FlightPath _unconstrained;
    private readonly FlightPath _hint;
    private readonly double _keepOutM;
    private readonly int _starts;
    private readonly int _bentFirst;
    private readonly int _enoughFinds;
    private bool _hasHint;
    private bool _isBent;
    private int _bent;
    private int _finds;
    private double _bestBeforeM;

    public Guesses(FlightConfiguration configuration, LegOptimiser optimiser)
    {
        (int satellites, int starts) = (configuration.Satellites.Length, configuration.Guidance.SearchStarts);
        (_optimiser, _detours, _keepOutM) = (optimiser, new(optimiser), configuration.Guidance.KeepOutM);
        (_unconstrained, _hint) = (new(satellites, MostSearchSteps), new(satellites, MostSearchSteps));
        double smallness = SatellitesWithAllStarts / satellites;
        _starts = (int)Math.Min(starts, Math.Max(FewestStarts, starts * smallness * Math.Sqrt(smallness)));
        _bentFirst = satellites > SatellitesWithAllStarts ? 0 : Math.Max(FewestBentFirst, starts / StartsPerBentFirst);
        _enoughFinds = Math.Max(FewestFinds, starts / StartsPerFind);
    }

    /// <summary>The number of the start in hand; -1 before the first.</summary>
    public int Start { get; private set; }

    /// <summary>The share of the starts that have been begun.</summary>
    public double Progress => Math.Clamp((double)Start / _starts, 0, 1);

    public void Begin(FlightPath? current)
    {
        (Start, _bent, _finds, _isBent) = (-1, 0, 0, false);
        (_bestBeforeM, _hasHint) = (double.PositiveInfinity, current is not null);
        _detours.Clear();
        if (current is not null)
        {
            _hint.Grid = _optimiser.Path.Grid;
            _hint.Resample(current);
        }
    }

    /// <summary>Call while the optimiser holds a solution that is the best so far.</summary>
    public void NoteBest() => _detours.Learn(goesAnotherWay: _optimiser.CostM < (1 - AnotherWayGain) * _bestBeforeM);

    /// <summary>Writes the next start into the optimiser, given what the last one came to. False if there is none.</summary>
    public bool TryNext(double lastCostM, FlightPath best, double bestCostM)
    {
        _finds = bestCostM < (1 - SameCost) * _bestBeforeM ? 0
            : _isBent && lastCostM < (1 + SameCost) * bestCostM ? _finds + 1
            : _finds;
        (_bestBeforeM, _isBent) = (bestCostM, false);
        if (++Start >= _starts)
        {
            return false;
        }

        if (Start == 0)
        {
            _unconstrained.CopyFrom(_optimiser.Path);
            return true;
        }

        if (Start == 1 && _hasHint)
        {
            _optimiser.Path.CopyFrom(_hint);
            return true;
        }

        bool isConvinced = _finds >= _enoughFinds;
        if ((_bent >= _bentFirst || isConvinced) && _detours.TryNext(best))
        {
            return true;
        }

        (_isBent, _bent) = (true, _bent + 1);
        _optimiser.Path.CopyFrom(_unconstrained);
        StartingPaths.Bend(_optimiser.Path, _optimiser.Leg, _bent, straighten: _bent % 3 != 0, _keepOutM);
        _optimiser.ForgetBasis();
        return !isConvinced;
    }
}
