using FlightGuidance.Optimization;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Starting paths that differ from the best path only in the side on which one pair passes. They start from the best path's
/// basis, so each costs a fraction of a cold start. Passes that do not affect each other are then improved one by one, where
/// random starts would need luck in all of them at once.
/// </summary>
internal sealed class Detours(LegOptimiser optimiser)
{
    private readonly SavedBasis _basis = optimiser.NewSavedBasis();
    private readonly Pass[] _passes = new Pass[optimiser.Problem.Pairs.Length];
    private readonly int[] _tries = new int[optimiser.Problem.Pairs.Length];

    // The opposite side, and the two in between.
    private static ReadOnlySpan<double> TurnsRad => [Math.PI, Math.PI / 2, -Math.PI / 2];

    public void Clear()
    {
        Array.Clear(_passes);
        Array.Clear(_tries);
    }

    /// <summary>Takes the optimiser's solution as the best path. If it follows a new route, every pass is tried again.</summary>
    public void TakeAsBest(bool isNewRoute)
    {
        _basis.Save();
        for (int pair = 0; pair < _passes.Length; pair++)
        {
            (Pass pass, double greatest) = (default, 0);
            for (int step = 1; step <= optimiser.Path.Grid.Steps; step++)
            {
                double multiplier = optimiser.PlaneMultiplier(pair, step);
                pass = new(pass.Price + multiplier, multiplier > greatest ? step : pass.Step);
                greatest = Math.Max(greatest, multiplier);
            }

            (_passes[pair], _tries[pair]) = (pass, isNewRoute ? 0 : _tries[pair]);
        }
    }

    /// <summary>Writes the next detour into the optimiser, the costliest pass first; false if none is left to try.</summary>
    public bool TryNext(FlightPath best)
    {
        (int chosen, double highest) = (-1, 0);
        for (int pair = 0; pair < _passes.Length; pair++)
        {
            double priority = _tries[pair] < TurnsRad.Length ? _passes[pair].Price / (1 + _tries[pair]) : 0;
            (chosen, highest) = priority > highest ? (pair, priority) : (chosen, highest);
        }

        if (chosen >= 0)
        {
            optimiser.Path.CopyFrom(best);
            Turn(optimiser.Problem.Pairs[chosen], _passes[chosen].Step, TurnsRad[_tries[chosen]++]);
            _basis.Restore();
        }

        return chosen >= 0;
    }

    // Rotates the pair's separation at the pass about its line of approach. The shift fades out towards each end of the leg that
    // is fixed.
    private void Turn(Pair pair, int passStep, double angleRad)
    {
        FlightPath path = optimiser.Path;
        int steps = path.Grid.Steps;
        Vector3D closestM = path.SeparationM(pair, passStep);
        Vector3D approachM =
            path.SeparationM(pair, Math.Min(passStep + 2, steps)) - path.SeparationM(pair, Math.Max(passStep - 2, 0));
        Vector3D across = approachM.Cross(closestM) is { Length: > 0 } normal ? normal.Normalised() : Vector3D.Unit(0);
        (double sine, double cosine) = Elementary.SinCos(angleRad);
        Vector3D shiftM = ((cosine - 1) * closestM) + (sine * closestM.Length * across);

        LegSatellite[] parts = optimiser.Leg.Satellites;
        double firstShare = parts[pair.First].IsPowered == parts[pair.Second].IsPowered ? 0.5
            : parts[pair.First].IsPowered ? 1
            : 0;
        bool endsFree = !optimiser.Leg.HasTargets;
        for (int step = 1; step <= steps; step++)
        {
            double nearness =
                step <= passStep ? (double)step / passStep : endsFree ? 1 : (double)(steps - step) / (steps - passStep);
            double weight = Elementary.Sin(nearness * Math.PI / 2);
            path.PositionsM(step)[pair.First] -= firstShare * weight * shiftM;
            path.PositionsM(step)[pair.Second] += (1 - firstShare) * weight * shiftM;
        }
    }

    /// <summary>The cost of one more metre of a pair's keep-out, and the step with the largest multiplier.</summary>
    private readonly record struct Pass(double Price, int Step);
}
