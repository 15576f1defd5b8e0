using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard.Guidance;
using FlightGuidance.Onboard.Model;
using FlightGuidance.SpaceEnvironment.Earth;
using FlightGuidance.SpaceEnvironment.Time;

namespace FlightGuidance.Onboard.Tests.Bodies;

internal sealed class BodyGeometryTests
{
    [Test]
    public void AQuarterTurnAboutZTakesXToY()
    {
        UnitQuaternion quarter = new(Math.Sqrt(0.5), 0, 0, Math.Sqrt(0.5));

        Assert.That((quarter.Rotate(new(1, 0, 0)) - new Vector3D(0, 1, 0)).Length, Is.LessThan(1e-15));
        Assert.That(new UnitQuaternion(0, 1, 0, 0) * new UnitQuaternion(0, 0, 1, 0), Is.EqualTo(new UnitQuaternion(0, 0, 0, 1)));
    }

    [Test]
    public void ARotationSurvivesItsAxesAndItsVector()
    {
        Random random = new(1);
        for (int trial = 0; trial < 500; trial++)
        {
            UnitQuaternion rotation = random.Rotation();
            Vector3D vectorRad = rotation.Negated.ToRotationVectorRad();

            Assert.That(UnitQuaternion.RtnFromBody(rotation.ToAttitude()).AngleToRad(rotation), Is.LessThan(1e-14));
            Assert.That(UnitQuaternion.FromRotationVector(vectorRad).AngleToRad(rotation), Is.LessThan(1e-14));
        }
    }

    // A regular hexagonal prism of side a has 5 m a² / 12 about its axis, and m (5 a² / 24 + h² / 12) across it.
    [Test]
    public void TheUniformInertiaOfAHexagonIsThatOfTheTables()
    {
        double acrossKgM2 = 1300 * ((5 * 3.5 * 3.5 / 24) + (1.5 * 1.5 / 12));
        InertiaTensor inertia = Hexagons.Shape.UniformInertia(1300);

        Assert.That((inertia.XRowKgM2 - new Vector3D(1300 * 5 * 3.5 * 3.5 / 12, 0, 0)).Length, Is.LessThan(1e-8));
        Assert.That((inertia.YRowKgM2 - new Vector3D(0, acrossKgM2, 0)).Length, Is.LessThan(1e-8));
        Assert.That((inertia.ZRowKgM2 - new Vector3D(0, 0, acrossKgM2)).Length, Is.LessThan(1e-8));
    }

    [Test]
    public void ATurnedBoxWithSparePointsHasSixFacesAndTheTurnedInertia()
    {
        Random random = new(2);
        for (int trial = 0; trial < 50; trial++)
        {
            (UnitQuaternion turn, Vector3D rate) = (random.Rotation(), random.Direction());
            Vector3D[] pointsM =
                [.. ConvexShape.Box(new(4, 3, 1)).PointsM, new(2, 0, 0), new(2, 1.5, 0), new(2, 1.5, 0.5), default];
            random.Shuffle(pointsM);
            ConvexShape hull = new([.. pointsM.Select(turn.Rotate)]);
            Vector3D momentum = turn.Rotate(turn.RotateBack(rate).Times(new(100, 170, 250)));

            Assert.That(
                hull.FindFaces().Select(face => face.AreaM2).Order(), Is.EqualTo(new[] { 3.0, 3, 4, 4, 12, 12 }).Within(1e-9));
            Assert.That((hull.UniformInertia(120).Times(rate) - momentum).Length, Is.LessThan(1e-9));
        }
    }

    // Two boxes in one attitude are as far apart as the separation is from the box of the summed sizes.
    [Test]
    public void TheGapBetweenBoxesIsThatOfTheClosedForm()
    {
        Random random = new(3);
        (ConvexShape large, ConvexShape small) = (ConvexShape.Box(new(1, 7, 6)), ConvexShape.Box(new(2, 1, 3)));
        for (int trial = 0; trial < 2000; trial++)
        {
            (UnitQuaternion turn, Vector3D apartM) = (random.Rotation(), 9 * random.NextDouble() * random.Direction());
            Vector3D beyondM = apartM.Magnitudes() - new Vector3D(1.5, 4, 4.5);
            double gapM = new Vector3D(Math.Max(0, beyondM.X), Math.Max(0, beyondM.Y), Math.Max(0, beyondM.Z)).Length;
            ShapeClearance shapes =
                new(new(large, large.BoundingRadiusM, turn, 0), new(small, small.BoundingRadiusM, turn, 0), 2);

            Assert.That(
                shapes.ExcessM(turn.Rotate(apartM)), gapM > 0 ? Is.EqualTo(gapM - 2).Within(1e-6) : Is.LessThanOrEqualTo(-2));
        }
    }

    [Test]
    public void EachPairKeepsItsOwnSizesAndATumblingBodyIsASphere()
    {
        FlightConfiguration mission = Hexagons.Mission();
        mission =
            mission with { Satellites = [.. mission.Satellites, Duo.Craft], Guidance = new(KeepOutM: 1) { ClearanceM = 2 } };
        KeepOut keepOut = new KeepOut(mission).During(AttitudeTurn.None(Attitude.ColdSkyPointing));
        GuardedPair tumbling = new(new(0, 1)) { FirstUncertainty = new(0, 0) { AttitudeRad = Math.PI } };

        Assert.That(keepOut.RequiredDistanceM(new(new(0, 1)), new(1, 0, 0), 0), Is.EqualTo(1.5 + 2).Within(1e-12));
        Assert.That(keepOut.RequiredDistanceM(new(new(0, 1)), new(0, 5, 0), 0), Is.EqualTo(7 + 2).Within(1e-12));
        Assert.That(keepOut.RequiredDistanceM(new(new(0, 2)), new(1, 0, 0), 0), Is.EqualTo(0.75 + 2).Within(1e-12));
        Assert.That(
            keepOut.RequiredDistanceM(tumbling, new(1, 0, 0), 0), Is.EqualTo(double.Hypot(3.5, 0.75) + 0.75 + 2).Within(1e-12));
    }

    // The clearance of a point at a distance r and an angle θ from the plume's axis is r sin(θ − α).
    [Test]
    public void APlumeIsNeverTakenToBeClearerThanItIs()
    {
        const double HalfAngleRad = 0.2;
        Random random = new(4);
        (int clear, int foundClear) = (0, 0);
        for (int trial = 0; trial < 500; trial++)
        {
            (UnitQuaternion turn, Vector3D apartM) = (random.Rotation(), new(8, 8 * random.NextDouble(), 0));
            Vector3D[] cornersM = [.. Hexagons.Shape.PointsM.Select(pointM => apartM + turn.Rotate(pointM))];
            double leastM = (
                from one in cornersM
                from other in cornersM
                from tenth in Enumerable.Range(0, 6)
                let pointM = one + (tenth / 10.0 * (other - one))
                select pointM.Length * Math.Sin(pointM.AngleToRad(new(1, 0, 0)) - HalfAngleRad)).Min();
            BodyPose body = new(Hexagons.Shape, Hexagons.Shape.BoundingRadiusM, turn, 0);
            double boundM = new Plume(HalfAngleRad).ClearanceM(new(-1, 0, 0), body, apartM, enoughM: 0);

            Assert.That(boundM, Is.LessThanOrEqualTo(leastM + 1e-9));
            (clear, foundClear) = (clear + (leastM > 0.1 ? 1 : 0), foundClear + (leastM > 0.1 && boundM > 0 ? 1 : 0));
        }

        Assert.That(foundClear, Is.GreaterThan(0.97 * clear).And.GreaterThan(100));
    }

    // In 2026 the March equinox is on the 20th at 14:46 UTC and the June solstice on the 21st at 08:24, 92.73 days later. An
    // orbit at a constant rate would take 91.31 days.
    [Test]
    public void TheSunTakesTheAlmanacsTimeFromEquinoxToSolstice()
    {
        const double DayS = 86400;
        Instant equinox = Instant.FromUtc(new DateTime(2026, 3, 20, 14, 46, 0, DateTimeKind.Utc));
        Vector3D startM = SunMoonEphemeris.SunM(equinox);
        SunPath path =
            new(new(startM, (SunMoonEphemeris.SunM(equinox.Plus(600)) - SunMoonEphemeris.SunM(equinox.Plus(-600))) / 1200));

        Assert.That(double.RadiansToDegrees(path.DirectionAt(92.73 * DayS).AngleToRad(startM)), Is.EqualTo(90).Within(0.03));
    }
}
