using FlightGuidance.Optimization;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>The search for a requested leg: first for who takes which slot, if that is open, and then for the path.</summary>
internal sealed class LegSearch(FlightConfiguration configuration, PathSearch paths)
{
    private readonly AssignmentSearch _assignment = new(configuration, paths);
    private double _choiceDueS;

    /// <summary>While this is true, the path search holds a trial order, and its paths must not be flown.</summary>
    public bool IsChoosingSlots { get; private set; }

    /// <summary>Starts anew. The path being flown, if there is one, is tried first for a leg with named slots.</summary>
    public void Begin(Leg leg, long tick, FlightPath? current, WorkBudget budget)
    {
        IsChoosingSlots = leg.Terms.Assignment == SlotAssignment.Cheapest;
        if (IsChoosingSlots)
        {
            _choiceDueS = tick + (AssignmentTuning.ShareOfLead * (leg.Terms.StartS - tick));
            _assignment.Begin(leg, budget);
        }
        else
        {
            paths.Begin(leg, current, budget);
        }
    }

    /// <summary>Searches for as long as the budget lasts.</summary>
    public void Run(long tick, WorkBudget budget)
    {
        if (IsChoosingSlots)
        {
            _assignment.Run(budget);
            ConcludeChoice(isDue: tick >= _choiceDueS, budget);
        }

        if (!IsChoosingSlots)
        {
            paths.Run(budget);
        }
    }

    /// <summary>
    /// Searches before the flight, with a given amount of work for the path and a multiple of it for the slots.
    /// </summary>
    public void RunAhead(long units, WorkBudget budget)
    {
        if (IsChoosingSlots)
        {
            budget.Refill((long)(units * AssignmentTuning.ShareOfLead / (1 - AssignmentTuning.ShareOfLead)));
            _assignment.Run(budget);
            ConcludeChoice(isDue: true, budget);
        }

        budget.Refill(units);
        if (!IsChoosingSlots)
        {
            paths.Run(budget);
        }
    }

    private void ConcludeChoice(bool isDue, WorkBudget budget)
    {
        if (_assignment.IsFinished || (isDue && _assignment.HasOrder))
        {
            IsChoosingSlots = false;
            paths.Begin(_assignment.Conclude(), _assignment.BestPath, budget);
        }
    }
}
