namespace FlightGuidance.Optimization;

/// <summary>
/// Rebuilds the basis for the problem as it now stands, from the last basis and multipliers. Any multipliers within their
/// bounds are a valid start: a basic variable whose dual is off its breakpoints merely has a range of one value.
/// </summary>
internal sealed class WarmStart(
    FuelProblem problem, RowCatalogue catalogue, Controls controls, double[] controlsM, Basis basis, CostateSweep sweep)
{
    private const double LeastPivot = 1e-9;
    private const double OnThreshold = 1e-9;

    private readonly BasicVariable[] _lastControls = new BasicVariable[basis.ValuesM.Length];
    private readonly double[] _byPosition = new double[basis.ValuesM.Length];
    private readonly double[] _bySlot = new double[basis.ValuesM.Length];

    public void Rebuild()
    {
        int lastControls = 0;
        foreach (ref readonly BasicVariable variable in basis.TakeLastVariables())
        {
            if (!variable.IsSlack && controls.IsUsable(variable.Control))
            {
                _lastControls[lastControls++] = variable;
            }
        }

        controls.FindUsableAxes();
        ChooseRows();
        Refactor(_lastControls.AsSpan(0, lastControls));
        UpdatePrimers();
        if (TryReturnToVertex())
        {
            UpdatePrimers();
        }

        controls.FollowPrimers();
        SetRanges();
    }

    /// <summary>Computes the primers afresh from all multipliers.</summary>
    public void UpdatePrimers()
    {
        Array.Clear(controls.Primers);
        sweep.Begin();
        SweepRows(0, catalogue.FirstPlaneId);
        SweepRows(catalogue.PlaneId(0, problem.FirstStep + 1), catalogue.PlaneId(0, problem.Horizon.Steps + 1));
        sweep.WriteProducts(controls.Primers);
        for (int satellite = 0; satellite < problem.Satellites; satellite++)
        {
            controls.FuelMultipliers[satellite] = basis.Multipliers[RowCatalogue.FuelId(satellite)];
        }
    }

    private void SweepRows(int firstId, int endId)
    {
        Span<double> multipliers = basis.Multipliers.AsSpan(firstId..endId);
        for (int last = Lanes.LastNonZero(multipliers); last >= 0; last = Lanes.LastNonZero(multipliers[..last]))
        {
            sweep.Add(catalogue.Describe(firstId + last), multipliers[last]);
        }
    }

    // The next target or fuel row, or the next plane that has a multiplier; -1 if there is none.
    private int RowAfter(int id) =>
        id + 1 < catalogue.FirstPlaneId ? id + 1
        : Lanes.FirstNonZero(basis.Multipliers.AsSpan(id + 1)) is >= 0 and int skipped ? id + 1 + skipped
        : -1;

    // The target and fuel rows, and the planes whose multiplier is strictly between its bounds.
    private void ChooseRows()
    {
        basis.Rows.Clear();
        double[] multipliers = basis.Multipliers;
        for (int id = 0; id >= 0; id = RowAfter(id))
        {
            bool isPlane = id >= catalogue.FirstPlaneId;
            Row row = catalogue.Describe(id);
            multipliers[id] = Math.Clamp(multipliers[id], row.LeastMultiplier, row.Penalty);
            if (isPlane ? IsBetweenBounds(row) : row.Penalty > 0)
            {
                if (basis.Rows.FreeSlots > 0)
                {
                    basis.Rows.Add(row);
                }
                else
                {
                    multipliers[id] = 0;
                }
            }
        }
    }

    private bool IsBetweenBounds(in Row row) =>
        basis.Multipliers[row.Id] > row.LeastMultiplier && basis.Multipliers[row.Id] < row.Penalty;

    // From the basis of slacks, each control displaces the slack of the tight row on which it acts most.
    private void Refactor(ReadOnlySpan<BasicVariable> lastControls)
    {
        basis.Inverse.Reset(basis.Count);
        for (int slot = 0; slot < basis.Count; slot++)
        {
            basis.SetVariable(slot, BasicVariable.Slack(slot, basis.Rows[slot], basis.Multipliers[basis.Rows[slot].Id]));
        }

        foreach (ref readonly BasicVariable control in lastControls)
        {
            basis.SolveForColumn(control, _byPosition);
            int best = -1;
            double largest = LeastPivot;
            for (int position = 0; position < basis.Count; position++)
            {
                ref readonly BasicVariable candidate = ref basis.Variables[position];
                if (candidate.IsSlack && candidate.LowerM == candidate.UpperM && Math.Abs(_byPosition[position]) > largest)
                {
                    (best, largest) = (position, Math.Abs(_byPosition[position]));
                }
            }

            if (best >= 0)
            {
                basis.GatherPivotRow(best);
                basis.Replace(best, control, _byPosition);
            }
        }
    }

    // Moves the multipliers so that every basic control is on its threshold again, if they stay within their bounds.
    // That saves a pivot for each control after a small change of the planes.
    private bool TryReturnToVertex()
    {
        Array.Clear(_byPosition);
        bool off = false;
        for (int position = 0; position < basis.Count; position++)
        {
            BasicVariable variable = basis.Variables[position];
            _byPosition[position] = variable.IsSlack ? 0 : -variable.Side * ExcessOverThreshold(variable.Control, variable.Side);
            off |= Math.Abs(_byPosition[position]) > OnThreshold / 1000;
        }

        for (int slot = 0; off && slot < basis.Count; slot++)
        {
            ref readonly Row row = ref basis.Rows[slot];
            _bySlot[slot] = basis.Multipliers[row.Id] + basis.Inverse.ColumnDot(slot, _byPosition);
            if (!(_bySlot[slot] >= row.LeastMultiplier && _bySlot[slot] <= row.Penalty))
            {
                return false;
            }
        }

        for (int slot = 0; off && slot < basis.Count; slot++)
        {
            basis.Multipliers[basis.Rows[slot].Id] = _bySlot[slot];
        }

        return off;
    }

    private double ExcessOverThreshold(in Control control, double side) =>
        (side * controls.Primers[control.Index]) - controls.Threshold(control.Index, control.Satellite);

    private void SetRanges()
    {
        for (int position = 0; position < basis.Count; position++)
        {
            BasicVariable variable = basis.Variables[position];
            basis.ValuesM[position] = 0;
            if (!variable.IsSlack)
            {
                Control control = variable.Control;
                double value = controlsM[control.Index];
                variable = Math.Abs(ExcessOverThreshold(control, variable.Side)) <= OnThreshold
                    ? BasicVariable.Firing(control, variable.Side, problem.LimitM(control.Index, variable.Side))
                    : variable with { LowerM = value, UpperM = value };
                basis.SetVariable(position, variable);
                basis.ValuesM[position] = value;
                controls.Levels[control.Index] = Controls.NoLevel;
            }
        }
    }
}
