using FlightGuidance.Onboard.Navigation;
using static FlightGuidance.Onboard.Model.SuccessionTuning;

namespace FlightGuidance.Onboard.Succession;

/// <summary>One satellite of a pair, as it was when the two last heard each other.</summary>
/// <param name="EmptyEscape">Its escape, as yet with no burns.</param>
/// <param name="MassKg">Its mass.</param>
/// <param name="LagS">How far its thrust lags behind a demand that comes with no warning.</param>
internal readonly record struct EscapingSatellite(AgreedEscape EmptyEscape, double MassKg, double LagS);

/// <summary>Two burns. The default value is none.</summary>
/// <param name="First">The sign of the first one's thrust on each body axis.</param>
/// <param name="Second">The sign of the second burn's thrust on each body axis.</param>
/// <param name="Switch">The index, in the table of burn lengths, of the time at which the second burn begins.</param>
/// <param name="End">The index, in the same table, of the time at which the second burn ends.</param>
/// <param name="PriceM">The option's fuel, expressed as the clearance that it is worth.</param>
/// <param name="LeastM">The least distance to any other satellite that drifts, capped at the wanted clearance.</param>
internal readonly record struct EscapeOption(
    Vector3D First, Vector3D Second, int Switch, int End, double PriceM = 0, double LeastM = 0)
{
    public double MeritM => LeastM - PriceM;
}

/// <summary>
/// The escapes that one satellite could fly while all others drift. The best option is kept for each first direction, length and
/// sense of drift, so that some option suits whatever the partner must do.
/// </summary>
internal sealed class EscapeOptions(FlightConfiguration configuration, EscapeForecast forecast)
{
    private const int Directions = 27;
    private const int Points = EscapeForecast.Points;

    private readonly Vector3D[] _responsesM = new Vector3D[BurnLengths * BodyAxis.Count * Points];
    private readonly Vector3D[] _pathM = new Vector3D[Points];
    private readonly Vector3D[] _noPathM = new Vector3D[Points];
    private readonly double[] _lengthsS = new double[BurnLengths];
    private readonly EscapeOption[] _options = new EscapeOption[2 * Directions * BurnLengths];
    private readonly double _longestS = LongestEscapeOrbits * new MissionScale(configuration).PeriodS;
    private EscapingSatellite _satellite;
    private double _thrustN;
    private int _count;

    public double ClearanceM { get; } =
        configuration.SphericalKeepOutM + configuration.Guidance.KeepOutMarginM + configuration.FaultManagement.EscapeMarginM;

    public ReadOnlySpan<EscapeOption> Options => _options.AsSpan(0, _count);

    public void Find(in EscapingSatellite escaper, in ThrustErrors errors, double longestMps)
    {
        (_satellite, _thrustN, _count) = (escaper, UsableThrust.OfN(configuration, escaper.EmptyEscape.Satellite), 0);

        // An option may fire on all three axes at once, which one thruster must share out.
        _thrustN /= configuration.Satellites[escaper.EmptyEscape.Satellite].HasOneThruster ? Math.Sqrt(BodyAxis.Count) : 1;
        Tabulate(errors, longestMps);
        _options[_count++] = WithLeastDistance(default, PathM(default), double.MinValue);
        for (int direction = 0; direction < Directions; direction++)
        {
            for (int end = 0; end < BurnLengths && Signs(direction) != default && IsFitted(Signs(direction)); end++)
            {
                KeepBest(Signs(direction), end);
            }
        }
    }

    /// <summary>The displacement from the drift. The buffer is reused.</summary>
    public ReadOnlySpan<Vector3D> PathM(in EscapeOption option)
    {
        Array.Clear(_pathM);
        for (int axis = 0; axis < BodyAxis.Count; axis++)
        {
            Add(option.First[axis] - option.Second[axis], Response(option.Switch, axis));
            Add(option.Second[axis], Response(option.End, axis));
        }

        return _pathM;
    }

    public AgreedEscape EscapeOf(in EscapeOption option, double leastDistanceM)
    {
        double durationS = option.First == default ? 0 : _lengthsS[option.End];
        return _satellite.EmptyEscape with
        {
            FirstBodyN = _thrustN * option.First,
            SecondBodyN = _thrustN * option.Second,
            SwitchS = Math.Min(durationS, _lengthsS[option.Switch]),
            DurationS = durationS,
            EndTick = _satellite.EmptyEscape.StartTick + (long)Math.Ceiling(durationS + (RunDownLags * _satellite.LagS)),
            LeastDistanceM = leastDistanceM,
        };
    }

    private static Vector3D Signs(int direction) => new((direction % 3) - 1, (direction / 3 % 3) - 1, (direction / 9) - 1);

    private bool IsFitted(Vector3D signs) => signs.Times(_satellite.EmptyEscape.Axes.Indicator()) == signs;

    private Span<Vector3D> Response(int length, int axis) =>
        _responsesM.AsSpan(((length * BodyAxis.Count) + axis) * Points, Points);

    private void Add(double factor, ReadOnlySpan<Vector3D> responseM)
    {
        for (int point = 0; factor != 0 && point < Points; point++)
        {
            _pathM[point] += factor * responseM[point];
        }
    }

    private void Tabulate(in ThrustErrors errors, double longestMps)
    {
        (AgreedEscape blank, double accelerationMps2) = (_satellite.EmptyEscape, _thrustN / _satellite.MassKg);
        double startS = blank.StartTick + _satellite.LagS;
        double lengthS = accelerationMps2 > 0 ? Math.Min(_longestS, longestMps / accelerationMps2) : _longestS;
        for (int length = BurnLengths - 1; length >= 0; length--, lengthS /= BurnGrowth)
        {
            _lengthsS[length] = lengthS;
            for (int axis = 0; axis < BodyAxis.Count; axis++)
            {
                Vector3D rtnMps2 = blank.Attitude.ToRtn(errors.DeliveredBodyMps2(accelerationMps2 * Vector3D.Unit(axis)));
                forecast.ComputeResponse(blank.Satellite, axis, rtnMps2, startS, startS + lengthS, Response(length, axis));
            }
        }
    }

    private void KeepBest(Vector3D first, int end)
    {
        Span<EscapeOption> best = _options.AsSpan(_count, 2);
        best.Fill(default(EscapeOption) with { LeastM = double.MinValue });
        Try(new(first, first, end, end), best);

        // The second burn takes about the last third, or the last two thirds.
        for (int change = end - 1; change >= Math.Max(0, end - 3); change -= 2)
        {
            for (int direction = 0; direction < Directions; direction++)
            {
                if (Signs(direction) is var second && second != first && second != default && IsFitted(second))
                {
                    Try(new(first, second, change, end), best);
                }
            }
        }

        foreach (EscapeOption option in best)
        {
            if (option.First != default)
            {
                _options[_count++] = option;
            }
        }
    }

    private void Try(EscapeOption option, Span<EscapeOption> bestBySense)
    {
        double burnS = (option.First.SumOfMagnitudes * _lengthsS[option.Switch])
            + (option.Second.SumOfMagnitudes * (_lengthsS[option.End] - _lengthsS[option.Switch]));
        option = option with { PriceM = LongestBurnPriceKeepOuts * configuration.SphericalKeepOutM * burnS / _lengthsS[^1] };
        ReadOnlySpan<Vector3D> pathM = PathM(option);
        ref EscapeOption best = ref bestBySense[pathM[^1].Y > pathM[^(1 + ForecastStepsPerOrbit)].Y ? 1 : 0];
        option = WithLeastDistance(option, pathM, best.MeritM + option.PriceM);
        best = option.MeritM > best.MeritM ? option : best;
    }

    private EscapeOption WithLeastDistance(in EscapeOption option, ReadOnlySpan<Vector3D> pathM, double floorM)
    {
        (int satellite, double leastM) = (_satellite.EmptyEscape.Satellite, ClearanceM);
        for (int other = 0; other < configuration.Satellites.Length && leastM >= floorM; other++)
        {
            leastM = other == satellite
                ? leastM
                : Math.Min(leastM, forecast.LeastDistanceM(satellite, pathM, other, _noPathM, floorM));
        }

        return option with { LeastM = leastM };
    }
}
