using FlightGuidance.Optimization;
using static FlightGuidance.Onboard.Model.AttitudeTuning;
using static FlightGuidance.Onboard.Model.SearchTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Chooses among the turns of a leg by their fuel. Each is given a few solves, which start from the best path of the search. Like
/// that search, this one stops wherever its budget ends and carries on at the next call.
/// </summary>
internal sealed class TurnSearch(FlightConfiguration configuration)
{
    private readonly TurnPlanner _planner = new(configuration);
    private readonly LegOptimiser _optimiser = new(configuration, MostSearchSteps);
    private readonly Leg _leg = new(configuration.Satellites.Length);
    private readonly FlightPath _start = new(configuration.Satellites.Length, MostSearchSteps);
    private int _choice;
    private int _solves;
    private bool _hasBegun;

    /// <summary>True from <see cref="Begin"/> until every turn has been tried, or until <see cref="Stop"/>.</summary>
    public bool IsPending { get; private set; }

    /// <summary>The leg with the cheapest turn so far.</summary>
    public Leg BestLeg { get; } = new(configuration.Satellites.Length);

    /// <summary>That leg's path, if its turn is not the one that the leg came with.</summary>
    public FlightPath BestPath { get; } = new(configuration.Satellites.Length, MostSearchSteps);

    /// <summary>The cost of that path, and the larger of its miss and its intrusion; null if no turn is cheaper.</summary>
    public (double CostM, double ViolationM)? Best { get; private set; }

    public void Begin(Leg leg)
    {
        _leg.CopyFrom(leg);
        IsPending = leg.Terms is { TurnRequest: not null, Turn.IsContinuous: true };
        (_choice, _solves, _hasBegun, Best) = (0, 0, false, null);
    }

    public void Stop() => IsPending = false;

    /// <summary>Tries turns until the budget is spent.</summary>
    /// <param name="path">The best path with the leg's own turn.</param>
    /// <param name="costM">The cost of that path.</param>
    /// <param name="budget">The work allowed.</param>
    public void Run(FlightPath path, double costM, WorkBudget budget)
    {
        if (!_hasBegun)
        {
            _start.CopyFrom(path);
            _planner.Plan(_leg.Terms, _leg.Terms.TurnRequest.GetValueOrDefault());
            _hasBegun = true;
        }

        while (!budget.IsSpent && (IsPending = _choice < _planner.Choices))
        {
            if (_solves == 0 && !TryLoadChoice(budget))
            {
                _choice++;
                continue;
            }

            SolveStatus status = _optimiser.Solve(budget);
            if (status == SolveStatus.BudgetSpent)
            {
                return;
            }

            if (status == SolveStatus.Optimal && _solves++ < SolvesPerTurn)
            {
                _optimiser.Linearise(budget);
                continue;
            }

            if (status == SolveStatus.Optimal && _optimiser.CostM < (1 - TurnSaving) * (Best?.CostM ?? costM))
            {
                BestLeg.CopyFrom(_leg);
                BestPath.CopyFrom(_optimiser.Path);
                Best = (_optimiser.CostM, Math.Max(_optimiser.MissM, _optimiser.IntrusionM));
            }

            (_choice, _solves) = (_choice + 1, 0);
        }
    }

    private bool TryLoadChoice(WorkBudget budget)
    {
        AttitudeTurn? choice = _planner.Choice(_choice);
        budget.Spend(UnitsPerConeCheck * _planner.TakeChecks());
        if (choice is not { } turn)
        {
            return false;
        }

        _leg.Terms = _leg.Terms with { Turn = turn };
        _optimiser.Load(_leg, _start.Grid.StepS, coarse: true, budget);
        _optimiser.SetPenalties(PenaltyFactor, PenaltyFactor);
        _optimiser.Path.Resample(_start);
        _optimiser.Relinearise(budget);
        _optimiser.Linearise(budget);
        _solves = 1;
        return true;
    }
}
