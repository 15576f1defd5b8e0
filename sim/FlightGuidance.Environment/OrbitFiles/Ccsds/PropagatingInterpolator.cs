using FlightGuidance.Astrodynamics;
using FlightGuidance.SpaceEnvironment.Forces;
using FlightGuidance.SpaceEnvironment.OrbitFiles.Objects;
using FlightGuidance.SpaceEnvironment.Time;

namespace FlightGuidance.SpaceEnvironment.OrbitFiles.Ccsds;

/// <summary>
/// Interpolates between two states. The earlier state is propagated under gravity, and its miss of the later state is spread
/// over the interval by a cubic Hermite polynomial. Unlike a polynomial through the states themselves, this stays accurate when
/// the states are a good part of an orbit apart.
/// </summary>
internal sealed class PropagatingInterpolator
{
    private readonly Func<double, InertialState> _coast;
    private readonly Vector3D _positionMissM;
    private readonly Vector3D _velocityMissMps;

    private PropagatingInterpolator(Func<double, InertialState> coast, in InertialState end, double spanS)
    {
        InertialState reached = coast(spanS);
        _coast = coast;
        _positionMissM = end.PositionM - reached.PositionM;
        _velocityMissMps = end.VelocityMps - reached.VelocityMps;
        SpanS = spanS;
    }

    public double SpanS { get; }

    /// <summary>The larger of the two misses when each state is propagated to the time of the other.</summary>
    public double MismatchM => Math.Max(_positionMissM.Length, (_positionMissM - (SpanS * _velocityMissMps)).Length);

    /// <summary>A file does not say what forces made it, so this takes the field that joins the states best.</summary>
    public static PropagatingInterpolator Between(
        Instant time, InertialState start, in InertialState end, double spanS, OrbitFileSettings settings)
    {
        const double ExactM = 1e-3;
        FormationTruth Egm96(int degree)
        {
            IForce[] forces = [new Geopotential(degree), new SunAndMoonGravity()];
            return new(new(Geopotential.PointMass), start, [], [], new(new(time, settings.Orientation(time)), forces, []));
        }

        Func<double, InertialState>[] others =
        [
            durationS => Coast(start, settings.Gravity with { J2 = 0 }, durationS),
            durationS => Coast(new(new(settings.Gravity, ZonalGravity.Egm96J3, ZonalGravity.Egm96J4), start, [], []), durationS),
            durationS => Coast(Egm96(Geopotential.HighestDegree), durationS),
            durationS => Coast(Egm96(settings.GravityDegree), durationS),
        ];
        var best = new PropagatingInterpolator(durationS => Coast(start, settings.Gravity, durationS), end, spanS);
        for (int model = 0; model < others.Length && best.MismatchM > ExactM; model++)
        {
            var other = new PropagatingInterpolator(others[model], end, spanS);
            best = other.MismatchM < best.MismatchM ? other : best;
        }

        return best;
    }

    public InertialState StateAt(double elapsedS)
    {
        InertialState coasted = _coast(elapsedS);
        double share = elapsedS / SpanS;
        Vector3D position = ((3 - (2 * share)) * _positionMissM) + ((share - 1) * SpanS * _velocityMissMps);
        Vector3D velocity = (6 * (1 - share) / SpanS * _positionMissM) + (((3 * share) - 2) * _velocityMissMps);
        return new(coasted.PositionM + (share * share * position), coasted.VelocityMps + (share * velocity));
    }

    /// <summary>The cubic's error if the miss came all at once, from an impulse or a jump, instead of a steady force.</summary>
    public double UncertaintyM(double elapsedS)
    {
        double share = elapsedS / SpanS;
        double jumpM = (_positionMissM - (SpanS / 2 * _velocityMissMps)).Length;
        return 4 * share * (1 - share) * ((jumpM / 2) + (SpanS * _velocityMissMps.Length / 8));
    }

    private static InertialState Coast(InertialState state, in GravityField gravity, double durationS)
    {
        const double LongestStepS = 2;
        int steps = (int)Math.Ceiling(durationS / LongestStepS);
        for (int step = 0; step < steps; step++)
        {
            state = new OrbitArc(state, gravity, durationS / steps).End;
        }

        return state;
    }

    private static InertialState Coast(FormationTruth truth, double durationS)
    {
        const double LongestStepS = 5;
        int steps = (int)Math.Ceiling(durationS / LongestStepS);
        for (int step = 0; step < steps; step++)
        {
            truth.Advance(durationS / steps, []);
        }

        return truth.Reference;
    }
}
