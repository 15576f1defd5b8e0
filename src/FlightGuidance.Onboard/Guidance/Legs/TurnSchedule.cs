using static FlightGuidance.Onboard.Model.SteeringTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Turns the directions that are wanted of a steered thruster, step by step, into a sequence that its turn rate allows.
/// </summary>
internal sealed class TurnSchedule(int capacitySteps)
{
    private readonly Entry[] _entries = new Entry[capacitySteps];
    private readonly int[] _burnSteps = new int[capacitySteps];

    public Vector3D DirectionRtn(int step) => _entries[step].DirectionRtn;

    /// <summary>
    /// Sets a step's wanted direction and share of thrust. A step that does not fire gets its direction only if that leaves time
    /// to turn to the next burn.
    /// </summary>
    public void SetWanted(int step, Vector3D directionRtn, double share) => _entries[step] = new(directionRtn, share, null, 0);

    public void Fit(in StepGrid grid, int firstStep, double rateRadps, Vector3D? pointingRtn)
    {
        DropSmallBurnsInTheWay(grid, firstStep, rateRadps);

        // Among the burns that remain, later ones have priority, since nothing after them could make up for their error.
        (Vector3D? burnRtn, double reachRad) = (null, 0);
        for (int step = grid.Steps - 1; step >= firstStep; step--)
        {
            ref Entry entry = ref _entries[step];
            if (entry.Share > 0)
            {
                (burnRtn, reachRad) = (burnRtn?.TurnedTowards(entry.DirectionRtn, reachRad) ?? entry.DirectionRtn, 0);
            }

            entry = entry with { NextBurnRtn = burnRtn, ReachRad = reachRad };
            reachRad += TurnRad(grid, step, rateRadps);
        }

        Vector3D lastRtn = pointingRtn ?? _entries[firstStep].NextBurnRtn ?? _entries[firstStep].DirectionRtn;
        for (int step = firstStep; step < grid.Steps; step++)
        {
            ref Entry entry = ref _entries[step];
            double turnRad = TurnRad(grid, step, rateRadps);
            Vector3D wantedRtn = lastRtn.TurnedTowards(entry.DirectionRtn, turnRad);
            lastRtn = entry.NextBurnRtn is { } nextRtn && wantedRtn.AngleToRad(nextRtn) > entry.ReachRad
                ? lastRtn.TurnedTowards(nextRtn, turnRad)
                : wantedRtn;
            entry = entry with { DirectionRtn = lastRtn };
        }
    }

    /// <summary>How far the direction may turn from the step before.</summary>
    private static double TurnRad(in StepGrid grid, int step, double rateRadps) =>
        PlannedShareOfRate * rateRadps * Math.Min(grid.LengthS(step), grid.LengthS(Math.Max(step - 1, 0)));

    private void DropSmallBurnsInTheWay(in StepGrid grid, int firstStep, double rateRadps)
    {
        int kept = 0;
        for (int step = firstStep; step < grid.Steps; step++)
        {
            ref Entry entry = ref _entries[step];
            while (entry.Share > 0 && kept > 0)
            {
                int before = _burnSteps[kept - 1];
                ref Entry earlier = ref _entries[before];
                if (earlier.DirectionRtn.AngleToRad(entry.DirectionRtn) <= rateRadps * (grid.TimeS(step) - grid.TimeS(before)))
                {
                    break;
                }

                if (earlier.Share < entry.Share)
                {
                    earlier = earlier with { Share = 0 };
                    kept--;
                }
                else
                {
                    entry = entry with { Share = 0 };
                }
            }

            if (entry.Share > 0)
            {
                _burnSteps[kept++] = step;
            }
        }
    }

    private readonly record struct Entry(Vector3D DirectionRtn, double Share, Vector3D? NextBurnRtn, double ReachRad);
}
