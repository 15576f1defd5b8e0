using FlightGuidance.Onboard.Health;

namespace FlightGuidance.Onboard.Actuation;

/// <summary>The thrust of a test: forwards and then backwards, which leaves no delta-v.</summary>
internal static class TestFiring
{
    /// <summary>The commanded impulse over a span of time from now.</summary>
    public static Vector3D ImpulseBodyNs(in TestProgress test, double thrustN, double spanS) =>
        thrustN * (NetFiringS(test, test.ElapsedS + spanS) - NetFiringS(test, test.ElapsedS)) * Vector3D.Unit(test.Axis);

    /// <summary>The commanded impulse that the rest of a test still has to give.</summary>
    public static Vector3D OwedBodyNs(TestProgress? progress, double thrustN) =>
        progress is { } test ? ImpulseBodyNs(test, thrustN, TestProgress.Phases * test.PhaseS) : default;

    private static double NetFiringS(in TestProgress test, double elapsedS) =>
        Math.Max(0, test.PhaseS - Math.Abs(elapsedS - (2 * test.PhaseS)));
}
