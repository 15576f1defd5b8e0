using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Loading.Checks;

/// <summary>
/// Warns of orbits whose ascending node moves erratically, because the phase of relative elements counts from the node.
/// </summary>
internal static class AscendingNodeCheck
{
    /// <summary>
    /// Below this sine of the inclination, the harmonics beyond J2 tilt a low orbit enough to swing its node round.
    /// </summary>
    private const double NearEquatorialSine = 5e-4;

    /// <summary>The Sun and Moon tilt a geostationary orbit by up to 0.95° a year, and twice as fast on some days.</summary>
    private const double TiltRateRadps = 1.1e-9;

    public static IEnumerable<string> Warnings(Scenario scenario)
    {
        if (!scenario.Formations.SelectMany(formation => formation.Slots).Any(slot => HasPhase(slot.RoeM ?? default)))
        {
            yield break;
        }

        NonSingularElements orbit = MeanOrbit.FromInertial(scenario.ReferenceState(), scenario.Gravity.Field);
        double sine = Math.Sin(orbit.InclinationRad);
        bool isTilted = scenario.Environment is { GravityDegree: > 1 } or { SunAndMoon: true } || scenario.Errors.Forces.J3 != 0;
        if (isTilted && sine < NearEquatorialSine && !RelativeOrbit.CountsFromEquinox(orbit))
        {
            yield return "The phase of a roeM slot counts from the reference's node, which this environment swings about on an "
                + "equatorial orbit. Incline the orbit by 0.1°, or give the slots as positionM and velocityMps.";
        }

        if (scenario.Environment.SunAndMoon
            && orbit is { SemiMajorAxisM: > RelativeOrbit.HighAxisM, InclinationRad: < Math.PI / 2 }
            && Math.Abs(sine - RelativeOrbit.EquatorialSine) < TiltRateRadps * (scenario.DurationS ?? 0))
        {
            yield return "The Sun and Moon may tilt the orbit through 1.15° during the run. The phase of a roeM slot counts from "
                + "the equinox below that and from the node above it, so the slots would jump. Change the inclination a little.";
        }
    }

    private static bool HasPhase(in RelativeElements elements) =>
        elements with { SemiMajorAxisM = 0, MeanLongitudeM = 0 } != default;
}
