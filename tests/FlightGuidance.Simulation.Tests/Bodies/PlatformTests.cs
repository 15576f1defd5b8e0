using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.World;
using FlightGuidance.Simulation.World.Bodies;

namespace FlightGuidance.Simulation.Tests.Bodies;

/// <summary>The bodies in the simulated world, under commands that the tests give in place of flight code.</summary>
internal sealed class PlatformTests
{
    private readonly SatelliteReading[] _readings = new SatelliteReading[2];

    /// <summary>The pitch of a body with moments Ir, It and In librates at n √(3 (It − Ir) / In).</summary>
    [Test]
    public void AFreeBodyLibratesWithTheClosedFormPeriod()
    {
        SimulatedWorld world = new(Boxes.With("satellites[0].body.initialRateDegps=[0, 0, 0.0005]"));
        List<double> risesS = [];
        double previousRad = 0;

        Fly(world, 14_000, eachTick: () =>
        {
            double pitchRad = world.Bodies![0]!.OnLocalAxes(world.Truth.LocalFrame).XAxisRtn.Y;
            risesS.AddRange(previousRad < 0 && pitchRad >= 0 ? [world.TimeS - (pitchRad / (pitchRad - previousRad))] : []);
            previousRad = pitchRad;
        });

        double periodS = Math.Tau / (Boxes.MeanMotionRadps * Math.Sqrt(3 * (170.0 - 100) / 250));
        Assert.That(risesS, Is.EqualTo(new[] { periodS, 2 * periodS }).Within(0.01).Percent);
    }

    [TestCase(1)]
    [TestCase(0.4)]
    public void AHalfTurnThatIsCommandedAtOnceIsFlownWithinTheWheelsLimits(double factor)
    {
        SimulatedWorld world = new(Boxes.With(
            Boxes.Wheels,
            FormattableString.Invariant($$"""faults=[{ "kind": "wheelsDegraded", "satellite": "A", "factor": {{factor}} }]""")));
        SatelliteBody body = world.Bodies![0]!;
        (Vector3D previousNms, double mostNms, double mostNm) = (default, 0, 0);

        Fly(world, 1500, Attitude.EarthPointing, eachTick: () =>
        {
            mostNms = Math.Max(mostNms, Largest(body.WheelMomentumNms));
            mostNm = Math.Max(mostNm, Largest(body.WheelMomentumNms - previousNms));
            previousNms = body.WheelMomentumNms;
        });

        Assert.That(body.OnLocalAxes(world.Truth.LocalFrame).XAxisRtn.X, Is.EqualTo(-1).Within(1e-9));
        Assert.That(mostNm, Is.EqualTo(factor * 0.1).Within(1e-12));
        Assert.That(mostNms, Is.InRange(factor * 2, factor * 5));
    }

    [Test]
    public void FullWheelsLeaveTheRestOfTheMomentumInTheBody()
    {
        SimulatedWorld world = new(Boxes.With(Boxes.Wheels, "satellites[0].body.initialRateDegps=[0, 0, 10]"));

        Fly(world, 100);

        Assert.That(world.Bodies![0]!.WheelMomentumNms.Z, Is.EqualTo(5).Within(1e-9));
        Assert.That(
            world.Bodies[0]!.RateRadps.Z,
            Is.EqualTo(double.DegreesToRadians(10) + Boxes.MeanMotionRadps - (5.0 / 250)).Within(1e-4));
    }

    [TestCase(0, 0.95, 1.05)]
    [TestCase(20, 0, 0.02)]
    public void OnlyTorquersUnloadTheWheels(int torquerAm2, double leastShare, double mostShare)
    {
        SimulatedWorld world = new(Boxes.With(
            Boxes.Wheels, "satellites[0].body.initialRateDegps=[0, 0, 0.3]", $"satellites[0].body.torquerAm2={torquerAm2}"));

        Fly(world, 8000);

        Assert.That(
            world.Bodies![0]!.WheelMomentumNms.Length / (250 * double.DegreesToRadians(0.3)), Is.InRange(leastShare, mostShare));
        Assert.That(world.Bodies[0]!.PointingErrorRad(world.TimeS), Is.LessThan(1e-5));
    }

    [Test]
    public void ThrustPushesAlongTheTrueAxesAndNotTheCommandedOnes()
    {
        SimulatedWorld world = new(Boxes.With("satellites[0].body.initialRateDegps=[0, 0, 1]"));

        Fly(world, 31, thrustBodyN: new(0.006, 0, 0));

        (double sine, double cosine) = Math.SinCos(double.DegreesToRadians(30.5));
        Assert.That(
            (world.Accelerations[0].MeanRtnMps2 / (0.006 / 120) - new Vector3D(cosine, sine, 0)).Length, Is.LessThan(1e-3));
    }

    [Test]
    public void AThrustLineThatMissesTheCentreOfMassFillsTheWheelsAcrossIt()
    {
        double[] leversM = [.. Enumerable.Range(1, 40).SelectMany(seed =>
        {
            SimulatedWorld world = new(Boxes.With(Boxes.Wheels, "errors.thrusters.offsetM=0.05") with { Seed = seed });
            Fly(world, 60, thrustBodyN: new(0, 0, 0.01));
            Vector3D leverM = world.Bodies![0]!.WheelMomentumNms / (0.01 * 60);
            Assert.That(leverM.Z, Is.Zero.Within(1e-3));
            return new[] { leverM.X, leverM.Y };
        })];

        Assert.That(Math.Sqrt(leversM.Average(lever => lever * lever)), Is.EqualTo(0.05).Within(25).Percent);
    }

    [TestCase("position")]
    [TestCase("gnss")]
    public void ReceiversMeasureTheAntenna(string sensors)
    {
        SimulatedWorld world = new(Boxes.With(
            $"errors.navigation.sensors={sensors}",
            "formations.line.attitude=earthPointing",
            "satellites[1].body.antennaM=[-3, 0, 1]"));

        world.Measure(0, _readings);

        Vector3D measuredM = _readings[1].PositionRtnM
            ?? world.Truth.Frame.RotateToRtn(_readings[1].InertialPositionM!.Value - world.Truth.Reference.PositionM);
        Assert.That((measuredM - new Vector3D(3, 20, -1)).Length, Is.LessThan(1e-5));
    }

    [Test]
    public void JitterAndKnowledgeErrorsHaveTheirStatedSizesOnEachAxis()
    {
        List<double> jitterRad = [], knowledgeRad = [];
        for (int seed = 1; seed <= 60; seed++)
        {
            SimulatedWorld world = new(Boxes.With(Boxes.Wheels, "errors.attitude.jitterDeg=0.5") with { Seed = seed });
            Fly(world, 20);
            jitterRad.Add(world.Bodies![0]!.PointingErrorRad(world.TimeS));
            world = new(Boxes.With("errors.attitude.knowledgeDeg=0.2") with { Seed = seed });
            world.Measure(0, _readings);
            knowledgeRad.Add(_readings[0].AttitudeQuaternion!.Value.AngleToRad(world.Bodies![0]!.Attitude));
        }

        static double SigmaDeg(List<double> anglesRad) => double.RadiansToDegrees(Math.Sqrt(anglesRad.Average(x => x * x) / 3));
        Assert.That(SigmaDeg(jitterRad), Is.EqualTo(0.5).Within(10).Percent);
        Assert.That(SigmaDeg(knowledgeRad), Is.EqualTo(0.2).Within(15).Percent);
    }

    [Test]
    public void UnderAttitudeLossTheBodyTumblesUnmeasuredAndAfterwardsItRecovers()
    {
        SimulatedWorld world = new(Boxes.With(
            Boxes.Wheels,
            """faults=[{ "kind": "attitudeLoss", "satellite": "A", "atS": 10, "durationS": 90, "rateDegps": [0, 0, 0.5] }]"""));
        SatelliteBody body = world.Bodies![0]!;

        Fly(world, 100);
        (double lostDeg, SatelliteReading lost) = (double.RadiansToDegrees(body.PointingErrorRad(world.TimeS)), _readings[0]);
        Fly(world, 600);

        Assert.That(lostDeg, Is.EqualTo(45).Within(0.2));
        Assert.That((lost.AttitudeQuaternion, lost.PositionRtnM is null), Is.EqualTo(((UnitQuaternion?)null, false)));
        Assert.That(body.PointingErrorRad(world.TimeS), Is.LessThan(1e-5));
        Assert.That(_readings[0].AttitudeQuaternion, Is.Not.Null);
    }

    /// <summary>The box shows the air its 4 m² side, or after a quarter turn about the radius its 12 m² face.</summary>
    [TestCase(0, 4)]
    [TestCase(90, 12)]
    public void DragFollowsTheTurnedShapeIfNoAreaIsStated(int yawDeg, int areaM2)
    {
        double SlowingMps(params string[] area)
        {
            SimulatedWorld world = new(Boxes.With(
            [
                Boxes.Wheels, "referenceOrbit.inclinationDeg=0", $$"""formations.line.attitude={ "yawDeg": {{yawDeg}} }""",
                """environment={ "preset": "j2", "atmosphere": "exponential" }""", .. area,
            ]));
            Fly(world, 200);
            return world.Truth.Relative[0].VelocityMps.Y;
        }

        Assert.That(SlowingMps(), Is.Negative.And.EqualTo(SlowingMps($"satellites[0].dragAreaM2={areaM2}")).Within(0.2).Percent);
    }

    private static double Largest(Vector3D vector) => Enumerable.Range(0, 3).Max(axis => Math.Abs(vector[axis]));

    private void Fly(
        SimulatedWorld world, int seconds, Attitude? attitude = null, Vector3D thrustBodyN = default, Action? eachTick = null)
    {
        CommandFrame commands = new(new ThrustCommand[] { new(thrustBodyN, BodyAxes.None), default })
        {
            Attitude = attitude ?? world.FormationAttitude,
        };
        for (int second = 0; second < seconds; second++)
        {
            while (world.Faults.NextEdgeS <= world.TimeS)
            {
                world.PassFaultEdge();
            }

            world.Measure((long)world.TimeS, _readings);
            world.Command((long)world.TimeS, commands);
            world.StepTo(world.TimeS + 1);
            eachTick?.Invoke();
        }
    }
}
