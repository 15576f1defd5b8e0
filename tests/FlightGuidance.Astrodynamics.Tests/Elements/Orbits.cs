using CsCheck;

namespace FlightGuidance.Astrodynamics.Tests.Elements;

/// <summary>Orbits to test on, and an integrator that shares nothing with the theories under test.</summary>
internal static class Orbits
{
    public const double CriticalInclinationDeg = 63.43494882292201;

    public static GravityField Earth => GravityField.Earth;

    /// <summary>Low and medium orbits, about half of them singular in some set of elements.</summary>
    public static Gen<KeplerianElements> Any { get; } = Gen.Select(
        Gen.Double[6.7e6, 9e6],
        Gen.OneOf(Gen.OneOfConst(0, 1e-12, 1e-3), Gen.Double[0, 0.5]),
        Gen.OneOf(Gen.OneOfConst(0, 1e-9, 0.5, CriticalInclinationDeg, 90, 179.9, 180), Gen.Double[0, 180]),
        Gen.OneOf(Gen.OneOfConst(0.0, 180, 360), Gen.Double[0, 360]).Array[3],
        (perigeeM, e, inclination, angles) => InDegrees(perigeeM / (1 - e), e, inclination, angles[0], angles[1], angles[2]));

    /// <summary>The same cases on every run.</summary>
    public static IEnumerable<T> Take<T>(this Gen<T> generator, int count)
    {
        var random = new PCG(1, 2026);
        return Enumerable.Range(0, count).Select(index => generator.Generate(random, null, out _));
    }

    public static KeplerianElements InDegrees(
        double axisM, double e, double inclination, double raan, double perigee, double anomaly) =>
        new(axisM, e, Radians(inclination), Radians(raan), Radians(perigee), Radians(anomaly));

    public static double Radians(double degrees) => double.DegreesToRadians(degrees);

    public static InertialState OsculatingState(in KeplerianElements mean) => MeanOrbit.ToInertial(mean.ToNonSingular(), Earth);

    public static InertialState Propagate(InertialState start, double durationS)
    {
        int steps = (int)Math.Ceiling(durationS / 5);
        double step = durationS / steps;
        var state = new Vector6(start.PositionM, start.VelocityMps);
        for (int index = 0; index < steps; index++)
        {
            Vector6 first = Rate(state);
            Vector6 second = Rate(state + (step / 2 * first));
            Vector6 third = Rate(state + (step / 2 * second));
            state += step / 6 * (first + (2 * second) + (2 * third) + Rate(state + (step * third)));
        }

        return new(state.Position, state.Velocity);

        static Vector6 Rate(in Vector6 state) => new(state.Velocity, Earth.AccelerationMps2(state.Position));
    }
}
