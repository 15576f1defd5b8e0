using CsCheck;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Tests.Runs;
using FlightGuidance.Simulation.World.Truth;
using FlightGuidance.SpaceEnvironment.Earth;
using FlightGuidance.SpaceEnvironment.Forces;

namespace FlightGuidance.Simulation.Tests.Truth;

/// <summary>The trajectories are from the validation data of open-space-toolkit-astrodynamics, in GCRF, and of orts.</summary>
internal sealed class ForceTests
{
    private const string PointMass = """environment={"preset": "j2", "gravityDegree": 0}""";

    private static readonly string[] Of2023 =
    [
        PointMass, "epoch=2023-01-01", "environment.ut1MinusUtcS=-0.019867", "environment.poleXArcsec=0.062781",
        "environment.poleYArcsec=0.200906",
    ];

    private static readonly string[] OfOrts =
        ["environment=j2", "epoch=2024-03-20T12:00:00Z", "gravity.j2=1.08262702e-3", "gravity.radiusM=6378136.46"];

    [Test]
    public void Egm96MatchesOrekit() => AssertReaches(
        [.. Of2023, "environment.gravityDegree=60"],
        CelestialFrames.Gcrf,
        new(
            new(-4283387.412456233, -4451426.776125101, -2967617.850750065),
            new(4948.074939732174, -957.3429532772124, -5721.173027553034)),
        new(209532.163, -3707032.028, -5763689.863));

    [Test]
    public void ExponentialDragMatchesOrekit() => AssertReaches(
        [.. Of2023, "environment.atmosphere=exponential", "satellites.A.dragAreaM2=1", "satellites.A.dragCoefficient=2.1"],
        CelestialFrames.Gcrf,
        new(new(6698137, 0, 0), new(0, 7714.21741368, 0)),
        new(2084837.066, 6365227.063, -0.002));

    [Test]
    public void TheSunAndTheMoonMatchGmat() => AssertReaches(
        [PointMass, "epoch=2021-03-20", "environment.sunAndMoon=true"],
        CelestialFrames.Gcrf,
        new(new(-1514668.94081025, -192084.1214914, 6831711.45843687), new(-6348.079187605, 3867.582492698, -1297.176104429)),
        new(-3540267.571, 1117341.301, 5935334.777));

    [Test]
    public void HarrisPriesterDragMatchesOrekit() => AssertReaches(
        [.. OfOrts, "environment.atmosphere=harrisPriester", "satellites.A.dragAreaM2=1", "satellites.A.dragCoefficient=2"],
        Rotation.Identity,
        new(new(6771358.863, 0, 0), new(0, 4768.073580515156, 6015.811675964867)),
        new(3476205.92, 3586041.619, 4570949.139));

    [Test]
    public void SolarPressureMatchesOrekit() => AssertReaches(
        [.. OfOrts, "environment.solarPressure=true", "satellites.A.solarAreaM2=2", "satellites.A.reflectivity=1.5"],
        Rotation.Identity,
        new(new(7170958.863, 0, 0), new(0, -1115.4270276088547, 7375.417514961714)),
        new(7134812.133, 124347.788, -708140.056));

    [Test]
    public void TheFieldOnABodyDoesNotDependOnTheOthers()
    {
        Geopotential field = new(Geopotential.HighestDegree);
        CelestialState sky = new(Rotation.Identity, new(0, 0, 1), default, default);
        Vector3D[] Accelerations(ForceTarget[] bodies)
        {
            var sums = new Vector3D[bodies.Length];
            field.AddTo(sums, bodies, sky);
            return sums;
        }

        // The first is over the pole, where the usual angles are singular.
        Gen.Select(Gen.Double[-7e6, 7e6], Gen.Double[-7e6, 7e6], (x, y) => new ForceTarget(new(x, y, 6.6e6), default, 0, 0))
            .Array[0, 9]
            .Select(bodies => bodies.Prepend(new(new(0, 0, 6.6e6), default, 0, 0)).ToArray())
            .Sample(
                bodies => Accelerations(bodies).Zip(bodies)
                    .All(pair => pair.First.IsFinite && pair.First == Accelerations([pair.Second])[0]),
                seed: "0N0XIzNsQ0O2",
                iter: 30,
                threads: 1);
    }

    [TestCase(-0.005, 0)]
    [TestCase(0, 0.5)]
    [TestCase(0.005, 1)]
    public void TheSunSetsOverItsOwnWidth(double aboveLimbRad, double share)
    {
        const double RadiusM = 7e6;
        double fromNadirRad = Math.Asin(Ellipsoid.EquatorialRadiusM / RadiusM) + aboveLimbRad;
        Vector3D toSunM = SunMoonEphemeris.AstronomicalUnitM * new Vector3D(-Math.Cos(fromNadirRad), Math.Sin(fromNadirRad), 0);

        Assert.That(SolarPressure.SunlitFraction(new(RadiusM, 0, 0), toSunM), Is.EqualTo(share).Within(1e-3));
    }

    /// <summary>A satellite of 100 kg, after 12,000 s.</summary>
    private static void AssertReaches(string[] overrides, Rotation frame, InertialState start, Vector3D endM)
    {
        InertialState reference = new(frame.ApplyInverse(start.PositionM), frame.ApplyInverse(start.VelocityMps));
        FormationTruth truth = Trio.With(overrides).ToTruth(0, reference, [default], [100]);
        for (int step = 0; step < 6000; step++)
        {
            truth.Advance(2, [default]);
        }

        Assert.That((frame.Apply(truth.Inertial(0).PositionM) - endM).Length, Is.LessThan(0.05));
    }
}
