namespace FlightGuidance.Onboard.Navigation;

/// <summary>A baseline less its prediction, on the RTN axes of its own time.</summary>
/// <param name="From">The index of one satellite.</param>
/// <param name="To">The index of another.</param>
/// <param name="ResidualM">The residual of the position of the second less that of the first.</param>
/// <param name="AgeS">How long ago it was measured.</param>
/// <param name="AnnouncedVarianceM2">The variance on each axis of the whole baseline, if the receivers gave any.</param>
internal readonly record struct BaselineResidual(int From, int To, Vector3D ResidualM, double AgeS, double? AnnouncedVarianceM2);

/// <summary>
/// Turns the residuals of any baselines, in any order, into one residual for each satellite by weighted least squares. Those of a
/// connected cluster are all off by one unknown vector. A residual changes only as fast as the estimate's error does, so
/// baselines of different ages combine. The work is proportional to the number of baselines.
/// </summary>
/// <param name="satellites">Their number.</param>
/// <param name="endVarianceM2">The declared variance of one end of a baseline.</param>
internal sealed class BaselineNetwork(int satellites, double endVarianceM2)
{
    // The start is exact for a star or a chain, and one step for all pairs. More steps serve unequal weights and sparse loops.
    private const int MostSteps = 8;

    private readonly Node[] _nodes = new Node[satellites];

    /// <summary>What the last <see cref="Solve"/> found of a satellite.</summary>
    public PositionMeasurement this[int satellite]
    {
        get
        {
            ref readonly Node node = ref _nodes[satellite];
            return node.WeightPerM2 == 0 ? default : new(node.ResidualM, node.WeightedAgeS / node.WeightPerM2)
            {
                Cluster = node.Parent,
                AnnouncedVarianceM2 = node.IsAnnounced ? node.EndVarianceM2 : null,
            };
        }
    }

    public void Solve(ReadOnlySpan<BaselineResidual> baselines)
    {
        for (int satellite = 0; satellite < satellites; satellite++)
        {
            _nodes[satellite] =
                new() { Parent = satellite, Size = 1, HalfBestM2 = double.MaxValue, EndVarianceM2 = double.MaxValue };
        }

        bool hasLoops = false;
        foreach (ref readonly BaselineResidual baseline in baselines)
        {
            AddEnd(baseline.From, baseline);
            AddEnd(baseline.To, baseline);
            hasLoops |= !TryJoin(baseline);
        }

        for (int satellite = 0; satellite < satellites; satellite++)
        {
            Root(satellite);
        }

        ShareVariances(baselines);
        if (hasLoops)
        {
            ShareMisclosures(baselines);
        }
    }

    private double VarianceM2(in BaselineResidual baseline) =>
        Math.Max(
            baseline.AnnouncedVarianceM2 ?? (2 * endVarianceM2), 2 * NavigationTuning.LeastNoiseM * NavigationTuning.LeastNoiseM);

    private void AddEnd(int satellite, in BaselineResidual baseline)
    {
        ref Node node = ref _nodes[satellite];
        double varianceM2 = VarianceM2(baseline);
        node.WeightPerM2 += 1 / varianceM2;
        node.WeightedAgeS += baseline.AgeS / varianceM2;
        node.HalfBestM2 = Math.Min(node.HalfBestM2, varianceM2 / 2);
        node.IsAnnounced |= baseline.AnnouncedVarianceM2 is not null;
    }

    // Union-find by size. Until Root has been called, a node's residual counts from that of its parent.
    private int Root(int satellite)
    {
        ref Node node = ref _nodes[satellite];
        while (_nodes[node.Parent].Parent != node.Parent)
        {
            (node.ResidualM, node.Parent) = (node.ResidualM + _nodes[node.Parent].ResidualM, _nodes[node.Parent].Parent);
        }

        return node.Parent;
    }

    // Joins the clusters of the two ends so that the baseline holds; false if they are in one cluster already.
    private bool TryJoin(in BaselineResidual baseline)
    {
        (int from, int to) = (Root(baseline.From), Root(baseline.To));
        if (from == to)
        {
            return false;
        }

        Vector3D shiftM = MisclosureM(baseline);
        (int kept, int joined, shiftM) = _nodes[from].Size >= _nodes[to].Size ? (from, to, shiftM) : (to, from, -shiftM);
        (_nodes[joined].Parent, _nodes[joined].ResidualM) = (kept, shiftM);
        _nodes[kept].Size += _nodes[joined].Size;
        return true;
    }

    private Vector3D MisclosureM(in BaselineResidual baseline) =>
        baseline.ResidualM - (_nodes[baseline.To].ResidualM - _nodes[baseline.From].ResidualM);

    // The variance of a baseline is the sum of its ends'. An end that also has a better baseline takes less than half.
    private void ShareVariances(ReadOnlySpan<BaselineResidual> baselines)
    {
        foreach (ref readonly BaselineResidual baseline in baselines)
        {
            ref Node from = ref _nodes[baseline.From];
            ref Node to = ref _nodes[baseline.To];
            from.EndVarianceM2 = Math.Min(from.EndVarianceM2, VarianceM2(baseline) - to.HalfBestM2);
            to.EndVarianceM2 = Math.Min(to.EndVarianceM2, VarianceM2(baseline) - from.HalfBestM2);
        }
    }

    // Conjugate gradients on the normal equations, scaled by their diagonal. The three axes go side by side, as one long vector.
    private void ShareMisclosures(ReadOnlySpan<BaselineResidual> baselines)
    {
        const double SolvedShare = 1e-20;
        foreach (ref readonly BaselineResidual baseline in baselines)
        {
            Vector3D pull = MisclosureM(baseline) / VarianceM2(baseline);
            _nodes[baseline.To].Gradient += pull;
            _nodes[baseline.From].Gradient -= pull;
        }

        double firstNorm = GradientNorm();
        (double norm, double lastNorm) = (firstNorm, double.PositiveInfinity);
        for (int step = 0; step < MostSteps && norm > SolvedShare * firstNorm; step++)
        {
            foreach (ref Node node in _nodes.AsSpan())
            {
                node.Direction =
                    node.WeightPerM2 > 0 ? (node.Gradient / node.WeightPerM2) + (norm / lastNorm * node.Direction) : default;
            }

            double curvature = 0;
            foreach (ref readonly BaselineResidual baseline in baselines)
            {
                Vector3D stretch = _nodes[baseline.To].Direction - _nodes[baseline.From].Direction;
                curvature += stretch.Dot(stretch) / VarianceM2(baseline);
            }

            MoveAlongDirection(baselines, curvature > 0 ? norm / curvature : 0);
            (lastNorm, norm) = (norm, GradientNorm());
        }
    }

    private void MoveAlongDirection(ReadOnlySpan<BaselineResidual> baselines, double length)
    {
        foreach (ref Node node in _nodes.AsSpan())
        {
            node.ResidualM += length * node.Direction;
        }

        foreach (ref readonly BaselineResidual baseline in baselines)
        {
            Vector3D pull = length / VarianceM2(baseline) * (_nodes[baseline.To].Direction - _nodes[baseline.From].Direction);
            _nodes[baseline.To].Gradient -= pull;
            _nodes[baseline.From].Gradient += pull;
        }
    }

    private double GradientNorm()
    {
        double sum = 0;
        foreach (ref readonly Node node in _nodes.AsSpan())
        {
            sum += node.WeightPerM2 > 0 ? node.Gradient.Dot(node.Gradient) / node.WeightPerM2 : 0;
        }

        return sum;
    }

    private record struct Node(
        int Parent,
        int Size,
        Vector3D ResidualM,
        double WeightPerM2,
        double WeightedAgeS,
        double HalfBestM2,
        double EndVarianceM2,
        bool IsAnnounced,
        Vector3D Gradient,
        Vector3D Direction);
}
