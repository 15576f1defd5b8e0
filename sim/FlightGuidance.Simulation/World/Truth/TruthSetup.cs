using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;
using FlightGuidance.SpaceEnvironment.Earth;
using FlightGuidance.SpaceEnvironment.Forces;

namespace FlightGuidance.Simulation.World.Truth;

/// <summary>
/// Builds the truth propagator with a scenario's forces. A force in <c>errors.forces</c> is added only if the environment does
/// not model it.
/// </summary>
internal static class TruthSetup
{
    /// <param name="scenario">Gives the environment, and the satellites' areas.</param>
    /// <param name="startS">The scenario's time at the start.</param>
    /// <param name="reference">The reference's state at the start.</param>
    /// <param name="satellites">Every satellite's state at the start, or an empty array to propagate the reference alone.</param>
    /// <param name="massesKg">The satellites' true masses at the start.</param>
    public static FormationTruth ToTruth(
        this Scenario scenario, double startS, InertialState reference, RtnState[] satellites, double[] massesKg)
    {
        EnvironmentSpec environment = scenario.Environment;
        UnmodelledForceSpec errors = scenario.Errors.Forces;
        SatelliteSpec[] specs = [.. scenario.Satellites.Take(satellites.Length)];
        ZonalGravity gravity = environment.GravityDegree is null
            ? new(scenario.Gravity.Field, errors.J3, errors.J4)
            : new(Geopotential.PointMass);
        double[] dragMps2 = [.. specs.Select((satellite, index) => environment.ExertsDragOn(satellite)
            ? 0
            : errors.DifferentialDragMps2 * new NoiseStream(scenario.Seed, NoiseSource.Drag, index).NextNormal())];
        (FrameOrigin anchor, FrameOrigin local) =
            satellites.Length == 0 ? default : (scenario.ToAnchor().ToFrameOrigin(), scenario.LocalAnchor().ToFrameOrigin());
        if (!environment.NeedsDate)
        {
            return new(gravity, reference, satellites, dragMps2, anchor: anchor, localAnchor: local);
        }

        CelestialAlmanac almanac = scenario.ToAlmanac(startS);
        SurfaceProperties[] surfaces = [.. specs.Zip(massesKg, (satellite, massKg) => new SurfaceProperties(
            massKg, satellite.DragCoefficient * satellite.MeanDragAreaM2, satellite.Reflectivity * satellite.MeanSolarAreaM2))];

        // Slots and plans are in the frame of the onboard field. The true frame rolls differently, which far away is mm/s.
        RtnFrame startFrame = new(reference, scenario.Gravity.Field);
        Perturbations perturbations = new(almanac, [.. ForcesOf(environment)], surfaces);
        return new(gravity, reference, satellites, dragMps2, perturbations, startFrame, anchor, local);
    }

    /// <summary>The Earth's orientation, the Sun and the Moon, with their time counted from a time of the scenario.</summary>
    public static CelestialAlmanac ToAlmanac(this Scenario scenario, double startS)
    {
        (DateTime utc, EnvironmentSpec environment) = (scenario.Epoch.UtcReading, scenario.Environment);
        EarthOrientation orientation = new(utc, environment.Ut1MinusUtcS, environment.PoleXArcsec, environment.PoleYArcsec);
        return new(scenario.Epoch.Plus(startS), orientation);
    }

    /// <summary>
    /// The point on whose RTN axes the satellites hold their attitude. Satellites that navigate by GNSS know nothing of the point
    /// that falls freely, so they point by their own centre.
    /// </summary>
    public static Anchor LocalAnchor(this Scenario scenario) =>
        scenario is { Anchor.Kind: AnchorKind.FreeFall, Errors.Navigation.Sensors: SensorKind.Gnss, Guidance.Enabled: true }
            ? new(AnchorKind.Centre)
            : scenario.ToAnchor();

    public static IAtmosphere? ToAtmosphere(this EnvironmentSpec environment) => environment.Atmosphere switch
    {
        AtmosphereModel.HarrisPriester => new HarrisPriesterAtmosphere(environment.HarrisPriesterExponent ?? 2),
        AtmosphereModel.Exponential => new ExponentialAtmosphere(),
        AtmosphereModel.Thermosphere => new JacchiaAtmosphere((environment.SpaceWeather ?? new()).ToSpaceWeather()),
        _ => null,
    };

    private static IEnumerable<IForce> ForcesOf(EnvironmentSpec environment)
    {
        if (environment.GravityDegree is { } degree and >= 2)
        {
            yield return new Geopotential(degree);
        }

        if (environment.ToAtmosphere() is { } atmosphere)
        {
            yield return new AtmosphericDrag(atmosphere);
        }

        if (environment.SolarPressure)
        {
            yield return new SolarPressure();
        }

        if (environment.SunAndMoon)
        {
            yield return new SunAndMoonGravity();
        }
    }
}
