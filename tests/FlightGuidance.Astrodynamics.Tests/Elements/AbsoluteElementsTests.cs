using static FlightGuidance.Astrodynamics.Tests.Elements.Orbits;

namespace FlightGuidance.Astrodynamics.Tests.Elements;

public class AbsoluteElementsTests
{
    private static readonly GravityField GmatEarth = new(3.986004415e14, 6378136.3, 0.001082626925638815);

    // From the tests of AVSLab/basilisk (ISC licence), in km.
    [TestCase(0.5, 40, 6538.350696394203, 186.7227227879431, -4119.300839977862, 1.4414106130924005)]
    [TestCase(0.5, 0, 7634.871416116364, 1209.2448361913848, 0, 2.528239935982987)]
    [TestCase(0, 180, -1687.13290757899, -7307.77548588926, 0, -7.10333318346184)]
    public void KeplerianToCartesianMatchesBasilisk(double e, double inclinationDeg, double x, double y, double z, double speedX)
    {
        double meanAnomalyDeg = double.RadiansToDegrees(Anomaly.MeanFromTrue(Radians(123), e));
        KeplerianElements elements = InDegrees(7500e3, e, inclinationDeg, 133, 113, meanAnomalyDeg);

        InertialState state = elements.ToInertial(398600.436e9);

        Assert.That((state.PositionM - (1e3 * new Vector3D(x, y, z))).Length, Is.LessThan(1e-6));
        Assert.That(state.VelocityMps.X, Is.EqualTo(1e3 * speedX).Within(1e-9));
    }

    [Test]
    public void CartesianToKeplerianMatchesOrekitOnATransferOrbit()
    {
        // From the tests of Orekit (Apache-2.0).
        var state = new InertialState(
            new(-1076225.32467967, -6765896.36432773, -332308.783350379),
            new(9356.85775154103, -3312.34775037644, -1188.01577532701));

        (double axis, double e, double inclination, double raan, double perigee, double anomaly) =
            NonSingularElements.FromInertial(state, 398600.47e9).ToKeplerian();

        Assert.That(axis, Is.EqualTo(24464560).Within(1e-5));
        Assert.That(
            new[] { e, inclination, raan, perigee, anomaly },
            Is.EqualTo(new[] { 0.7311, 0.122138, 1.00681, 3.10686, 0.048363 }).Within(1e-12));
    }

    [Test]
    public void MeanToOsculatingMatchesGmat()
    {
        // GMAT's Brouwer short-period theory, from the tests of open-space-toolkit-astrodynamics (Apache-2.0).
        KeplerianElements mean = InDegrees(
            6973743.736075629, 0.001202049190851806, 97.8128984109556, 19.06531022901672, 89.87616473223646, 270.112053453241);

        InertialState state = MeanOrbit.ToInertial(mean.ToNonSingular(), GmatEarth);

        Assert.That(
            (state.PositionM - new Vector3D(6596065.624114551, 2282234.953292401, -18030.93992064121)).Length, Is.LessThan(3));
        Assert.That(
            (state.VelocityMps - new Vector3D(345.4716519563907, -967.0404288726759, 7488.686029827369)).Length,
            Is.LessThan(3e-3));
    }

    [Test]
    public void OsculatingToMeanMatchesGmat()
    {
        KeplerianElements osculating = InDegrees(
            6992336.344873916, 0.001521740203201997, 97.80243093402868, 19.0652807832696, 51.7953392456179, 308.1926015482581);

        NonSingularElements mean = MeanOrbit.FromOsculating(osculating.ToNonSingular(), GmatEarth);

        Assert.That(mean.SemiMajorAxisM, Is.EqualTo(6983041.66751785).Within(0.01));
        Assert.That(mean.Eccentricity, Is.EqualTo(0.001288522395593299).Within(1e-8));
        Assert.That(mean.InclinationRad, Is.EqualTo(Radians(97.80765762597238)).Within(1e-8));
    }

    [Test]
    public void AnyStateSurvivesTheRoundTripThroughMeanElements()
    {
        foreach (KeplerianElements orbit in Any.Take(2000))
        {
            InertialState state = orbit.ToInertial(Earth.MuM3ps2);

            InertialState back = MeanOrbit.ToInertial(MeanOrbit.FromInertial(state, Earth), Earth);

            Assert.That((back.PositionM - state.PositionM).Length, Is.LessThan(1e-6), orbit.ToString());
            Assert.That((back.VelocityMps - state.VelocityMps).Length, Is.LessThan(1e-9), orbit.ToString());
        }
    }

    [Test]
    public void SecularRatesAndShortPeriodTermsFollowTheIntegratedOrbit()
    {
        // The short-period terms are kilometres; what a first-order theory leaves is a thousandth of that, growing with time.
        foreach (KeplerianElements orbit in Any.Take(200))
        {
            InertialState start = OsculatingState(orbit);

            InertialState predicted = MeanOrbit.ToInertial(new MeanRoeModel(start, Earth).ReferenceAt(1500), Earth);

            Assert.That((predicted.PositionM - Propagate(start, 1500).PositionM).Length, Is.LessThan(150), orbit.ToString());
        }
    }

    [Test]
    public void KeplersEquationIsSolvedAtAnyEccentricity([Values(0, 0.3, 0.9, 0.99)] double e)
    {
        for (double mean = -3.14; mean < 3.14; mean += 0.01)
        {
            Assert.That(Anomaly.MeanFromTrue(Anomaly.TrueFromMean(mean + Math.Tau, e), e), Is.EqualTo(mean).Within(1e-12));
        }
    }

    [Test]
    public void EulerAnglesGiveThePapersMatrices()
    {
        Assert.That(EulerAngles.ToAttitude(0, 180, 0), Is.EqualTo(Attitude.EarthPointing));
        Assert.That(EulerAngles.ToAttitude(0, 0, 0), Is.EqualTo(Attitude.ColdSkyPointing));

        // Rz(90°) Rx(90°), multiplied out by hand; the other order gives another matrix.
        Assert.That(EulerAngles.ToAttitude(90, 0, 90), Is.EqualTo(new Attitude(new(0, 0, 1), new(-1, 0, 0), new(0, -1, 0))));
    }
}
