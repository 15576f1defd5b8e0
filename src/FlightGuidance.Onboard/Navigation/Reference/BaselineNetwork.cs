namespace FlightGuidance.Onboard.Navigation;

/// <summary>Turns the baselines of any set of pairs into one position for each satellite, apart from a common vector.</summary>
internal sealed class BaselineNetwork(int satellites, double longestM)
{
    // One sweep is exact for all pairs, and none is needed for a star or a chain.
    private const int Sweeps = 3;

    private readonly int[] _clusters = new int[satellites];
    private readonly int[] _degrees = new int[satellites];
    private readonly Vector3D[] _positionsM = new Vector3D[satellites];
    private readonly Vector3D[] _misclosuresM = new Vector3D[satellites];
    private int _largest;

    /// <summary>The age of the youngest usable baselines, which are the ones that count.</summary>
    public int AgeS { get; private set; }

    /// <summary>On inertial axes; null for a satellite outside the largest connected set.</summary>
    public Vector3D? PositionM(int satellite) =>
        _clusters[satellite] == _largest && _degrees[satellite] > 0 ? _positionsM[satellite] : null;

    public bool IsUsable(in Baseline baseline) =>
        baseline.From != baseline.To && (uint)baseline.From < satellites && (uint)baseline.To < satellites
        && baseline.AgeS is >= 0 and <= SatelliteReading.MostAgeS && baseline.InertialM.Length < longestM;

    public void Solve(ReadOnlySpan<Baseline> baselines)
    {
        AgeS = SatelliteReading.MostAgeS;
        foreach (ref readonly Baseline baseline in baselines)
        {
            AgeS = IsUsable(baseline) ? Math.Min(AgeS, baseline.AgeS) : AgeS;
        }

        for (int satellite = 0; satellite < satellites; satellite++)
        {
            (_clusters[satellite], _degrees[satellite], _positionsM[satellite]) = (satellite, 0, default);
        }

        bool hasLoops = false;
        foreach (ref readonly Baseline baseline in baselines)
        {
            hasLoops |= Counts(baseline) && !TryJoin(baseline);
        }

        for (int sweep = 0; hasLoops && sweep < Sweeps; sweep++)
        {
            ShareMisclosures(baselines);
        }

        _largest = 0;
        for (int cluster = 1; cluster < satellites; cluster++)
        {
            _largest = _clusters.AsSpan().Count(cluster) > _clusters.AsSpan().Count(_largest) ? cluster : _largest;
        }
    }

    private bool Counts(in Baseline baseline) => baseline.AgeS == AgeS && IsUsable(baseline);

    private Vector3D MisclosureM(in Baseline baseline) =>
        baseline.InertialM - (_positionsM[baseline.To] - _positionsM[baseline.From]);

    // Moves the far end's set so that the baseline holds; false if both ends are in one set already.
    private bool TryJoin(in Baseline baseline)
    {
        _degrees[baseline.From]++;
        _degrees[baseline.To]++;
        (int near, int far, Vector3D shiftM) = (_clusters[baseline.From], _clusters[baseline.To], MisclosureM(baseline));
        for (int satellite = 0; satellite < satellites && near != far; satellite++)
        {
            if (_clusters[satellite] == far)
            {
                (_clusters[satellite], _positionsM[satellite]) = (near, _positionsM[satellite] + shiftM);
            }
        }

        return near != far;
    }

    // A step towards the least-squares fit.
    private void ShareMisclosures(ReadOnlySpan<Baseline> baselines)
    {
        Array.Clear(_misclosuresM);
        foreach (ref readonly Baseline baseline in baselines)
        {
            if (Counts(baseline))
            {
                _misclosuresM[baseline.To] += MisclosureM(baseline);
                _misclosuresM[baseline.From] -= MisclosureM(baseline);
            }
        }

        for (int satellite = 0; satellite < satellites; satellite++)
        {
            _positionsM[satellite] += _misclosuresM[satellite] / (_degrees[satellite] + 1);
        }
    }
}
