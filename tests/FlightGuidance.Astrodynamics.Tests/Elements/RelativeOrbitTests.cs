using CsCheck;
using static FlightGuidance.Astrodynamics.Tests.Elements.Orbits;

namespace FlightGuidance.Astrodynamics.Tests.Elements;

public class RelativeOrbitTests
{
    private static readonly Gen<Vector6> AnyElements = Gen.Double[-100, 100].Array[6].Select(values => Vector6.From(values));

    [Test]
    public void ElementsMatchBrahe()
    {
        // From the tests of duncaneddy/brahe (MIT licence).
        const double AxisM = 7078136.3;
        RelativeElements elements = RelativeOrbit.Between(
            InDegrees(AxisM, 0.001, 97.8, 15, 30, 45).ToNonSingular(),
            InDegrees(7079136.3, 0.0015, 97.85, 15.05, 30.05, 45.05).ToNonSingular());

        Vector6 expected = Vector6.From([
            0.0001412801276516814, Radians(0.09321422137829084), 0.0004323577088687794,
            0.0002511333388799496, Radians(0.05), Radians(0.0495373920235754)]);
        Assert.That(Size((1 / AxisM * RelativeOrbit.ToVector(elements)) - expected), Is.LessThan(1e-12));
    }

    [Test]
    public void SatellitesEitherSideOfAWholeTurnAreMetresApart([Values(0, 180, 360)] double seamDeg)
    {
        const double AxisM = 7e6;
        const double HalfGapDeg = 1e-5;
        RelativeElements elements = RelativeOrbit.Between(
            InDegrees(AxisM, 0, 60, seamDeg - HalfGapDeg, 0, seamDeg - HalfGapDeg).ToNonSingular(),
            InDegrees(AxisM, 0, 60, seamDeg + HalfGapDeg - 360, 0, seamDeg + HalfGapDeg - 360).ToNonSingular());

        double gapM = AxisM * Radians(2 * HalfGapDeg);
        Assert.That(elements.MeanLongitudeM, Is.EqualTo(1.5 * gapM).Within(1e-6));
        Assert.That(elements.InclinationYM, Is.EqualTo(Math.Sqrt(0.75) * gapM).Within(1e-6));
    }

    [Test]
    public void OnAGeostationaryOrbitTheElementsAreEquinoctial(
        [Values(0, 0.05, 1)] double inclinationDeg, [Values(0, 130)] double nodeDeg)
    {
        // Only the eccentricity differs, so δe points to the longitude of perigee, Ω + ω.
        const double AxisM = 42164e3;
        NonSingularElements reference = InDegrees(AxisM, 2e-4, inclinationDeg, nodeDeg, 25, 70).ToNonSingular();
        NonSingularElements satellite = InDegrees(AxisM, 3e-4, inclinationDeg, nodeDeg, 25, 70).ToNonSingular();

        RelativeElements elements = RelativeOrbit.Between(reference, satellite);

        (double sine, double cosine) = Math.SinCos(Radians(nodeDeg + 25));
        Vector6 expected = Vector6.From([0, 0, 1e-4 * AxisM * cosine, 1e-4 * AxisM * sine, 0, 0]);
        Assert.That(Size(RelativeOrbit.ToVector(elements) - expected), Is.LessThan(1e-4));
        Vector3D addedM = RelativeOrbit.Add(reference, elements).ToInertial(Earth.MuM3ps2).PositionM;
        Assert.That((addedM - satellite.ToInertial(Earth.MuM3ps2).PositionM).Length, Is.LessThan(1e-4));
    }

    [Test]
    public void TheExactMapInvertsOnAnyOrbit()
    {
        foreach ((KeplerianElements orbit, Vector6 elements) in Gen.Select(Any, AnyElements).Take(1000))
        {
            InertialState reference = OsculatingState(orbit);

            RtnState state = RelativeOrbit.ToRtn(RelativeOrbit.FromVector(elements), reference, Earth);

            Vector6 back = RelativeOrbit.ToVector(RelativeOrbit.ToMeanElements(state, reference, Earth));
            Assert.That(Size(back - elements), Is.LessThan(1e-5), orbit.ToString());
        }
    }

    [Test]
    public void TheLinearMapAgreesWithTheExactOneOnAnyCircularOrbit()
    {
        GravityField sphere = Earth with { J2 = 0 };
        foreach ((KeplerianElements orbit, Vector6 elements) in Gen.Select(Any, AnyElements).Take(500))
        {
            InertialState reference = (orbit with { Eccentricity = 0 }).ToInertial(sphere.MuM3ps2);
            NonSingularElements mean = MeanOrbit.FromInertial(reference, sphere);
            double rate = mean.MeanMotionRadps(sphere.MuM3ps2);

            Vector6 error = RelativeOrbit.ToRtn(RelativeOrbit.FromVector(elements), reference, sphere).Components
                - (RelativeOrbit.LinearMap(mean.MeanArgumentOfLatitudeRad, rate) * elements);

            Assert.That(error.Position.Length + (error.Velocity.Length / rate), Is.LessThan(0.3), orbit.ToString());
        }
    }

    [TestCase(0, 98.48)]
    [TestCase(0, CriticalInclinationDeg)]
    [TestCase(0, 0)]
    [TestCase(0, 180)]
    [TestCase(0.001, 90)]
    public void EqualMeanAxesAndInclinationsDoNotDriftInAWeek(double e, double inclinationDeg)
    {
        const double WeekS = 7 * 86400;
        InertialState reference = OsculatingState(InDegrees(7148137, e, inclinationDeg, 20, 30, 40));
        RtnState start = RelativeOrbit.ToRtn(new(0, 0, 30, 40, 0, 50), reference, Earth);

        InertialState satellite = Propagate(new RtnFrame(reference, Earth).ToInertial(start), WeekS);
        reference = Propagate(reference, WeekS);

        // A centimetre of error in the semi-major axis would show as 9.5 m.
        RelativeElements end = RelativeOrbit.ToMeanElements(new RtnFrame(reference, Earth).ToRtn(satellite), reference, Earth);
        Assert.That(end.MeanLongitudeM, Is.Zero.Within(1));
        Assert.That(double.Hypot(end.EccentricityXM, end.EccentricityYM), Is.EqualTo(50).Within(0.5));
    }

    [Test]
    public void AnEscapingSatelliteStillHasFiniteElements()
    {
        InertialState reference = OsculatingState(InDegrees(7e6, 0, 50, 0, 0, 0));

        RelativeElements elements = RelativeOrbit.ToMeanElements(new(default, new(0, 9000, 0)), reference, Earth);

        Assert.That(double.IsFinite(Size(RelativeOrbit.ToVector(elements))));
    }

    [Test]
    public void TheElementsSystemMatrixMatchesFiniteDifferencesOfTheSecularRates()
    {
        const double ElapsedS = 2e5;
        const double HalfStepS = 1000;
        foreach (KeplerianElements orbit in Any.Where(orbit => Math.Sin(orbit.InclinationRad) > 0.1).Take(50))
        {
            var model = new MeanRoeModel(OsculatingState(orbit), Earth);
            NonSingularElements reference = model.ReferenceAt(ElapsedS);
            for (int column = 0; column < Vector6.Size; column++)
            {
                NonSingularElements satellite = RelativeOrbit.Add(reference, RelativeOrbit.FromVector(Vector6.Unit(column)));
                Vector6 At(double timeS) =>
                    RelativeOrbit.ToVector(RelativeOrbit.Between(Drift(reference, timeS), Drift(satellite, timeS)));

                Vector6 rate = 0.5 / HalfStepS * (At(HalfStepS) - At(-HalfStepS));

                // The J2 entries are about 1e-6 per second.
                Assert.That(
                    Size(rate - model.SystemMatrixElements(ElapsedS).Column(column)), Is.LessThan(1e-9), orbit.ToString());
            }
        }
    }

    [Test]
    public void WithoutJ2TheRtnSystemMatrixIsHillClohessyWiltshire([Values(0, 1234)] double elapsedS)
    {
        GravityField sphere = Earth with { J2 = 0 };
        double n = Math.Sqrt(sphere.MuM3ps2 / Math.Pow(7e6, 3));
        Vector6[] expected =
        [
            Vector6.Unit(3), Vector6.Unit(4), Vector6.Unit(5),
            Vector6.From([3 * n * n, 0, 0, 0, 2 * n, 0]),
            Vector6.From([0, 0, 0, -2 * n, 0, 0]),
            Vector6.From([0, 0, -n * n, 0, 0, 0]),
        ];

        Matrix6 system =
            new MeanRoeModel(InDegrees(7e6, 0, 98, 10, 0, 50).ToInertial(sphere.MuM3ps2), sphere).SystemMatrixRtn(elapsedS);

        for (int row = 0; row < Vector6.Size; row++)
        {
            Assert.That(Size(system[row] - expected[row]), Is.LessThan(1e-12));
        }
    }

    private static double Size(in Vector6 vector) => Math.Sqrt(vector.Dot(vector));

    /// <summary>The textbook secular rates, in classical elements.</summary>
    private static NonSingularElements Drift(in NonSingularElements elements, double timeS)
    {
        KeplerianElements orbit = elements.ToKeplerian();
        double n = elements.MeanMotionRadps(Earth.MuM3ps2);
        double etaSquared = 1 - (orbit.Eccentricity * orbit.Eccentricity);
        double turn = 1.5 * Earth.J2 * Math.Pow(Earth.RadiusM / (orbit.SemiMajorAxisM * etaSquared), 2) * n * timeS;
        double sineSquared = Math.Pow(Math.Sin(orbit.InclinationRad), 2);
        return (orbit with
        {
            RaanRad = orbit.RaanRad - (turn * Math.Cos(orbit.InclinationRad)),
            ArgumentOfPerigeeRad = orbit.ArgumentOfPerigeeRad + (turn * (2 - (2.5 * sineSquared))),
            MeanAnomalyRad = orbit.MeanAnomalyRad + (n * timeS) + (turn * Math.Sqrt(etaSquared) * (1 - (1.5 * sineSquared))),
        }).ToNonSingular();
    }
}
