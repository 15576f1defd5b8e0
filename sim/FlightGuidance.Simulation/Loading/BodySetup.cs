using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Earth;

namespace FlightGuidance.Simulation.Loading;

/// <summary>What flight code is told of the satellites' bodies, and of the Sun that their cones refer to.</summary>
internal static class BodySetup
{
    /// <summary>Half the interval of the central difference that gives the Sun's velocity, to one part in 10⁸.</summary>
    private const double HalfIntervalS = 1000;

    public static BodyConfiguration ToConfiguration(this BodySpec body, double massKg, Scenario scenario) =>
        new(body.Shape.ToShape(), body.InertiaAt(massKg))
        {
            AntennaM = body.AntennaM,
            Wheels = body.Wheels is { } wheels ? new(wheels.MaxTorqueNm, wheels.MaxMomentumNms) : null,
            PlumeHalfAngleRad = double.DegreesToRadians(body.PlumeHalfAngleDeg ?? 0),
            Pointing = [.. body.Pointing.Select(cone => ToCone(cone, scenario))],
        };

    /// <summary>The Sun's state from the Earth's centre, or null if no satellite has a body.</summary>
    public static InertialState? SunAtEpoch(this Scenario scenario)
    {
        Vector3D SunM(double timeS) => SunMoonEphemeris.SunM(scenario.Epoch.Plus(timeS));
        return scenario.HasBodies ? new(SunM(0), (SunM(HalfIntervalS) - SunM(-HalfIntervalS)) / (2 * HalfIntervalS)) : null;
    }

    public static PointingCone ToCone(this PointingSpec cone, Scenario scenario)
    {
        PointingTarget target = cone.Target switch
        {
            PointingSpec.Sun => PointingTarget.Sun,
            PointingSpec.Earth => PointingTarget.Earth,
            _ => PointingTarget.Satellite,
        };
        return new(cone.Axis.Normalised(), target)
        {
            Satellite = target == PointingTarget.Satellite ? scenario.SatelliteIndex(cone.Target) : 0,
            WithinRad = Math.Min(Math.PI, double.DegreesToRadians(cone.WithinDeg ?? 180)),
            BeyondRad = Math.Min(Math.PI, double.DegreesToRadians(cone.BeyondDeg ?? 0)),
            Formations = [.. cone.Formations.Select(scenario.FormationIndex)],
        };
    }
}
