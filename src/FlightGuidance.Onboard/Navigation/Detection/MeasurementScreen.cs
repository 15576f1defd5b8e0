namespace FlightGuidance.Onboard.Navigation;

/// <summary>
/// Decides which of a second's measurements a filter takes in. Where only differences are measured, each member is compared
/// with those that agree with each other, so that one bad measurement is held against its own satellite alone.
/// </summary>
internal sealed class MeasurementScreen
{
    private readonly RelativeFilter _filter;
    private readonly bool _onlyDifferences;
    private readonly double _meanMotionRadps;
    private readonly MeasurementGate[] _gates;
    private readonly Admission[] _admissions;
    private readonly Innovation[] _innovations;
    private readonly bool[] _agrees;
    private readonly double[] _contrast;
    private int _agreeing;

    public MeasurementScreen(RelativeFilter filter, bool onlyDifferences, FaultSettings settings, double meanMotionRadps)
    {
        (_filter, _onlyDifferences, _meanMotionRadps) = (filter, onlyDifferences, meanMotionRadps);
        (_gates, _admissions) = (new MeasurementGate[filter.Count], new Admission[filter.Count]);
        (_innovations, _agrees, _contrast) = (new Innovation[filter.Count], new bool[filter.Count], new double[filter.Count]);
        for (int member = 0; member < filter.Count; member++)
        {
            _gates[member] = new(settings, meanMotionRadps);
        }
    }

    /// <summary>The two members of a lone baseline, each of whose residuals is the other's, negated.</summary>
    public (int First, int Second)? LonePair { get; private set; }

    private (int First, int Second) AgreeingPair => (_agrees.AsSpan().IndexOf(true), _agrees.AsSpan().LastIndexOf(true));

    public Admission this[int member] => _admissions[member];

    /// <summary>The admission that a member's residual shares: its own, or that of the doubted end of a lone baseline.</summary>
    public Admission AdmissionOfResidual(int member) =>
        !_onlyDifferences || !_agrees[member] || _agreeing > 1 ? _admissions[member]
        : LonePair is var (first, second) ? _admissions[first + second - member]
        : Admission.Ignore;

    public MeasurementGate Gate(int member) => _gates[member];

    public ref readonly Innovation InnovationOf(int member) => ref _innovations[member];

    /// <summary>Judges each measurement, and updates the filter with those that pass.</summary>
    /// <param name="measurements">Where only differences are measured, either none has a position or at least two have.</param>
    /// <param name="thrusts">What each member's thrusters can do.</param>
    /// <param name="loneDatum">The member that counts as measured although it has no position, or -1.</param>
    public void ScreenAndUpdate(
        ReadOnlySpan<PositionMeasurement> measurements, ReadOnlySpan<ExpectedThrust> thrusts, int loneDatum)
    {
        int agreeing = _agreeing = FindAgreement(measurements);
        double mostOfAllMps2 = 0;
        foreach (ref readonly ExpectedThrust thrust in thrusts)
        {
            mostOfAllMps2 = Math.Max(mostOfAllMps2, thrust.MaxAccelerationMps2);
        }

        for (int member = 0; member < _gates.Length; member++)
        {
            bool isAlone = _onlyDifferences && agreeing == 1 && _agrees[member];
            double mostMps2 = agreeing == 1 ? mostOfAllMps2 : thrusts[member].MaxAccelerationMps2;
            double ratePerS = Math.Max(2.0 / Math.Max(_gates[member].GapS, 1), _meanMotionRadps);
            _admissions[member] = measurements[member].PositionM is null ? _gates[member].Skip(member == loneDatum)
                : isAlone ? _gates[member].AdmitAsReference(_innovations[member].ResidualM)
                : _gates[member].Judge(_innovations[member], mostMps2);
            if (_admissions[member] == Admission.Reacquire)
            {
                _filter.Reacquire(member, _innovations[member].ResidualM, ratePerS);
            }
        }

        Update(measurements);
    }

    // Drops the most surprising member until those that are left agree, and returns their number.
    private int FindAgreement(ReadOnlySpan<PositionMeasurement> measurements)
    {
        int agreeing = 0;
        for (int member = 0; member < _gates.Length; member++)
        {
            _agrees[member] = measurements[member].PositionM is not null;
            agreeing += _agrees[member] ? 1 : 0;
        }

        LonePair = _onlyDifferences && agreeing == 2 ? AgreeingPair : null;
        for (; ; agreeing--)
        {
            int worst = CompareAll(measurements, agreeing);
            if (worst < 0 || !_onlyDifferences || agreeing == 1)
            {
                return agreeing;
            }

            _agrees[agreeing == 2 ? LessTrusted(AgreeingPair, measurements) : worst] = false;
        }
    }

    // Returns the agreeing member with the largest surprise, or -1. The last one left keeps its last comparison.
    private int CompareAll(ReadOnlySpan<PositionMeasurement> measurements, int agreeing)
    {
        (int worst, double largestM) = (-1, 0);
        for (int member = 0; member < _gates.Length; member++)
        {
            if (measurements[member].PositionM is null || (_onlyDifferences && agreeing == 1 && _agrees[member]))
            {
                continue;
            }

            _innovations[member] = _filter.Compare(ContrastWithOthers(member), measurements);
            double sizeM =
                _agrees[member] && _gates[member].IsSurprise(_innovations[member]) ? _innovations[member].ResidualM.Length : 0;
            (worst, largestM) = sizeM > largestM ? (member, sizeM) : (worst, largestM);
        }

        return worst;
    }

    // One that is back from an outage, or already doubted, or whose fixes have moved with the baseline.
    private int LessTrusted((int, int) pair, ReadOnlySpan<PositionMeasurement> measurements)
    {
        (int first, int second) = pair;
        (MeasurementGate one, MeasurementGate other) = (_gates[first], _gates[second]);
        double evidence = _innovations[first].ResidualM.Dot(measurements[first].FixShiftPerM + measurements[second].FixShiftPerM);
        bool firstIsLess = one.IsRejecting != other.IsRejecting ? one.IsRejecting
            : one.FollowsOutage != other.FollowsOutage ? one.FollowsOutage
            : evidence > 0;
        return firstIsLess ? first : second;
    }

    // A member whose own position is doubtful counts for little in the others' mean.
    private ReadOnlySpan<double> ContrastWithOthers(int member)
    {
        double sum = 0;
        for (int other = 0; other < _contrast.Length; other++)
        {
            bool counts = other != member && _agrees[other];
            _contrast[other] = counts ? 1 / ((_filter.NoiseM * _filter.NoiseM) + _filter.PositionVarianceM2(other)) : 0;
            sum += _contrast[other];
        }

        for (int other = 0; other < _contrast.Length; other++)
        {
            _contrast[other] = other == member ? 1 : -_contrast[other] / sum;
        }

        return _contrast;
    }

    // Each member against the mean of those before it: these contrasts have independent noise, and hold all that is measured.
    private void Update(ReadOnlySpan<PositionMeasurement> measurements)
    {
        int before = 0;
        for (int member = 0; member < _contrast.Length; member++)
        {
            if (!IsUsed(member))
            {
                continue;
            }

            for (int other = 0; other < _contrast.Length; other++)
            {
                _contrast[other] = other == member ? 1 : other < member && IsUsed(other) ? -1.0 / before : 0;
            }

            if (before++ > 0 || !_onlyDifferences)
            {
                _filter.Update(_contrast, measurements);
            }
        }
    }

    private bool IsUsed(int member) => _admissions[member] is Admission.Use or Admission.Reacquire;
}
