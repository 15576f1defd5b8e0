using static FlightGuidance.Onboard.Model.SearchTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// The order of the search's starting paths: the path that ignores the keep-out, the path being flown, some bent paths, and then
/// detours from the best path. When no detour is left, more bent paths follow. The sequence ends early if bent paths keep
/// rediscovering the best path.
/// </summary>
internal sealed class StartSequence
{
    private readonly LegOptimiser _optimiser;
    private readonly Detours _detours;
    private readonly FlightPath _unconstrained;
    private readonly FlightPath _flownPath;
    private readonly double _keepOutM;
    private readonly int _starts;
    private readonly int _leadingBentPaths;
    private readonly int _enoughRediscoveries;
    private bool _hasFlownPath;
    private bool _isBent;
    private int _bentPaths;
    private int _rediscoveries;
    private double _bestBeforeM;

    public StartSequence(FlightConfiguration configuration, LegOptimiser optimiser)
    {
        (int satellites, int starts) = (configuration.Satellites.Length, configuration.Guidance.SearchStarts);
        (_optimiser, _detours, _keepOutM) = (optimiser, new(optimiser), configuration.SphericalKeepOutM);
        (_unconstrained, _flownPath) = (new(satellites, MostSearchSteps), new(satellites, MostSearchSteps));
        double smallness = SatellitesWithAllStarts / satellites;
        _starts = (int)Math.Min(starts, Math.Max(FewestStarts, starts * smallness * Math.Sqrt(smallness)));
        _leadingBentPaths =
            satellites > SatellitesWithAllStarts ? 0 : Math.Max(FewestLeadingBentPaths, starts / StartsPerLeadingBentPath);
        _enoughRediscoveries = Math.Max(FewestRediscoveries, starts / StartsPerRediscovery);
    }

    /// <summary>The number of the current start; -1 before the first.</summary>
    public int Start { get; private set; }

    /// <summary>The share of the starts that have been begun.</summary>
    public double Progress => Math.Clamp((double)Start / _starts, 0, 1);

    public void Begin(FlightPath? current)
    {
        (Start, _bentPaths, _rediscoveries, _isBent) = (-1, 0, 0, false);
        (_bestBeforeM, _hasFlownPath) = (double.PositiveInfinity, current is not null);
        _detours.Clear();
        if (current is not null)
        {
            _flownPath.Grid = _optimiser.Path.Grid;
            _flownPath.Resample(current);
        }
    }

    /// <summary>Call while the optimiser holds a solution that is the best so far.</summary>
    public void NoteBest() => _detours.TakeAsBest(isNewRoute: _optimiser.CostM < (1 - NewRouteSaving) * _bestBeforeM);

    /// <summary>
    /// Writes the next starting path into the optimiser, given the cost at which the last one ended. False if there is none.
    /// </summary>
    public bool TryNext(double lastCostM, FlightPath best, double bestCostM)
    {
        _rediscoveries = bestCostM < (1 - SameCostTolerance) * _bestBeforeM ? 0
            : _isBent && lastCostM < (1 + SameCostTolerance) * bestCostM ? _rediscoveries + 1
            : _rediscoveries;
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

        if (Start == 1 && _hasFlownPath)
        {
            _optimiser.Path.CopyFrom(_flownPath);
            return true;
        }

        bool isBestConfirmed = _rediscoveries >= _enoughRediscoveries;
        if ((_bentPaths >= _leadingBentPaths || isBestConfirmed) && _detours.TryNext(best))
        {
            return true;
        }

        (_isBent, _bentPaths) = (true, _bentPaths + 1);
        _optimiser.Path.CopyFrom(_unconstrained);
        StartingPaths.Bend(_optimiser.Path, _optimiser.Leg, _bentPaths, straighten: _bentPaths % 3 != 0, _keepOutM);
        _optimiser.ResetWarmStart();
        return !isBestConfirmed;
    }
}
