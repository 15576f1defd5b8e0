using static FlightGuidance.Onboard.Model.SafetyTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// The transition matrices of free fall in the guidance model, through a leg and beyond its end. Times count from the leg's
/// start.
/// </summary>
internal sealed class CoastTable
{
    private readonly FlightConfiguration _configuration;
    private readonly Matrix6[] _transitions;
    private readonly double _finestS;
    private int _intervals;

    public CoastTable(FlightConfiguration configuration, double longestS)
    {
        (_configuration, _finestS) = (configuration, FinestSpacingS(configuration));
        _transitions = new Matrix6[(int)Math.Min(Math.Ceiling(longestS / _finestS), MostCoastSamples) + 1];
    }

    /// <summary>The time between two samples.</summary>
    public double SpacingS { get; private set; }

    /// <summary>The spacing that follows the orbit at perigee, where the reference turns fastest.</summary>
    public static double FinestSpacingS(FlightConfiguration configuration)
    {
        InertialState orbit = configuration.ReferenceOrbit;
        double meanMotionRadps = configuration.Gravity.MeanMotionRadps(orbit);
        double axisM = Elementary.Cbrt(configuration.Gravity.MuM3ps2 / (meanMotionRadps * meanMotionRadps));
        double roundness = Math.Min(1, orbit.PositionM.Cross(orbit.VelocityMps).Length / (meanMotionRadps * axisM * axisM));
        double perigeeShare = 1 - Math.Sqrt(1 - (roundness * roundness));
        return Math.Tau / meanMotionRadps / CoastSamplesPerOrbit * perigeeShare * perigeeShare / roundness;
    }

    /// <summary>Fills the table, and returns the number of steps that were integrated.</summary>
    public int Build(InertialState reference, double durationS)
    {
        GravityField gravity = _configuration.Gravity;
        RelativeModel model = _configuration.Guidance.Model;
        double meanMotionRadps = gravity.MeanMotionRadps(reference);
        MeanRoeModel meanRoe = model == RelativeModel.MeanRoe ? new(reference, gravity) : default;
        _intervals = (int)Math.Clamp(Math.Ceiling(durationS / _finestS), 1, _transitions.Length - 1);
        SpacingS = durationS / _intervals;
        _transitions[0] = Matrix6.Identity;
        for (int sample = 0; sample < _intervals; sample++)
        {
            StepMatrices matrices = model switch
            {
                RelativeModel.J2 => StepMatrices.AlongOrbit(ref reference, gravity, SpacingS),
                RelativeModel.Hcw => StepMatrices.Hcw(meanMotionRadps, SpacingS),
                _ => StepMatrices.OfMeanRoe(meanRoe, meanMotionRadps, sample * SpacingS, SpacingS),
            };
            _transitions[sample + 1] = matrices.Transition * _transitions[sample];
        }

        return _intervals;
    }

    /// <summary>The position at a time, for a free fall from an origin state.</summary>
    public Vector3D PositionM(in Vector6 origin, double timeS)
    {
        HermiteWeights weights = WeightsAt(timeS);
        Vector6 before = _transitions[weights.Sample] * origin;
        Vector6 after = _transitions[weights.Sample + 1] * origin;
        return ((1 - weights.LaterPosition) * before.Position) + (weights.LaterPosition * after.Position)
            + (weights.EarlierVelocityS * before.Velocity) + (weights.LaterVelocityS * after.Velocity);
    }

    /// <summary>The vector c for which c · (origin state) is the position at a time, along a direction.</summary>
    public Vector6 Costate(Vector3D direction, double timeS)
    {
        HermiteWeights weights = WeightsAt(timeS);
        Vector6 ofEarlier = new((1 - weights.LaterPosition) * direction, weights.EarlierVelocityS * direction);
        Vector6 ofLater = new(weights.LaterPosition * direction, weights.LaterVelocityS * direction);
        return _transitions[weights.Sample].TransposeTimes(ofEarlier) + _transitions[weights.Sample + 1].TransposeTimes(ofLater);
    }

    /// <summary>The closest approach of a separation within a span of time, its ends included.</summary>
    public (double DistanceM, double AtS) Closest(in Vector6 origin, double fromS, double toS)
    {
        int chords = Math.Max(1, (int)Math.Ceiling((toS - fromS) / SpacingS));
        double chordS = (toS - fromS) / chords;
        (double DistanceM, double AtS) closest = (double.PositiveInfinity, fromS);
        Vector3D startM = PositionM(origin, fromS);
        for (int chord = 0; chord < chords; chord++)
        {
            Vector3D endM = PositionM(origin, fromS + ((chord + 1) * chordS));
            double fraction = Chord.NearestFraction(startM, endM);
            double atS = fromS + ((chord + fraction) * chordS);
            double distanceM = (fraction == 0 ? startM : fraction == 1 ? endM : PositionM(origin, atS)).Length;
            closest = distanceM < closest.DistanceM ? (distanceM, atS) : closest;
            startM = endM;
        }

        return closest;
    }

    /// <summary>For how long after a time a separation keeps a distance, up to a limit.</summary>
    public double TimeOutsideS(in Vector6 origin, double fromS, double limitS, double distanceM)
    {
        const int Bisections = 24;
        if (Closest(origin, fromS, fromS + limitS).DistanceM >= distanceM)
        {
            return limitS;
        }

        (double keptS, double brokenS) = (0, limitS);
        for (int bisection = 0; bisection < Bisections; bisection++)
        {
            double middleS = (keptS + brokenS) / 2;
            (keptS, brokenS) = Closest(origin, fromS + keptS, fromS + middleS).DistanceM >= distanceM
                ? (middleS, brokenS)
                : (keptS, middleS);
        }

        return keptS;
    }

    private HermiteWeights WeightsAt(double timeS)
    {
        int sample = (int)Math.Clamp(timeS / SpacingS, 0, _intervals - 1);
        double fraction = (timeS / SpacingS) - sample;
        double rest = 1 - fraction;
        double bowS = SpacingS * fraction * rest;
        return new(sample, fraction * fraction * (1 + (2 * rest)), bowS * rest, -bowS * fraction);
    }

    /// <summary>The weights of the cubic Hermite interpolation between two samples.</summary>
    private readonly record struct HermiteWeights(
        int Sample, double LaterPosition, double EarlierVelocityS, double LaterVelocityS);
}
