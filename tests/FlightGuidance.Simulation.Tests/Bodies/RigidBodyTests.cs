using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.World.Bodies;
using FlightGuidance.SpaceEnvironment.Earth;

namespace FlightGuidance.Simulation.Tests.Bodies;

internal sealed class RigidBodyTests
{
    private static readonly double Degree = double.DegreesToRadians(1);

    /// <summary>
    /// Atmospheric case 2 of the NASA Engineering and Safety Center's six-degree-of-freedom check cases. Its Euler angles at 30 s
    /// are from north, east and down on the equator, which have turned about north with the Earth and the brick's longitude.
    /// </summary>
    [Test]
    public void TheTumblingBrickEndsWhereNasasDoes()
    {
        InertiaTensor inertia = InertiaTensor.Diagonal(new(0.001894220, 0.006211019, 0.007194665));
        RigidBody brick = new(inertia, UnitQuaternion.Identity, Degree * new Vector3D(10, 20, 30));

        Fly(brick, 30, default);

        UnitQuaternion expected = About(0, (30 * EarthOrientation.RotationRateRadps / Degree) + 5.74552e-5)
            * About(2, -4.289355042) * About(1, -3.819654922) * About(0, -56.151307594);
        Assert.That(brick.Attitude.AngleToRad(expected) / Degree, Is.LessThan(1e-5));
        Assert.That(
            ((brick.RateRadps / Degree) - new Vector3D(12.618390776, -17.397474762, 31.119588887)).Length, Is.LessThan(1e-5));

        static UnitQuaternion About(int axis, double angleDeg) =>
            UnitQuaternion.FromRotationVector(angleDeg * Degree * Vector3D.Unit(axis));
    }

    [Test]
    public void TheRateOfASymmetricTopTurnsAboutItsAxisAsEulerFound()
    {
        RigidBody top = new(InertiaTensor.Diagonal(new(3, 2, 2)), UnitQuaternion.Identity, new(0.3, 0.1, 0));

        Fly(top, 1000, default);

        (double sine, double cosine) = Math.SinCos(1000 * 0.3 * (3 - 2) / 2.0);
        Assert.That((top.RateRadps - new Vector3D(0.3, 0.1 * cosine, 0.1 * sine)).Length, Is.LessThan(1e-7));
    }

    [Test]
    public void WheelsChangeNoTotalMomentumAndCoastingOnesNoEnergy([Range(1, 5)] int seed)
    {
        Random random = new(seed);
        Vector3D Draw(double size) =>
            size * new Vector3D(random.NextDouble() - 0.5, random.NextDouble() - 0.5, random.NextDouble() - 0.5);
        InertiaTensor inertia = new(new(900, 40, -25), new(40, 700, 60), new(-25, 60, 500));
        RigidBody body = new(inertia, UnitQuaternion.FromRotationVector(Draw(4)), Draw(0.2));
        Vector3D Momentum() => body.Attitude.Rotate(inertia.Times(body.RateRadps) + body.WheelMomentumNms);
        double Energy() => body.RateRadps.Dot(inertia.Times(body.RateRadps));
        Vector3D startNms = Momentum();

        Fly(body, 300, new() { WheelTorqueNm = Draw(0.5) });
        double coastingEnergy = Energy();
        Fly(body, 3000, default);

        Assert.That(body.WheelMomentumNms.Length, Is.GreaterThan(10));
        Assert.That((Momentum() - startNms).Length / startNms.Length, Is.LessThan(1e-12));
        Assert.That(Energy(), Is.EqualTo(coastingEnergy).Within(1e-4).Percent);
    }

    [Test]
    public void AWheelTurnsABodyAtRestTheOtherWay()
    {
        RigidBody body = new(InertiaTensor.Diagonal(new(100, 200, 250)), UnitQuaternion.Identity, default);

        Fly(body, 20, new() { WheelTorqueNm = new(0, 0.5, 0) });

        Assert.That(
            (body.Attitude.ToRotationVectorRad() - new Vector3D(0, -0.5 / 200 * 20 * 20 / 2, 0)).Length, Is.LessThan(1e-7));
    }

    [Test]
    public void TheDipolePointsNorthAtTheEquatorAndDownInTheArctic()
    {
        const double RadiusM = 6_371_200;

        Assert.That(GeomagneticDipole.FieldT(new(RadiusM, 0, 0), Rotation.Identity).Z, Is.EqualTo(29.4e-6).Within(0.1e-6));
        Assert.That(
            GeomagneticDipole.FieldT(new(0, 0, 2 * RadiusM), Rotation.Identity).Z, Is.EqualTo(-58.8e-6 / 8).Within(0.1e-6));
    }

    private static void Fly(RigidBody body, int seconds, BodyLoads loads)
    {
        for (int second = 0; second < seconds; second++)
        {
            body.Advance(1, loads);
        }
    }
}
