using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Optimization;

/// <summary>
/// Lets pricing skip the pairs that are far from all their planes. Within one solve the planes do not move, so a pair that was
/// clear by some distance stays clear until its two satellites have moved that far.
/// </summary>
internal sealed class PairScreen(FuelProblem problem, Trajectory trajectory)
{
    // Tracking one satellite's movement costs what pricing one pair does, so the screen gains nothing with fewer pairs than this
    // for each satellite.
    private const int PairsPerSatellite = 3;

    private readonly int[] _watched = new int[problem.Pairs.Length];
    private readonly double[] _clearancesM = new double[problem.Pairs.Length];
    private readonly double[] _movesSquaredM2 = new double[problem.Satellites];

    private readonly Vector3D[] _lastPositionsM = new Vector3D[
        problem.Pairs.Length < PairsPerSatellite * problem.Satellites
            ? 0
            : problem.Satellites * (problem.Horizon.CapacitySteps + 1)];

    /// <summary>A lower bound on each pair's clearance. Pricing sets the entry of each pair that it prices.</summary>
    public Span<double> ClearancesM => _clearancesM;

    /// <summary>Call when the problem may have changed.</summary>
    public void Reset() => Array.Fill(_clearancesM, double.NegativeInfinity);

    /// <summary>The pairs that the latest trajectory may have brought up to a plane.</summary>
    public ReadOnlySpan<int> PairsToPrice()
    {
        MeasureMoves();
        int count = 0;
        for (int pair = 0; pair < _watched.Length; pair++)
        {
            (int first, int second) = problem.Pairs[pair];
            _clearancesM[pair] -= Math.Sqrt(_movesSquaredM2[first]) + Math.Sqrt(_movesSquaredM2[second]);
            if (!(_clearancesM[pair] > 0))
            {
                (_watched[count++], _clearancesM[pair]) = (pair, double.PositiveInfinity);
            }
        }

        return _watched.AsSpan(0, count);
    }

    private void MeasureMoves()
    {
        Array.Fill(_movesSquaredM2, _lastPositionsM.Length > 0 ? 0 : double.PositiveInfinity);
        for (int step = problem.FirstStep + 1; step <= problem.Horizon.Steps && _lastPositionsM.Length > 0; step++)
        {
            Span<Vector3D> positions = trajectory.PositionsM(step);
            Span<Vector3D> lasts = _lastPositionsM.AsSpan(step * positions.Length, positions.Length);
            for (int satellite = 0; satellite < positions.Length; satellite++)
            {
                Vector3D moveM = positions[satellite] - lasts[satellite];
                _movesSquaredM2[satellite] = Math.Max(_movesSquaredM2[satellite], moveM.Dot(moveM));
                lasts[satellite] = positions[satellite];
            }
        }
    }
}
