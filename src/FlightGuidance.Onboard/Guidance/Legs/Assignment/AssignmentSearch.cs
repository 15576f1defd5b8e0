using FlightGuidance.Optimization;
using static FlightGuidance.Onboard.Model.AssignmentTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Chooses who takes which slot, by branch and bound. Without the keep-out the satellites are independent, so a few linear
/// programs give the cost of every satellite in every slot, and with it a lower bound on each order. Orders are then searched
/// with the keep-out, lowest bound first, until no bound is below the best cost. The work stops with its budget and resumes at
/// the next call.
/// </summary>
/// <param name="configuration">The mission.</param>
/// <param name="search">Searches each order. It is busy with that until the choice is finished.</param>
internal sealed class AssignmentSearch(FlightConfiguration configuration, PathSearch search)
{
    // Far above the cost of any path, and still finite, so that some order is chosen even if no satellite is fit.
    private const double UnfitPenaltyM = 1e9;

    private readonly double _largestFuelPrice =
        configuration.Guidance.Objective == FuelObjective.Largest ? TrackingTuning.FuelCapPenalty : 0;

    private readonly AssignmentCosts _costs = new(
        configuration.Satellites.Length, configuration.Guidance.Objective == FuelObjective.Largest
            ? TrackingTuning.FuelCapPenalty
            : 0);

    private readonly Leg _template = new(configuration.Satellites.Length);
    private readonly Leg _assigned = new(configuration.Satellites.Length);
    private readonly FlightPath _bestPath = new(configuration.Satellites.Length, SearchTuning.MostSearchSteps);

    // The satellite of each row, and for each column the entry of the template's destination that holds its slot.
    private readonly int[] _satellites = new int[configuration.Satellites.Length];
    private readonly int[] _stations = new int[configuration.Satellites.Length];
    private readonly int[] _order = new int[configuration.Satellites.Length];
    private readonly int[] _bestOrder = new int[configuration.Satellites.Length];
    private Stage _stage = Stage.Finished;
    private int _shift;
    private int _ordersBegun;
    private double _stepS;
    private (double BoundM, int Number) _lastRanked;

    // The cost of the best order, and the part of it that its path has.
    private (double CostM, double PathCostM) _best;

    private enum Stage
    {
        Costing,
        Searching,
        Finished,
    }

    public bool IsFinished => _stage == Stage.Finished;

    /// <summary>True once there is an order that could be flown, though a better one may still be found.</summary>
    public bool HasOrder => _stage != Stage.Costing;

    /// <summary>The path of the best order, if that order has been searched.</summary>
    public FlightPath? BestPath => double.IsFinite(_best.CostM) ? _bestPath : null;

    /// <summary>Starts on a leg whose destination has a station for every open slot.</summary>
    public void Begin(Leg leg, WorkBudget budget)
    {
        _template.CopyFrom(leg);
        (int rows, int columns, double farthestM) = (0, 0, 0);
        for (int index = 0; index < leg.Satellites.Length; index++)
        {
            LegSatellite part = leg.Satellites[index];
            if (part.TakesAnySlot)
            {
                _satellites[rows++] = index;
            }

            if (leg.Destination.Stations[index] is { } station && (part.TakesAnySlot || part.Target is null))
            {
                _stations[columns++] = index;
                farthestM = Math.Max(farthestM, FarthestFromM(station, leg));
            }
        }

        // All orders share one grid, so that their costs can be compared.
        _stepS = search.CoarseStepS(leg.Terms, farthestM);
        _costs.Begin(rows, columns);
        (_stage, _shift, _ordersBegun) = (rows == 0 ? Stage.Finished : Stage.Costing, 0, 0);
        (_lastRanked, _best) = ((double.NegativeInfinity, 0), (double.PositiveInfinity, 0));
        BeginShift(budget);
    }

    public void Run(WorkBudget budget)
    {
        while (!IsFinished && !budget.IsSpent)
        {
            if (_stage == Stage.Costing)
            {
                CostShift(budget);
            }
            else
            {
                SearchOrder(budget);
            }
        }
    }

    /// <summary>Ends the choice, and gives the leg with the best order so far. The leg is valid until the next call.</summary>
    public Leg Conclude()
    {
        _stage = Stage.Finished;
        return Assigned(_bestOrder, sparesEmptiest: true);
    }

    private static double FarthestFromM(in Station station, Leg leg)
    {
        double farthestM = 0;
        foreach (ref readonly LegSatellite part in leg.Satellites.AsSpan())
        {
            farthestM = Math.Max(farthestM, part.TakesAnySlot ? (station.State.PositionM - part.State.PositionM).Length : 0);
        }

        return farthestM;
    }

    // In shift k, row r takes column r + k. So the shifts put each satellite in each slot once.
    private void BeginShift(WorkBudget budget)
    {
        for (int row = 0; row < _costs.Rows; row++)
        {
            _bestOrder[row] = row;
            _order[row] = (row + _shift) % _costs.Columns;
        }

        BeginSearch(sparesEmptiest: false, budget);
    }

    private void CostShift(WorkBudget budget)
    {
        SolveStatus status = search.Optimiser.Solve(budget);
        if (status == SolveStatus.BudgetSpent)
        {
            return;
        }

        for (int row = 0; row < _costs.Rows; row++)
        {
            _costs[row, _order[row]] = status == SolveStatus.Optimal ? EntryOf(row) : new(0, 0, UnfitPenaltyM, 0);
        }

        if (++_shift < _costs.Columns)
        {
            BeginShift(budget);
            return;
        }

        _stage = Stage.Searching;
        BeginNextOrder(budget);
    }

    private AssignmentCosts.Entry EntryOf(int row)
    {
        (int satellite, FuelProblem problem, Trajectory solution) =
            (_satellites[row], search.Optimiser.Problem, search.Optimiser.Solution);
        (LegSatellite part, double rateRadps) = (_template.Satellites[satellite], problem.Horizon.MeanMotionRadps);
        Vector6 missM = solution.TargetMissM(satellite);

        // Holding an offset takes n² (3 R, 0, N).
        Vector3D offsetM =
            _template.Destination.IsHeld ? _template.Destination.Stations[_stations[_order[row]]]!.Value.OffsetM : default;
        Vector3D holdMps2 = _template.Destination.Attitude.ToBody(rateRadps * rateRadps * offsetM.Times(new(3, 0, 1)));
        PropulsionKind kind = configuration.Satellites[satellite].Propulsion;
        Vector3D authorityMps2 = part.AuthorityMps2;
        bool isUnfit = holdMps2.Length > Math.Max(authorityMps2.X, Math.Max(authorityMps2.Y, authorityMps2.Z))
            || solution.DeltaVMps(satellite) > part.DeltaVLeftMps;
        return new(
            problem.FuelWeights[satellite] * solution.ConsumedFuelM(satellite),
            problem.TargetPenalties[satellite] * (missM.Position.SumOfMagnitudes + missM.Velocity.SumOfMagnitudes),
            isUnfit ? UnfitPenaltyM : 0,
            DepletionMps(part, kind.FuelNorm(holdMps2) * _template.Terms.HoldAfterS) / rateRadps);
    }

    // Counted from the emptiest tank. With no tank at all, only the manoeuvre counts, and a satellite with none is never the
    // emptiest.
    private double DepletionMps(in LegSatellite part, double holdMps)
    {
        const double NeverEmptyMps = 1e4;
        double leastLeftMps = double.PositiveInfinity;
        foreach (int satellite in _satellites.AsSpan(0, _costs.Rows))
        {
            leastLeftMps = Math.Min(leastLeftMps, _template.Satellites[satellite].DeltaVLeftMps ?? double.PositiveInfinity);
        }

        return _largestFuelPrice > 0 && double.IsFinite(leastLeftMps)
            ? holdMps - (part.DeltaVLeftMps - leastLeftMps ?? NeverEmptyMps)
            : 0;
    }

    private void SearchOrder(WorkBudget budget)
    {
        search.Run(budget);
        if (!search.IsFinished)
        {
            return;
        }

        if (search.Ranking is [var path, ..])
        {
            double costM = path.CostM + (_largestFuelPrice * _costs.LargestDepletionM(_order));
            for (int row = 0; row < _costs.Rows; row++)
            {
                costM += _costs[row, _order[row]].UnfitPenaltyM;
            }

            if (costM < _best.CostM)
            {
                _best = (costM, path.CostM);
                _order.CopyTo(_bestOrder, 0);
                _bestPath.CopyFrom(path.Path);
            }
        }

        BeginNextOrder(budget);
    }

    private void BeginNextOrder(WorkBudget budget)
    {
        if (!TryNextOrder(budget) || _costs.LowerBoundM(_order) >= _best.CostM - (LeastSaving * _best.PathCostM))
        {
            _stage = Stage.Finished;
            return;
        }

        if (_ordersBegun++ == 0)
        {
            _order.CopyTo(_bestOrder, 0);
        }

        BeginSearch(sparesEmptiest: true, budget);
    }

    private bool TryNextOrder(WorkBudget budget)
    {
        if (_costs.Orders != int.MaxValue)
        {
            budget.Spend(_costs.Orders);
            (double BoundM, int Number)? next = _costs.NextRanked(_lastRanked, _order);
            _lastRanked = next ?? _lastRanked;
            return next is not null;
        }

        if (_ordersBegun == 0)
        {
            budget.Spend((long)_costs.Rows * _costs.Rows * _costs.Columns);
            return _costs.TryFindLeast(_order);
        }

        // The named order comes second, in case the keep-out makes the cheapest one dearer than that.
        bool isNew = false;
        for (int row = 0; row < _costs.Rows; row++)
        {
            (isNew, _order[row]) = (isNew || _order[row] != row, row);
        }

        return isNew && _ordersBegun == 1;
    }

    private void BeginSearch(bool sparesEmptiest, WorkBudget budget)
    {
        Leg leg = Assigned(_order, sparesEmptiest);
        leg.Terms = leg.Terms with { TurnRequest = null };
        int starts = PathSearch.IsLargeFormation(_costs.Rows) ? SearchTuning.FewestStarts : StartsPerOrder;
        search.Begin(leg, null, budget, _stepS, starts);
    }

    private Leg Assigned(ReadOnlySpan<int> order, bool sparesEmptiest)
    {
        _assigned.CopyFrom(_template);
        Destination destination = _assigned.Destination;
        foreach (int station in _stations.AsSpan(0, _costs.Columns))
        {
            destination.Stations[station] = null;
        }

        for (int row = 0; row < _costs.Rows; row++)
        {
            (int satellite, int station) = (_satellites[row], _stations[order[row]]);
            destination.Stations[satellite] = _template.Destination.Stations[station];
            destination.SlotIndices[satellite] = _template.Destination.SlotIndices[station];
            _assigned.Satellites[satellite] = _template.Satellites[satellite] with
            {
                Target = destination.Stations[satellite]?.State,
                FuelCreditM = sparesEmptiest ? CreditM(row, order) : 0,
            };
        }

        return _assigned;
    }

    // How much more than the emptiest satellite a row may spend. Any credit well beyond the whole leg's fuel has the same effect,
    // and a vast one would slow the levelling of the fuel caps.
    private double CreditM(int row, ReadOnlySpan<int> order)
    {
        const double MostCreditInLegs = 4;
        double legM = 0;
        for (int other = 0; other < _costs.Rows; other++)
        {
            legM += _costs[other, order[other]].FuelM;
        }

        return Math.Min(_costs.LargestDepletionM(order) - _costs[row, order[row]].DepletionM, MostCreditInLegs * legM);
    }
}
