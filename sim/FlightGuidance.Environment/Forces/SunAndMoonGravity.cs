using FlightGuidance.Astrodynamics;
using FlightGuidance.SpaceEnvironment.Earth;

namespace FlightGuidance.SpaceEnvironment.Forces;

/// <summary>The pull of the Sun and the Moon as point masses, less their pull on the Earth.</summary>
internal sealed class SunAndMoonGravity : IForce
{
    private const double SunMuM3ps2 = 1.32712440018e20;
    private const double MoonMuM3ps2 = 4.902800066e12;

    public void AddTo(Span<Vector3D> accelerationsMps2, ReadOnlySpan<ForceTarget> targets, in CelestialState celestial)
    {
        Vector3D earthMps2 = PullMps2(celestial, default);
        for (int target = 0; target < targets.Length; target++)
        {
            accelerationsMps2[target] += PullMps2(celestial, targets[target].PositionM) - earthMps2;
        }
    }

    private static Vector3D PullMps2(in CelestialState celestial, Vector3D positionM) =>
        PullMps2(SunMuM3ps2, celestial.SunM - positionM) + PullMps2(MoonMuM3ps2, celestial.MoonM - positionM);

    private static Vector3D PullMps2(double muM3ps2, Vector3D towardsM)
    {
        double square = towardsM.Dot(towardsM);
        return muM3ps2 / (square * Math.Sqrt(square)) * towardsM;
    }
}
