using static FlightGuidance.Onboard.Navigation.FilterStates;

namespace FlightGuidance.Onboard.Navigation;

/// <summary>
/// Decides which of a second's measurements a filter takes in, and updates the filter with them. Where only differences are
/// measured, each member is compared with those that agree with each other, so that a bad measurement is held against its own
/// satellite alone.
/// </summary>
internal sealed class MeasurementScreen
{
    private readonly RelativeFilter _filter;
    private readonly PositionSensorModel _sensors;
    private readonly bool _onlyDifferences;
    private readonly double _meanMotionRadps;
    private readonly MeasurementGate[] _gates;
    private readonly Admission[] _admissions;
    private readonly Innovation[] _innovations;
    private readonly int?[] _partners;
    private readonly bool[] _isLoneReference;
    private readonly int[] _cluster;

    // Each member's weight in the mean that the others are compared with; zero for a member that disagrees with the rest.
    private readonly double[] _weights;

    public MeasurementScreen(
        RelativeFilter filter, bool onlyDifferences, FlightConfiguration configuration, double meanMotionRadps)
    {
        int count = filter.Count;
        (_filter, _sensors) = (filter, new(filter, onlyDifferences));
        (_onlyDifferences, _meanMotionRadps) = (onlyDifferences, meanMotionRadps);
        (_gates, _admissions, _innovations) = (new MeasurementGate[count], new Admission[count], new Innovation[count]);
        (_partners, _isLoneReference, _cluster, _weights) = (new int?[count], new bool[count], new int[count], new double[count]);
        foreach (ref MeasurementGate gate in _gates.AsSpan())
        {
            gate = new(configuration, meanMotionRadps);
        }
    }

    public Admission this[int member] => _admissions[member];

    /// <summary>
    /// The other end, if a member was measured by a lone baseline. Each end's residual is the other's, negated.
    /// </summary>
    public int? LonePartnerOf(int member) => _partners[member];

    /// <summary>
    /// What may be done with a member's innovation. A member that the others were judged against, and found to disagree with, has
    /// no innovation of its own, unless it is one end of a lone baseline and so shares that of the other end.
    /// </summary>
    public Admission AdmissionOfInnovation(int member) => !_isLoneReference[member] ? _admissions[member]
        : _partners[member] is { } partner ? _admissions[partner]
        : Admission.Absent;

    public MeasurementGate Gate(int member) => _gates[member];

    public ref readonly Innovation InnovationOf(int member) => ref _innovations[member];

    /// <summary>Judges each measurement, and updates the filter with those that pass.</summary>
    /// <param name="measurements">Where only differences are measured, each cluster has at least two.</param>
    /// <param name="thrusts">What each member's thrusters can do.</param>
    /// <param name="loneDatum">The member that counts as measured although it has no position, or -1.</param>
    public void ScreenAndUpdate(
        ReadOnlySpan<PositionMeasurement> measurements, ReadOnlySpan<ExpectedThrust> thrusts, int loneDatum)
    {
        Array.Clear(_admissions);
        Array.Clear(_partners);
        Array.Clear(_isLoneReference);
        for (int member = 0; member < _gates.Length; member++)
        {
            if (measurements[member].ResidualM is null)
            {
                _gates[member].Skip(member == loneDatum);
            }
            else if (_admissions[member] == Admission.Absent)
            {
                ScreenCluster(ClusterFrom(member, measurements), measurements, thrusts);
            }
        }
    }

    private Span<int> ClusterFrom(int first, ReadOnlySpan<PositionMeasurement> measurements)
    {
        int count = 0;
        for (int member = first; member < measurements.Length; member++)
        {
            if (measurements[member].ResidualM is not null && measurements[member].Cluster == measurements[first].Cluster)
            {
                _cluster[count++] = member;
            }
        }

        return _cluster.AsSpan(0, count);
    }

    private void ScreenCluster(
        Span<int> members, ReadOnlySpan<PositionMeasurement> measurements, ReadOnlySpan<ExpectedThrust> thrusts)
    {
        if (_onlyDifferences && members is [var first, var second])
        {
            (_partners[first], _partners[second]) = (second, first);
        }

        CompareAll(members, measurements, thrusts);
        if (RestartAcquisitions(members))
        {
            CompareAll(members, measurements, thrusts);
        }

        bool oneIsLeft = _onlyDifferences && DropUntilTheRestAgree(members, measurements, thrusts) == 1;
        double mostOfAllMps2 = 0;
        foreach (int member in members)
        {
            mostOfAllMps2 = Math.Max(mostOfAllMps2, thrusts[member].MaxAccelerationMps2);
        }

        int used = 0;
        foreach (int member in members)
        {
            double gapS = _gates[member].GapS;
            _isLoneReference[member] = oneIsLeft && _weights[member] > 0;
            _admissions[member] = _isLoneReference[member]
                ? _gates[member].AdmitAsReference(_innovations[member].ResidualM)
                : _gates[member].Judge(_innovations[member], oneIsLeft ? mostOfAllMps2 : thrusts[member].MaxAccelerationMps2);
            if (_admissions[member] == Admission.Reacquire)
            {
                InflateByMiss(member, gapS);
            }

            if (_admissions[member] is Admission.Use or Admission.Reacquire)
            {
                members[used++] = member;
            }
        }

        _sensors.Update(members[..used], measurements);
    }

    // A member whose own position or sensor is uncertain counts for little in the others' mean.
    private void CompareAll(
        ReadOnlySpan<int> members, ReadOnlySpan<PositionMeasurement> measurements, ReadOnlySpan<ExpectedThrust> thrusts)
    {
        foreach (int member in members)
        {
            ref readonly NoiseLevels noise = ref _filter.Noise(member);
            _weights[member] =
                1 / (noise.WhiteM2 + (noise.BiasRateM2ps * NavigationTuning.UnnoticedS) + _filter.MeanVariance(member, Position));
        }

        _sensors.Compare(members, _weights, measurements, thrusts, _innovations);
    }

    // During acquisition the measurement is always right. If that was a glitch, the next measurements undo it in the same way.
    private bool RestartAcquisitions(ReadOnlySpan<int> members)
    {
        bool any = false;
        foreach (int member in members)
        {
            if (_gates[member].IsAcquiring && _gates[member].IsOutlier(_innovations[member]))
            {
                InflateByMiss(member, _gates[member].GapS);
                _gates[member].RestartAcquisition();
                any = true;
            }
        }

        return any;
    }

    // The miss may have built up during the gap, as after a thruster fault, so the velocity is in doubt too.
    private void InflateByMiss(int member, double gapS)
    {
        Vector3D missM = _innovations[member].ResidualM.Length * new Vector3D(1, 1, 1);
        _filter.ShiftAndInflate(member, Position, default, missM);
        _filter.ShiftAndInflate(member, Velocity, default, Math.Max(2 / Math.Max(gapS, 1), _meanMotionRadps) * missM);
    }

    // Drops the most surprising member until those that are left agree, and returns their number.
    private int DropUntilTheRestAgree(
        ReadOnlySpan<int> members, ReadOnlySpan<PositionMeasurement> measurements, ReadOnlySpan<ExpectedThrust> thrusts)
    {
        for (int agreeing = members.Length; agreeing > 1; agreeing--)
        {
            (int worst, int another, double largestM) = (-1, -1, 0);
            foreach (int member in members)
            {
                double sizeM = _gates[member].IsSurprise(_innovations[member]) ? _innovations[member].ResidualM.Length : 0;
                (worst, largestM) = _weights[member] > 0 && sizeM > largestM ? (member, sizeM) : (worst, largestM);
            }

            if (worst < 0)
            {
                return agreeing;
            }

            foreach (int member in members)
            {
                another = _weights[member] > 0 && member != worst ? member : another;
            }

            _weights[agreeing == 2 ? LessTrusted(Math.Min(worst, another), Math.Max(worst, another), measurements) : worst] = 0;
            _sensors.Compare(members, _weights, measurements, thrusts, _innovations);
        }

        return 1;
    }

    // The member that is already being rejected, or is back from an outage, or whose fixes have moved with the baseline.
    private int LessTrusted(int first, int second, ReadOnlySpan<PositionMeasurement> measurements)
    {
        (MeasurementGate one, MeasurementGate other) = (_gates[first], _gates[second]);
        double evidence = _innovations[first].ResidualM.Dot(measurements[first].FixShiftPerM + measurements[second].FixShiftPerM);
        bool firstIsLess = one.IsRejecting != other.IsRejecting ? one.IsRejecting
            : one.FollowsOutage != other.FollowsOutage ? one.FollowsOutage
            : evidence > 0;
        return firstIsLess ? first : second;
    }
}
