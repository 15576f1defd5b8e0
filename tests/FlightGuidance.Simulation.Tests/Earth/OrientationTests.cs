using FlightGuidance.Astrodynamics;
using FlightGuidance.SpaceEnvironment.Earth;
using FlightGuidance.SpaceEnvironment.Time;

namespace FlightGuidance.Simulation.Tests.Earth;

internal sealed class OrientationTests
{
    // The worked example of Vallado, Seago and Seidelmann, AAS 06-134.
    private static readonly DateTime Utc = new DateTime(2004, 4, 6, 7, 51, 28).AddTicks(3_860_090);
    private static readonly Vector3D Eme2000M = new(5102509.0383, 6123011.9758, 6378136.3118);

    [Test]
    public void TheEarthFixedFrameMatchesVallado()
    {
        Rotation rotation = new EarthOrientation(Utc, -0.4399619, -0.140682, 0.333309).EarthFixed(Instant.FromUtc(Utc));

        Vector3D itrfM = new(-1033479.383, 7901295.2754, 6380356.5958);
        Assert.That((rotation.Apply(Eme2000M) - itrfM).Length, Is.LessThan(0.05));
    }

    [Test]
    public void TheFrameBiasMatchesVallado() => Assert.That(
        (CelestialFrames.Gcrf.Apply(Eme2000M) - new Vector3D(5102508.9579, 6123011.4038, 6378136.9252)).Length,
        Is.LessThan(0.001));

    // From ERFA's epv00 and moon98, and asked for between two points of the almanac's grid.
    [Test]
    public void TheSunAndTheMoonMatchErfa()
    {
        DateTime utc = new(2021, 3, 20);
        CelestialState sky = new CelestialAlmanac(Instant.FromUtc(utc).Plus(-1000), new(utc, 0, 0, 0)).At(1000);

        Assert.That((sky.SunM - new Vector3D(148958193268, -1632881347, -708358145)).Length, Is.LessThan(3e7));
        Assert.That((sky.MoonM - new Vector3D(127197311, 351685813, 151274870)).Length, Is.LessThan(7e3));
    }

    [TestCase("1972-01-01T00:00:00", 10)]
    [TestCase("1972-07-01T00:00:00", 11)]
    [TestCase("2004-04-06T00:00:00", 32)]
    [TestCase("2016-12-31T23:59:59", 36)]
    [TestCase("2017-01-01T00:00:00", 37)]
    public void TaiIsAheadOfUtcByTheLeapSeconds(DateTime reading, int seconds) =>
        Assert.That(Instant.FromUtc(reading).SecondsSince(Instant.FromTai(reading)), Is.EqualTo(seconds));

    [Test]
    public void J2000IsNoonOfTerrestrialTime() =>
        Assert.That(Instant.FromUtc(new(2000, 1, 1, 11, 58, 55, 816)).SecondsSince(Instant.FromTt(new(2000, 1, 1, 12, 0, 0))),
            Is.EqualTo(0).Within(1e-12));
}
