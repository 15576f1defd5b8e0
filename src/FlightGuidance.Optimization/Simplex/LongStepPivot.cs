namespace FlightGuidance.Optimization;

/// <summary>
/// One pivot of the long-step dual simplex. A basic variable that is out of range leaves, and the multipliers move in the
/// direction that raises the dual objective. Every control whose breakpoint is passed flips, and lowers the slope. The variable
/// at which the slope reaches zero enters the basis.
/// </summary>
internal sealed class LongStepPivot(FuelProblem problem, Controls controls, double[] controlsM, Basis basis, CostateSweep sweep)
{
    // Rates below this fraction of the direction's length are round-off, and would make a singular basis.
    private const double RelativeNoise = 1e-11;

    // The pivot element is computed from both the row and the column. If the two differ by more than this, the inverse has lost
    // accuracy.
    private const double PivotAgreement = 1e-6;

    private readonly Breakpoints _breakpoints = new(problem, controls);
    private readonly RowEntry[] _moving = new RowEntry[basis.ValuesM.Length];
    private readonly double[] _flipEffectsM = new double[basis.ValuesM.Length];
    private readonly double[] _enteringColumn = new double[basis.ValuesM.Length];
    private int _movingCount;

    /// <summary>The multipliers that the pivot moves, with their rates, latest row first.</summary>
    private Span<RowEntry> Moving => _moving.AsSpan(0, _movingCount);

    /// <summary>Pivots on a position. False means that the basis must be rebuilt before anything else.</summary>
    public bool Take(int position)
    {
        BasicVariable leaving = basis.Variables[position];
        double value = basis.ValuesM[position];
        double restingM = Math.Clamp(value, leaving.LowerM, leaving.UpperM);
        if (!leaving.IsSlack)
        {
            controlsM[leaving.Control.Index] = restingM;
            controls.Levels[leaving.Control.Index] = restingM == 0 ? 0 : double.CopySign(1, restingM);
        }

        (_movingCount, double largestRate) = basis.Inverse.GatherRow(position, basis.Rows.SlotsByStep, _moving);
        double leastRate = RelativeNoise * largestRate;
        StepEnd bound = SweepDirection(double.CopySign(1, value - restingM), leastRate);
        _breakpoints.Collect(sweep, leastRate);
        StepEnd stop = WalkBreakpoints(Math.Abs(value - restingM), bound);
        if (!double.IsFinite(stop.Distance))
        {
            return false;
        }

        MoveDuals(stop);
        return Exchange(position, restingM, stop);
    }

    /// <summary>
    /// Sets the direction of the multipliers and the rates of the primers, and finds the first bound on the way.
    /// </summary>
    private StepEnd SweepDirection(double sign, double leastRate)
    {
        Array.Clear(_breakpoints.FuelMultiplierRates);
        sweep.Begin();
        double nearest = double.PositiveInfinity;
        RowEntry first = default;
        foreach (ref RowEntry entry in Moving)
        {
            ref readonly Row row = ref basis.Rows[entry.Slot];
            double rate = entry.Value *= sign;
            sweep.Add(row, rate);
            if (row.FuelWeight != 0)
            {
                _breakpoints.FuelMultiplierRates[row.Plus] = rate;
            }

            double multiplier = basis.Multipliers[row.Id];
            double distance = double.MaxNative((row.Penalty - multiplier) / rate, (row.LeastMultiplier - multiplier) / rate);
            if (distance < nearest && Math.Abs(rate) > leastRate)
            {
                (nearest, first) = (distance, entry);
            }
        }

        sweep.WriteProducts(controls.Rates);
        ref readonly Row stopped = ref basis.Rows[first.Slot];
        double bound = first.Value > 0 ? stopped.Penalty : stopped.LeastMultiplier;
        return new(nearest, Math.Abs(first.Value), BasicVariable.Slack(first.Slot, stopped, bound), bound);
    }

    private StepEnd WalkBreakpoints(double slope, StepEnd stop)
    {
        int passed = 0;
        for (; passed < 2 * controlsM.Length && _breakpoints.TryFindNearest(stop.Distance, out Control control); passed++)
        {
            int index = control.Index;
            Breakpoint breakpoint = _breakpoints.Next(index, control.Satellite);
            double limitM = problem.LimitM(index, breakpoint.Side);
            slope -= breakpoint.Rate * limitM;
            if (slope <= 0)
            {
                stop = new(breakpoint.Distance, breakpoint.Rate, BasicVariable.Firing(control, breakpoint.Side, limitM));
                break;
            }

            double level = breakpoint.Side - controls.Levels[index];
            basis.AddColumn(_flipEffectsM, control, breakpoint.Side, (level * limitM) - controlsM[index]);
            controls.Levels[index] = level;
            controlsM[index] = level * limitM;
            _breakpoints.Pass(control);
        }

        if (passed > 0)
        {
            basis.Inverse.AddProduct(basis.ValuesM, -1, _flipEffectsM);
            _flipEffectsM.AsSpan(0, basis.Rows.PaddedCount).Clear();
        }

        return stop;
    }

    private void MoveDuals(in StepEnd stop)
    {
        foreach (RowEntry entry in Moving)
        {
            ref readonly Row row = ref basis.Rows[entry.Slot];
            ref double multiplier = ref basis.Multipliers[row.Id];
            multiplier = double.MinNative(
                double.MaxNative(multiplier + (stop.Distance * entry.Value), row.LeastMultiplier), row.Penalty);
        }

        if (stop.Entering.IsSlack)
        {
            basis.Multipliers[basis.Rows[stop.Entering.Slot].Id] = stop.Multiplier;
        }

        int firstStep = problem.FirstStep / Lanes.Width * Lanes.Width;
        foreach (int satellite in sweep.Satellites)
        {
            controls.FuelMultipliers[satellite] = basis.Multipliers[RowCatalogue.FuelId(satellite)];
            foreach (int axis in controls.UsableAxes(satellite))
            {
                int start = problem.ControlIndex(satellite, axis, firstStep);
                int length = sweep.EndStep(satellite) - firstStep;
                Lanes.AddScaled(controls.Primers.AsSpan(start, length), stop.Distance, controls.Rates.AsSpan(start, length));
            }
        }
    }

    private bool Exchange(int position, double restingM, in StepEnd stop)
    {
        basis.SolveForColumn(stop.Entering, _enteringColumn);
        double pivot = _enteringColumn[position];
        if (!(Math.Abs(Math.Abs(pivot) - stop.Rate) <= PivotAgreement * stop.Rate))
        {
            return false;
        }

        double riseM = (basis.ValuesM[position] - restingM) / pivot;
        Lanes.AddScaled(basis.ValuesM.AsSpan(0, basis.Rows.PaddedCount), -riseM, _enteringColumn);
        basis.ValuesM[position] = riseM;
        if (!stop.Entering.IsSlack)
        {
            basis.ValuesM[position] += controlsM[stop.Entering.Control.Index];
            controls.Levels[stop.Entering.Control.Index] = Controls.NoLevel;
        }

        basis.Replace(position, stop.Entering, _enteringColumn);
        return true;
    }

    /// <summary>The end of a step. If a slack enters, its multiplier has reached the given bound.</summary>
    private readonly record struct StepEnd(double Distance, double Rate, BasicVariable Entering, double Multiplier = 0);
}
