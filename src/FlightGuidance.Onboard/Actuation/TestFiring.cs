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

    /// <summary>Where a steered thruster turns to while the test is still idle.</summary>
    public static Vector3D NextBurnBody(in TestProgress test) => test.ElapsedS < test.PhaseS ? Vector3D.Unit(test.Axis) : default;

    /// <summary>A whole impulse on the thruster that lies nearest to a direction, and in its sense.</summary>
    public static Vector3D IsolationPushBodyNs(Vector3D directionBody, BodyAxes fittedAxes, double impulseNs)
    {
        Vector3D shares = directionBody.Times(fittedAxes.Indicator()).Magnitudes();
        int axis = shares.X > Math.Max(shares.Y, shares.Z) ? 0 : shares.Y > shares.Z ? 1 : 2;
        return Math.CopySign(impulseNs, directionBody[axis]) * Vector3D.Unit(axis);
    }

    private static double NetFiringS(in TestProgress test, double elapsedS) =>
        Math.Max(0, test.PhaseS - Math.Abs(elapsedS - (2 * test.PhaseS)));
}
