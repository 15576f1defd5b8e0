using CsCheck;
using FlightGuidance.Astrodynamics;
using FlightGuidance.SpaceEnvironment.Forces;

namespace FlightGuidance.Simulation.Tests.Truth;

internal sealed class FormationTruthTests
{
    private const double RadiusM = 7148137;
    private static readonly GravityField PointMass = GravityField.Earth with { J2 = 0 };
    private static readonly double RateRadps = Math.Sqrt(PointMass.MuM3ps2 / (RadiusM * RadiusM * RadiusM));
    private static readonly InertialState Circular = new(new(RadiusM, 0, 0), RadiusM * RateRadps * new Vector3D(0, 0.6, 0.8));
    private static readonly ZonalGravity AllHarmonics = new(GravityField.Earth, -2.53e-6, -1.62e-6);

    // Orekit 13 with J2 about inertial z, from ArpanC6/BayesianOrbitDetermination.jl.
    [Test]
    public void MatchesOrekitAfterADay() => AssertReaches(
        new(3.986004418e14, 6378137, 1.0826269e-3),
        new(
            new(3205830.222953533, 4997609.661816432, 3488022.461182947),
            new(-6035.351552351067, 662.910339231687, 4597.259758177123)),
        86400,
        new(-2691310.538738033, 3374488.626823951, 5372853.864366148),
        toleranceM: 0.01);

    // STK and GMAT without J2, from the validation data of open-space-toolkit-astrodynamics.
    [Test]
    public void MatchesStkAfterTwoHours() => AssertReaches(
        new(3.986004415e14, 6378137, 0),
        new(new(7e6, 0, 0), new(0, 5335.865450622126, 5335.865450622126)),
        7200,
        new(645369.975147, 4928666.026177, 4928666.026177),
        toleranceM: 0.001);

    [Test]
    public void MatchesGmatAfterADay() => AssertReaches(
        new(3.986004415e14, 6378137, 0),
        new(
            new(-4283387.412456234, -4451426.776125099, -2967617.850750064),
            new(4948.074939732172, -957.3429532772123, -5721.173027553033)),
        86400.00000408618,
        1000 * new Vector3D(5755.279756052193, 917.8333842074653, -3607.468396850037),
        toleranceM: 0.05);

    [Test]
    public void GravityIsTheGradientOfTheZonalPotential()
    {
        // Harmonics a thousand times the Earth's, so that a wrong term cannot hide under the tolerance.
        ZonalGravity gravity = new(GravityField.Earth, -2.5e-3, -1.6e-3);
        double Potential(Vector3D position)
        {
            (double sine, double ratio) = (position.Z / position.Length, gravity.Field.RadiusM / position.Length);
            double harmonics = (gravity.Field.J2 * Math.Pow(ratio, 2) * ((3 * sine * sine) - 1) / 2)
                + (gravity.J3 * Math.Pow(ratio, 3) * ((5 * Math.Pow(sine, 3)) - (3 * sine)) / 2)
                + (gravity.J4 * Math.Pow(ratio, 4) * ((35 * Math.Pow(sine, 4)) - (30 * sine * sine) + 3) / 8);
            return gravity.Field.MuM3ps2 / position.Length * (1 - harmonics);
        }

        Gen.Select(Gen.Double[-1.57, 1.57], Gen.Double[0, 6.28], Gen.Int[0, 2]).Sample(
            (latitude, longitude, axis) =>
            {
                Vector3D position = RadiusM * new Vector3D(
                    Math.Cos(latitude) * Math.Cos(longitude), Math.Cos(latitude) * Math.Sin(longitude), Math.Sin(latitude));
                double slope =
                    (Potential(position + (10 * Vector3D.Unit(axis))) - Potential(position - (10 * Vector3D.Unit(axis)))) / 20;
                return Math.Abs(gravity.AccelerationMps2(position)[axis] - slope) < 1e-8;
            },
            seed: "0000000000001",
            threads: 1);
    }

    [Test]
    public void ASatelliteFallsLikeAnOrbitOfItsOwn()
    {
        FormationTruth formation = new(AllHarmonics, Circular, [new(new(300, -2000, 500), new(0.1, -0.5, 0.3))]);
        FormationTruth alone = new(AllHarmonics, formation.Inertial(0), []);

        Fly(formation, 6000);
        Fly(alone, 6000);

        Assert.That((formation.Inertial(0).PositionM - alone.Reference.PositionM).Length, Is.LessThan(1e-5));
    }

    [Test]
    public void TheRtnVelocityIsTheRateOfTheRtnPosition()
    {
        FormationTruth truth = new(AllHarmonics, Circular, [new(new(100, 1000, 500), default)]);
        Fly(truth, 700);
        RtnState before = truth.Relative[0];
        truth.Advance(0.1, [default]);
        RtnState after = truth.Relative[0];

        Vector3D mismatchMps = ((after.PositionM - before.PositionM) / 0.1) - ((after.VelocityMps + before.VelocityMps) / 2);
        Assert.That(mismatchMps.Length, Is.LessThan(1e-8));
    }

    [Test]
    public void NormalThrustGivesTheClohessyWiltshireOscillation()
    {
        FormationTruth truth = new(new(PointMass), Circular, [default]);

        Fly(truth, 2000, new(0, 0, 1e-6));

        Assert.That(
            truth.Relative[0].PositionM.Z,
            Is.EqualTo(1e-6 * (1 - Math.Cos(RateRadps * 2000)) / (RateRadps * RateRadps)).Within(1e-6));
    }

    [TestCase(1e-7, 0)]
    [TestCase(0, -1e-7)]
    public void TransversalThrustAndDragGiveTheClohessyWiltshireDrift(double thrustMps2, double dragMps2)
    {
        FormationTruth truth = new(new(PointMass), Circular, [default], [dragMps2]);

        Fly(truth, 4000, new(0, thrustMps2, 0));

        double angle = RateRadps * 4000;
        Vector3D expected = 1e-7 / (RateRadps * RateRadps)
            * new Vector3D(2 * (angle - Math.Sin(angle)), (4 * (1 - Math.Cos(angle))) - (1.5 * angle * angle), 0);
        Assert.That((truth.Relative[0].PositionM - expected).Length, Is.LessThan(1e-5));
    }

    private static void AssertReaches(
        GravityField field, InertialState start, double durationS, Vector3D expectedM, double toleranceM)
    {
        FormationTruth truth = new(new(field), start, []);
        Fly(truth, durationS);
        Assert.That((truth.Reference.PositionM - expectedM).Length, Is.LessThan(toleranceM));
    }

    private static void Fly(FormationTruth truth, double durationS, Vector3D thrustRtnMps2 = default)
    {
        for (int second = 0; second < durationS; second++)
        {
            truth.Advance(Math.Min(1, durationS - second), [new(thrustRtnMps2)]);
        }
    }
}
