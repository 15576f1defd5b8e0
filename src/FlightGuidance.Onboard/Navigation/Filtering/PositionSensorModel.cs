using FlightGuidance.Optimization;
using static FlightGuidance.Onboard.Navigation.FilterStates;

namespace FlightGuidance.Onboard.Navigation;

/// <summary>
/// Turns measured positions into the rows of a <see cref="RelativeFilter"/>. A sensor measures position + bias + offset. Where
/// only differences are measured, a row is a contrast: one member less a weighted mean of others, in which the unknown vector
/// that is common to them cancels.
/// </summary>
internal sealed class PositionSensorModel(RelativeFilter filter, bool onlyDifferences)
{
    private const int TermsPerMember = 4;

    private readonly MeasurementRow _row = new(TermsPerMember * filter.MembersPerCovariance);
    private readonly double[] _column = new double[PerSatellite * filter.MembersPerCovariance];
    private readonly double[] _correction = new double[PerSatellite * filter.Count];
    private readonly double[] _contrast = new double[filter.Count];

    // Each member's innovation as if the common vector were known.
    private readonly Innovation[] _own = new Innovation[filter.Count];

    private bool UsesContrastRows => onlyDifferences && filter.IsJoint;

    /// <summary>Finds the innovation of each chosen member.</summary>
    /// <param name="members">The members to compare, all of which are measured and in one cluster.</param>
    /// <param name="weights">
    /// By member, the weight in the mean that the others are compared with. A member with no other to compare with keeps its last
    /// innovation.
    /// </param>
    /// <param name="measurements">By member.</param>
    /// <param name="thrusts">By member.</param>
    /// <param name="innovations">By member.</param>
    public void Compare(
        ReadOnlySpan<int> members,
        ReadOnlySpan<double> weights,
        ReadOnlySpan<PositionMeasurement> measurements,
        ReadOnlySpan<ExpectedThrust> thrusts,
        Span<Innovation> innovations)
    {
        WeightedSums all = default;
        int weighted = 0;
        foreach (int member in members)
        {
            _own[member] = UsesContrastRows ? default : OwnInnovation(member, measurements, thrusts);
            innovations[member] = onlyDifferences ? innovations[member] : _own[member];
            all = all.Plus(1, weights[member], measurements[member], filter.Noise(member), _own[member]);
            weighted += weights[member] > 0 ? 1 : 0;
        }

        foreach (int member in members)
        {
            if (!onlyDifferences || weighted == (weights[member] > 0 ? 1 : 0))
            {
                continue;
            }

            ref readonly NoiseLevels noise = ref filter.Noise(member);
            ref readonly Innovation own = ref _own[member];
            WeightedSums others = all.Plus(-1, weights[member], measurements[member], noise, own);
            double perSquare = 1 / (others.Weight * others.Weight);
            double whiteM2 = noise.WhiteM2 + (perSquare * Math.Max(0, others.WhiteM2));
            Innovation compared = own with { VarianceM2 = own.VarianceM2 + (perSquare * others.VarianceM2.Magnitudes()) };
            if (UsesContrastRows)
            {
                SetContrast(member, members, weights, others.Weight);
                compared = Project(members, whiteM2, measurements, thrusts);
            }

            innovations[member] = compared with
            {
                ResidualM = measurements[member].ResidualM.GetValueOrDefault() - (others.ResidualM / others.Weight),
                WhiteM2 = whiteM2,
                BiasRateM2ps = noise.BiasRateM2ps + (perSquare * Math.Max(0, others.BiasRateM2ps)),
            };
        }
    }

    /// <summary>Updates the filter with the measurements of some members of one cluster.</summary>
    public void Update(ReadOnlySpan<int> members, ReadOnlySpan<PositionMeasurement> measurements)
    {
        if (members.Length < (onlyDifferences ? 2 : 1))
        {
            return;
        }

        Array.Clear(_correction);
        if (UsesContrastRows)
        {
            UpdateWithContrasts(members, measurements);
        }
        else
        {
            UpdateEachAlone(members, measurements);
        }

        filter.Correct(_correction);
    }

    // Each member against the precision-weighted mean of the members before it. These contrasts have independent noise, and
    // together they hold all that is measured.
    private void UpdateWithContrasts(ReadOnlySpan<int> members, ReadOnlySpan<PositionMeasurement> measurements)
    {
        double precisionPerM2 = 0;
        for (int index = 1; index < members.Length; index++)
        {
            precisionPerM2 += 1 / filter.Noise(members[index - 1]).WhiteM2;
            Vector3D residualM = default;
            foreach (int member in members[..(index + 1)])
            {
                _contrast[member] = member == members[index] ? 1 : -1 / (filter.Noise(member).WhiteM2 * precisionPerM2);
                residualM += _contrast[member] * measurements[member].ResidualM.GetValueOrDefault();
            }

            double noiseM2 = filter.Noise(members[index]).WhiteM2 + (1 / precisionPerM2);
            TakeIn(members[..(index + 1)], residualM, noiseM2, measurements, _correction);
        }
    }

    // The common vector is estimated from all members first, and then taken as known. That is exact for members that are alike.
    private void UpdateEachAlone(ReadOnlySpan<int> members, ReadOnlySpan<PositionMeasurement> measurements)
    {
        (Vector3D commonM, double precisionPerM2) = (default, 0);
        foreach (int member in members)
        {
            double weightPerM2 = 1 / (filter.Noise(member).WhiteM2 + PredictionVarianceM2(member, measurements));
            precisionPerM2 += weightPerM2;
            commonM += weightPerM2 * measurements[member].ResidualM.GetValueOrDefault();
        }

        commonM = onlyDifferences ? commonM / precisionPerM2 : default;
        foreach (int member in members)
        {
            _contrast[member] = 1;
            Vector3D residualM = measurements[member].ResidualM.GetValueOrDefault() - commonM;
            Span<double> correction = _correction.AsSpan((member * PerSatellite) - filter.FirstRowOf(member), _column.Length);
            TakeIn([member], residualM, filter.Noise(member).WhiteM2, measurements, correction);
        }
    }

    // One number for the three axes is enough for a weight, so the radial axis stands for all.
    private double PredictionVarianceM2(int member, ReadOnlySpan<PositionMeasurement> measurements)
    {
        _contrast[member] = 1;
        FillRow([member], axis: 0, noiseM2: 0, measurements);
        return filter.CovarianceOf(member).Project(_row, _column);
    }

    // The residual was found before this second's earlier rows, so their correction is taken off it.
    private void TakeIn(
        ReadOnlySpan<int> members,
        Vector3D residualM,
        double noiseM2,
        ReadOnlySpan<PositionMeasurement> measurements,
        Span<double> correction)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            FillRow(members, axis, noiseM2, measurements);
            filter.CovarianceOf(members[0]).Update(_row, _column);
            Lanes.AddScaled(correction, residualM[axis] - _row.Times(correction), _column);
        }
    }

    private Innovation OwnInnovation(
        int member, ReadOnlySpan<PositionMeasurement> measurements, ReadOnlySpan<ExpectedThrust> thrusts)
    {
        _contrast[member] = 1;
        ref readonly NoiseLevels noise = ref filter.Noise(member);
        return Project([member], noise.WhiteM2, measurements, thrusts) with
        {
            ResidualM = measurements[member].ResidualM.GetValueOrDefault(),
            WhiteM2 = noise.WhiteM2,
            BiasRateM2ps = noise.BiasRateM2ps,
        };
    }

    private void SetContrast(int own, ReadOnlySpan<int> members, ReadOnlySpan<double> weights, double othersWeight)
    {
        foreach (int member in members)
        {
            _contrast[member] = member == own ? 1 : -weights[member] / othersWeight;
        }
    }

    // The variance of the present contrast's innovation, and what an update would do to the same contrast of each state.
    private Innovation Project(
        ReadOnlySpan<int> members, double noiseM2, ReadOnlySpan<PositionMeasurement> measurements,
        ReadOnlySpan<ExpectedThrust> thrusts)
    {
        Span<double> variancesM2 = stackalloc double[3];
        Span<AxisGains> gains = stackalloc AxisGains[3];
        for (int axis = 0; axis < 3; axis++)
        {
            FillRow(members, axis, noiseM2, measurements);
            variancesM2[axis] = filter.CovarianceOf(members[0]).Project(_row, _column);
            foreach (int member in members)
            {
                ReadOnlySpan<double> cross = _column.AsSpan(filter.FirstRowOf(member), PerSatellite);
                gains[axis] = gains[axis].Plus(
                    _contrast[member] / variancesM2[axis], cross, axis, measurements[member].AgeS, thrusts[member]);
            }
        }

        return new(default, new(variancesM2[0], variancesM2[1], variancesM2[2]))
        {
            Gains = new(
                new(gains[0].Position, gains[1].Position, gains[2].Position),
                new(gains[0].Velocity, gains[1].Velocity, gains[2].Velocity),
                new(gains[0].Acceleration, gains[1].Acceleration, gains[2].Acceleration),
                new(gains[0].Bias, gains[1].Bias, gains[2].Bias),
                new(gains[0].Offset, gains[1].Offset, gains[2].Offset)),
        };
    }

    // A measurement of age t sees the position less t times the velocity.
    private void FillRow(ReadOnlySpan<int> members, int axis, double noiseM2, ReadOnlySpan<PositionMeasurement> measurements)
    {
        _row.Begin(noiseM2);
        foreach (int member in members)
        {
            (int first, double share) = (filter.FirstRowOf(member) + axis, _contrast[member]);
            _row.Add(first + Position, share);
            _row.Add(first + Velocity, -measurements[member].AgeS * share);
            _row.Add(first + Bias, share);
            _row.Add(first + Offset, filter.CovarianceOf(member)[first + Offset, first + Offset] > 0 ? share : 0);
        }
    }

    /// <summary>The gains on one axis. That of the position is for the time of the measurement.</summary>
    private readonly record struct AxisGains(double Position, double Velocity, double Acceleration, double Bias, double Offset)
    {
        public AxisGains Plus(double share, ReadOnlySpan<double> cross, int axis, double ageS, in ExpectedThrust thrust)
        {
            Vector3D body = (thrust.BodyMps2.X * TripleOf(cross, Thrust)) + (thrust.BodyMps2.Y * TripleOf(cross, Thrust + 3))
                + (thrust.BodyMps2.Z * TripleOf(cross, Thrust + 6));
            return new(
                Position + (share * (cross[FilterStates.Position + axis] - (ageS * cross[FilterStates.Velocity + axis]))),
                Velocity + (share * cross[FilterStates.Velocity + axis]),
                Acceleration + (share * (cross[Disturbance + axis] + thrust.Attitude.ToRtn(body)[axis])),
                Bias + (share * cross[FilterStates.Bias + axis]),
                Offset + (share * cross[FilterStates.Offset + axis]));
        }

        private static Vector3D TripleOf(ReadOnlySpan<double> states, int first) =>
            new(states[first], states[first + 1], states[first + 2]);
    }

    /// <summary>Σ w and Σ w · residual over members, and Σ w² times each of their variances.</summary>
    private readonly record struct WeightedSums(
        double Weight, Vector3D ResidualM, double WhiteM2, double BiasRateM2ps, Vector3D VarianceM2)
    {
        public WeightedSums Plus(
            double sign, double weight, in PositionMeasurement measurement, in NoiseLevels noise, in Innovation own)
        {
            double square = sign * weight * weight;
            return new(
                Weight + (sign * weight),
                ResidualM + (sign * weight * measurement.ResidualM.GetValueOrDefault()),
                WhiteM2 + (square * noise.WhiteM2),
                BiasRateM2ps + (square * noise.BiasRateM2ps),
                VarianceM2 + (square * own.VarianceM2));
        }
    }
}
