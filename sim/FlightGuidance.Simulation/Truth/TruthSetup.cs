using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Earth;
using FlightGuidance.Simulation.Hardware;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Truth.Forces;

namespace FlightGuidance.Simulation.Truth;

/// <summary>Gives the truth a scenario's forces. Those of <c>errors.forces</c> only stand in for ones that it lacks.</summary>
internal static class TruthSetup
{
    /// <param name="scenario">Gives the environment, and the satellites' areas.</param>
    /// <param name="startS">The scenario's time at the start.</param>
    /// <param name="reference">The reference then.</param>
    /// <param name="satellites">All the satellites then, or none.</param>
    /// <param name="massesKg">Their true masses then.</param>
    public static FormationTruth ToTruth(
        this Scenario scenario, double startS, InertialState reference, RtnState[] satellites, double[] massesKg)
    {
        EnvironmentSpec environment = scenario.Environment;
        UnmodelledForceSpec errors = scenario.Errors.Forces;
        SatelliteSpec[] specs = [.. scenario.Satellites.Take(satellites.Length)];
        ZonalGravity gravity = environment.GravityDegree is null
            ? new(scenario.Gravity.Field, errors.J3, errors.J4)
            : new(Geopotential.PointMass);
        double[] dragMps2 = [.. specs.Select((satellite, index) => environment.Drags(satellite)
            ? 0
            : errors.DifferentialDragMps2 * new NoiseStream(scenario.Seed, NoiseSource.Drag, index).NextNormal())];
        (Anchor anchor, Anchor local) = satellites.Length == 0 ? default : (scenario.ToAnchor(), LocalAnchor(scenario));
        if (!environment.NeedsDate)
        {
            return new(gravity, reference, satellites, dragMps2, anchor: anchor, localAnchor: local);
        }

        DateTime utc = scenario.Epoch.UtcReading;
        EarthOrientation orientation = new(utc, environment.Ut1MinusUtcS, environment.PoleXArcsec, environment.PoleYArcsec);
        Almanac almanac = new(scenario.Epoch.Plus(startS), orientation);
        Surface[] surfaces = [.. specs.Zip(massesKg, (satellite, massKg) => new Surface(
            massKg, satellite.DragCoefficient * satellite.DragAreaM2, satellite.Reflectivity * satellite.SolarAreaM2))];

        // Slots and plans are in the frame of the onboard field. The true frame rolls differently, which far away is mm/s.
        RtnFrame startFrame = new(reference, scenario.Gravity.Field);
        Perturbations perturbations = new(almanac, [.. ForcesOf(environment)], surfaces);
        return new(gravity, reference, satellites, dragMps2, perturbations, startFrame, anchor, local);
    }

    // Satellites that navigate by GNSS know nothing of the point that falls freely, so they cannot point by it.
    private static Anchor LocalAnchor(Scenario scenario) =>
        scenario is { Anchor.Kind: AnchorKind.FreeFall, Errors.Navigation.Sensors: SensorKind.Gnss, Guidance.Enabled: true }
            ? new(AnchorKind.Centre)
            : scenario.ToAnchor();

    private static IEnumerable<IForce> ForcesOf(EnvironmentSpec environment)
    {
        if (environment.GravityDegree is { } degree and >= 2)
        {
            yield return new Geopotential(degree);
        }

        if (environment.Atmosphere != AtmosphereModel.None)
        {
            yield return new AtmosphericDrag(environment.Atmosphere == AtmosphereModel.Exponential
                ? new ExponentialAtmosphere()
                : new HarrisPriesterAtmosphere());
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
