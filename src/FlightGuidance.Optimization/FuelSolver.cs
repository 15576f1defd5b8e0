using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Optimization;

/// <summary>
/// A long-step dual simplex for one <see cref="FuelProblem"/>. Change the problem in any way and solve again: each solve
/// starts from the last one's basis and multipliers. Nothing is allocated after construction.
/// </summary>
internal sealed class FuelSolver
{
    private const int PivotsBetweenRebuilds = 400;
    private const int MostFailedRounds = 20;
    private const int MostRounds = 100_000;

    // Two rounds may each rebuild the basis, at four sweeps, and one more sweep confirms the optimum.
    private const int MostOverrunSweeps = 9;
    private const double ResidualToleranceM = 1e-8;

    // The round-off of a row grows with the controls that it sums, which reach kilometres in a wide formation.
    private const double RelativeResidualTolerance = 1e-9;
    private const double RelativeGapTolerance = 1e-8;

    // The gap sums limit × (primer − threshold) over all controls, so its round-off follows the thrust limits and not the fuel.
    // A problem that needs almost no fuel therefore needs a floor. In a low orbit this one is 1e-11 m/s of delta-v.
    private const double GapFloorM = 1e-8;

    private readonly FuelProblem _problem;
    private readonly RowCatalogue _catalogue;
    private readonly Controls _controls;
    private readonly Basis _basis;
    private readonly WarmStart _warmStart;
    private readonly LongStepPivot _longStep;
    private readonly PlanePricing _pricing;
    private readonly double[] _residualsM;

    public FuelSolver(FuelProblem problem)
    {
        _problem = problem;
        Trajectory = new(problem);
        _catalogue = new(problem, Trajectory);
        _controls = new(problem, Trajectory.ControlsM);

        // The capacity for planes that are tight at once: a few for each satellite, and those of a pair that rides its keep-out.
        int kinds = problem.CoastPlanesPerStop > 0 ? 2 : 1;
        int planes = Math.Min(
            _catalogue.Capacity - _catalogue.FirstPlaneId,
            kinds * (Math.Max(96, problem.Horizon.CapacitySteps / 3) + (16 * problem.Satellites)));
        int capacity = Lanes.RoundUp(_catalogue.FirstPlaneId + planes);
        _basis = new(problem, capacity, _catalogue.Capacity);
        CostateSweep sweep = new(problem, _controls);
        _warmStart = new(problem, _catalogue, _controls, Trajectory.ControlsM, _basis, sweep);
        _longStep = new(problem, _controls, Trajectory.ControlsM, _basis, sweep);
        _pricing = new(problem, _catalogue, Trajectory, _basis);
        _residualsM = new double[capacity];
    }

    /// <summary>The solution, after a solve that was optimal.</summary>
    public Trajectory Trajectory { get; }

    /// <summary>The multiplier of a satellite's fuel cap.</summary>
    public double FuelCapMultiplier(int satellite) => _basis.Multipliers[RowCatalogue.FuelId(satellite)];

    /// <summary>After an optimal solve, the primers of a step's controls, over the price of the satellite's fuel.</summary>
    public Vector3D Primers(int satellite, int step) =>
        _problem.OfStep(_controls.Primers, satellite, step)
        / _controls.Threshold(_problem.ControlIndex(satellite, 0, step), satellite);

    /// <summary>What a metre more of a pair's keep-out at one step would cost.</summary>
    public double PlaneMultiplier(int pair, int step) => _basis.Multipliers[_catalogue.PlaneId(pair, step)];

    /// <summary>Storage for a copy of the basis. This allocates, so it is part of construction.</summary>
    public SavedBasis NewSavedBasis() => new(_basis, Trajectory.ControlsM);

    /// <summary>The most work that a solve does after its budget is spent, or before it first looks at the budget.</summary>
    public static long MostOverrunUnits(int steps, int satellites, int coastPlanesPerStop) =>
        (MostOverrunSweeps * SweepUnits(steps, satellites, coastPlanesPerStop)) + WorkBudget.UnitsPerPivot(steps);

    /// <summary>Makes the next solve a cold one.</summary>
    public void Reset()
    {
        _basis.SetWarmStart([]);
        Array.Clear(_basis.Multipliers);
        Array.Clear(Trajectory.ControlsM);
    }

    /// <summary>Solves as far as the budget allows; a budget that is not yet spent buys at least one pivot.</summary>
    public SolveStatus Solve(WorkBudget budget)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(_problem.FirstStep);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(_problem.FirstStep, _problem.Horizon.Steps);
        int steps = _problem.Horizon.Steps - _problem.FirstStep;
        long sweepUnits = SweepUnits(steps, _problem.Satellites, _problem.CoastPlanesPerStop);
        long owedUnits = 0;
        int pivotsUntilRebuild = 0;
        int failedRounds = 0;
        _pricing.Begin();
        for (int round = 0; round < MostRounds && failedRounds < MostFailedRounds; round++)
        {
            // Two rounds are enough to confirm a basis that is still optimal, so those are made whatever the budget.
            if (round >= 2 && budget.IsSpent)
            {
                budget.Count(owedUnits);
                return SolveStatus.BudgetSpent;
            }

            bool rebuilt = pivotsUntilRebuild <= 0;
            if (rebuilt)
            {
                _warmStart.Rebuild();
                pivotsUntilRebuild = PivotsBetweenRebuilds;
                owedUnits += 3 * sweepUnits;
            }

            UpdateTrajectory();
            owedUnits += sweepUnits;

            // Straight after a rebuild the basic values are not yet known, so the trajectory says nothing of the planes.
            bool unsettled = rebuilt || _pricing.Exchange();
            double residualM = RefineValues();
            int position = _basis.MostInfeasible();
            if (!double.IsFinite(residualM))
            {
                break;
            }

            if (position < 0 && !rebuilt)
            {
                bool settled = !unsettled
                    && residualM <= Math.Max(ResidualToleranceM, RelativeResidualTolerance * Trajectory.WeightedFuelM);
                if (settled && IsDualityGapClosed())
                {
                    budget.Spend(owedUnits + sweepUnits);
                    return SolveStatus.Optimal;
                }

                failedRounds++;
                pivotsUntilRebuild = settled ? 0 : pivotsUntilRebuild;
                budget.Spend(round >= 2 ? owedUnits : 0);
                owedUnits = round >= 2 ? 0 : owedUnits;
            }

            for (; position >= 0 && pivotsUntilRebuild > 0; position = _basis.MostInfeasible())
            {
                if (budget.IsSpent)
                {
                    budget.Count(owedUnits);
                    return SolveStatus.BudgetSpent;
                }

                budget.SpendPivot(steps);
                budget.Spend(owedUnits);
                owedUnits = 0;
                pivotsUntilRebuild--;
                if (!_longStep.Take(position))
                {
                    failedRounds++;
                    pivotsUntilRebuild = 0;
                }
            }
        }

        budget.Spend(owedUnits);
        Reset();
        return SolveStatus.NumericalFailure;
    }

    private static long SweepUnits(int steps, int satellites, int coastPlanesPerStop)
    {
        int planesPerStep = satellites * (satellites - 1) / 2 * (1 + coastPlanesPerStop);
        return WorkBudget.UnitsPerPivot(steps) * (1 + ((satellites + planesPerStep) / 4));
    }

    private void UpdateTrajectory()
    {
        for (int position = 0; position < _basis.Count; position++)
        {
            if (!_basis.Variables[position].IsSlack)
            {
                Trajectory.ControlsM[_basis.Variables[position].Control.Index] = _basis.ValuesM[position];
            }
        }

        Trajectory.Update();
    }

    /// <summary>Corrects the basic values by the rows' residuals on the trajectory, and returns the largest of those.</summary>
    private double RefineValues()
    {
        Array.Clear(_residualsM);
        for (int slot = 0; slot < _basis.Count; slot++)
        {
            _residualsM[slot] = _catalogue.SlackM(_basis.Rows[slot]);
        }

        for (int position = 0; position < _basis.Count; position++)
        {
            BasicVariable variable = _basis.Variables[position];
            double value = _basis.ValuesM[position];
            if (variable.IsSlack)
            {
                _residualsM[variable.Slot] -= value;
            }
            else if (variable.Side * value < 0)
            {
                // The basis counts side · value as fuel, where the trajectory counted its magnitude.
                _basis.Rows.AddColumn(
                    _residualsM, variable.Control.Satellite, variable.Control.Step, default, 2 * variable.Side * value);
            }
        }

        _basis.Inverse.AddProduct(_basis.ValuesM, -1, _residualsM);
        double largest = 0;
        for (int slot = 0; slot < _basis.Count; slot++)
        {
            largest = Math.Max(largest, Math.Abs(_residualsM[slot]));
        }

        return largest;
    }

    // Pricing has checked the rows against their multipliers. This checks the controls against primers that are computed afresh.
    private bool IsDualityGapClosed()
    {
        for (int position = 0; position < _basis.Count; position++)
        {
            BasicVariable variable = _basis.Variables[position];
            if (!variable.IsSlack)
            {
                ref double value = ref Trajectory.ControlsM[variable.Control.Index];
                value = Math.Clamp(value, variable.LowerM, variable.UpperM);
            }
        }

        foreach (Vector3D end in Trajectory.PositionsM(_problem.Horizon.Steps))
        {
            if (!end.IsFinite)
            {
                return false;
            }
        }

        _warmStart.UpdatePrimers();
        return _controls.DualityGapM() <= Math.Max(GapFloorM, RelativeGapTolerance * Trajectory.WeightedFuelM);
    }
}
