namespace FlightGuidance.Optimization.Simplex;

/// <summary>
/// One pivot of the long-step dual simplex. It frees a basic variable that is out of range and moves the multipliers
/// uphill, flipping every control whose breakpoint it passes, until the slope is spent. What stops it enters the basis.
/// </summary>
internal sealed class LongStep(FuelProblem problem, Controls controls, double[] controlsM, Basis basis, CostateSweep sweep)
{
    // Rates below this fraction of the direction's length are round-off, and would make a singular basis.
    private const double RelativeNoise = 1e-11;

    // The pivot is known from both the row and the column; if they differ by more, the inverse has decayed.
    private const double PivotAgreement = 1e-6;

    private readonly Breakpoints _breakpoints = new(problem, controls);
    private readonly double[] _direction = new double[basis.ValuesM.Length];
    private readonly double[] _flipped = new double[basis.ValuesM.Length];
    private readonly double[] _expressed = new double[basis.ValuesM.Length];

    /// <summary>Pivots on a position. False means that the basis must be rebuilt before anything else.</summary>
    public bool Take(int position)
    {
        BasicVariable leaving = basis.Variables[position];
        double value = basis.ValuesM[position];
        double restingM = Math.Clamp(value, leaving.LowerM, leaving.UpperM);
        if (!leaving.IsSlack)
        {
            controlsM[leaving.Control.Index] = restingM;
            controls.Levels[leaving.Control.Index] = Math.Sign(restingM);
        }

        double leastRate = RelativeNoise * SweepDirection(position, Math.Sign(value - restingM));
        _breakpoints.Collect(sweep, leastRate);
        Stop stop = WalkBreakpoints(Math.Abs(value - restingM), FirstMultiplierBound(leastRate));
        if (!double.IsFinite(stop.Distance))
        {
            return false;
        }

        MoveDuals(stop);
        basis.Inverse.AddProduct(basis.ValuesM, -1, _flipped);
        return Exchange(position, restingM, stop);
    }

    /// <summary>Sets the direction of the multipliers and the rates of the primers, and returns the direction's size.</summary>
    private double SweepDirection(int position, double sign)
    {
        basis.Inverse.CopyRow(position, _direction);
        Array.Clear(_breakpoints.FuelMultiplierRates);
        sweep.Begin(controls.Rates);
        double largest = 0;
        foreach (int slot in basis.Rows.SlotsByStep)
        {
            if (_direction[slot] != 0)
            {
                ref readonly Row row = ref basis.Rows[slot];
                _direction[slot] *= sign;
                largest = double.MaxNative(largest, Math.Abs(_direction[slot]));
                sweep.Add(row, _direction[slot]);
                if (row.FuelWeight != 0)
                {
                    _breakpoints.FuelMultiplierRates[row.Plus] = _direction[slot];
                }
            }
        }

        sweep.End();
        return largest;
    }

    private Stop FirstMultiplierBound(double leastRate)
    {
        double nearest = double.PositiveInfinity;
        int nearestSlot = 0;
        for (int slot = 0; slot < basis.Count; slot++)
        {
            double rate = _direction[slot];
            if (Math.Abs(rate) > leastRate)
            {
                double distance = (BoundAhead(slot) - basis.Multipliers[basis.Rows[slot].Id]) / rate;
                if (distance < nearest)
                {
                    (nearest, nearestSlot) = (distance, slot);
                }
            }
        }

        BasicVariable slack = BasicVariable.Slack(nearestSlot, basis.Rows[nearestSlot], BoundAhead(nearestSlot));
        return new(nearest, Math.Abs(_direction[nearestSlot]), slack);
    }

    private double BoundAhead(int slot) => _direction[slot] > 0 ? basis.Rows[slot].Penalty : basis.Rows[slot].LeastMultiplier;

    private Stop WalkBreakpoints(double slope, in Stop bound)
    {
        _flipped.AsSpan(0, basis.Rows.PaddedCount).Clear();
        for (int passed = 0; passed < 2 * controlsM.Length; passed++)
        {
            int index = _breakpoints.NearestBefore(bound.Distance);
            if (index < 0)
            {
                break;
            }

            Control control = controls.At(index);
            Breakpoint breakpoint = _breakpoints.Next(index, control.Satellite);
            double limitM = problem.LimitsM[index];
            slope -= breakpoint.Rate * limitM;
            if (slope <= 0)
            {
                return new(breakpoint.Distance, breakpoint.Rate, BasicVariable.Firing(control, breakpoint.Side, limitM));
            }

            double level = breakpoint.Side - controls.Levels[index];
            basis.AddColumn(_flipped, control, breakpoint.Side, (level * limitM) - controlsM[index]);
            controls.Levels[index] = level;
            controlsM[index] = level * limitM;
            _breakpoints.Pass(control);
        }

        return bound;
    }

    private void MoveDuals(in Stop stop)
    {
        for (int slot = 0; slot < basis.Count; slot++)
        {
            if (_direction[slot] != 0)
            {
                ref readonly Row row = ref basis.Rows[slot];
                double moved = basis.Multipliers[row.Id] + (stop.Distance * _direction[slot]);
                basis.Multipliers[row.Id] = slot == stop.Entering.Slot
                    ? BoundAhead(slot)
                    : double.MinNative(double.MaxNative(moved, row.LeastMultiplier), row.Penalty);
            }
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

    private bool Exchange(int position, double restingM, in Stop stop)
    {
        basis.Express(stop.Entering, _expressed);
        double pivot = _expressed[position];
        if (!(Math.Abs(Math.Abs(pivot) - stop.Rate) <= PivotAgreement * stop.Rate))
        {
            return false;
        }

        double riseM = (basis.ValuesM[position] - restingM) / pivot;
        Lanes.AddScaled(basis.ValuesM.AsSpan(0, basis.Rows.PaddedCount), -riseM, _expressed);
        basis.ValuesM[position] = riseM;
        if (!stop.Entering.IsSlack)
        {
            basis.ValuesM[position] += controlsM[stop.Entering.Control.Index];
            controls.Levels[stop.Entering.Control.Index] = Controls.NoLevel;
        }

        basis.Replace(position, stop.Entering, _expressed);
        return true;
    }

    private readonly record struct Stop(double Distance, double Rate, BasicVariable Entering);
}
