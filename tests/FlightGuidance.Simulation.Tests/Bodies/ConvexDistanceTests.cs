using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.World.Bodies;

namespace FlightGuidance.Simulation.Tests.Bodies;

/// <summary>Random placings whose distance has a closed form.</summary>
internal sealed class ConvexDistanceTests
{
    private const int Trials = 2000;

    private Random _random = new(1);

    [SetUp]
    public void Seed() => _random = new(1);

    [Test]
    public void BoxesWithParallelEdgesAreApartByTheirGapsOnEachAxis()
    {
        for (int trial = 0; trial < Trials; trial++)
        {
            (Vector3D firstM, Vector3D secondM, Vector3D apartM) = (DrawSize(), DrawSize(), Draw(6));
            UnitQuaternion turn = trial % 2 == 0 ? UnitQuaternion.Identity : DrawTurn();
            Vector3D direction = Draw(1);

            double distanceM = ConvexDistance.BetweenM(
                new PlacedShape(ConvexShape.Box(firstM), default, turn),
                new PlacedShape(ConvexShape.Box(secondM), turn.Rotate(apartM), turn),
                ref direction);

            Assert.That(distanceM, Is.EqualTo(Outside(apartM, (firstM + secondM) / 2)).Within(1e-8));
        }
    }

    [Test]
    public void ASphereIsAsFarFromATurnedBoxAsItsCentreLessItsRadius()
    {
        for (int trial = 0; trial < Trials; trial++)
        {
            (Vector3D sizeM, Vector3D centreM, double radiusM, UnitQuaternion turn) =
                (DrawSize(), Draw(6), _random.NextDouble(), DrawTurn());
            Vector3D direction = default;

            double distanceM = ConvexDistance.BetweenM(
                new PlacedShape(ConvexShape.Box(sizeM), default, turn),
                new PlacedShape(ConvexShape.Sphere(radiusM), centreM, DrawTurn()),
                ref direction);

            Assert.That(distanceM, Is.EqualTo(Math.Max(0, Outside(turn.RotateBack(centreM), sizeM / 2) - radiusM)).Within(1e-8));
        }
    }

    /// <summary>
    /// A gap along any direction is a lower bound, so a gap that equals the answer shows that the answer is not too great.
    /// </summary>
    [Test]
    public void TurnedHexagonsHaveAGapOfTheirDistanceAlongTheDirectionFound()
    {
        ConvexShape hexagon = ConvexShape.Hexagon(7, 1.5);
        for (int trial = 0; trial < Trials; trial++)
        {
            (UnitQuaternion first, UnitQuaternion second, Vector3D apartM) = (DrawTurn(), DrawTurn(), 7.5 * Draw(1).Normalised());
            Vector3D direction = default;

            double distanceM = ConvexDistance.BetweenM(
                new PlacedShape(hexagon, default, first), new PlacedShape(hexagon, apartM, second), ref direction);

            double gapM = -apartM.Dot(direction) - hexagon.SupportM(first.RotateBack(-direction))
                - hexagon.SupportM(second.RotateBack(direction));
            Assert.That(distanceM, Is.EqualTo(gapM).Within(1e-7));
        }
    }

    [Test]
    public void AConeStrikesASphereWhoseEdgeIsWithinItsHalfAngle()
    {
        for (int trial = 0; trial < Trials; trial++)
        {
            (Vector3D axis, Vector3D centreM) = (Draw(1).Normalised(), 13 * Draw(1).Normalised());
            (double halfAngleRad, double radiusM) = (0.01 + (1.5 * _random.NextDouble()), trial % 2 * 5 * _random.NextDouble());
            Vector3D direction = default;

            double distanceM = ConvexDistance.BetweenM(
                new SolidCone(axis, Math.Tan(halfAngleRad), 20),
                new PlacedShape(ConvexShape.Sphere(radiusM), centreM, UnitQuaternion.Identity),
                ref direction,
                enoughM: 0);

            Assert.That(distanceM <= 0, Is.EqualTo(axis.AngleToRad(centreM) - Math.Asin(radiusM / 13) <= halfAngleRad));
        }
    }

    /// <summary>The distance of a point from a box about the origin.</summary>
    private static double Outside(Vector3D pointM, Vector3D halfSizeM)
    {
        (double x, double y, double z) = pointM.Magnitudes() - halfSizeM;
        return new Vector3D(Math.Max(0, x), Math.Max(0, y), Math.Max(0, z)).Length;
    }

    private Vector3D Draw(double most) =>
        2 * most * new Vector3D(_random.NextDouble() - 0.5, _random.NextDouble() - 0.5, _random.NextDouble() - 0.5);

    private Vector3D DrawSize() => Draw(5).Magnitudes() + new Vector3D(0.01, 0.01, 0.01);

    private UnitQuaternion DrawTurn() => UnitQuaternion.FromRotationVector(Draw(3));
}
