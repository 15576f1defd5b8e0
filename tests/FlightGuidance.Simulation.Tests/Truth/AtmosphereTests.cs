using FlightGuidance.Astrodynamics;
using FlightGuidance.SpaceEnvironment.Earth;
using FlightGuidance.SpaceEnvironment.Forces;
using FlightGuidance.SpaceEnvironment.Time;

namespace FlightGuidance.Simulation.Tests.Truth;

internal sealed class AtmosphereTests
{
    // At 400 km the table has 2.249e-12 kg/m³ by night and 7.492e-12 by day. 90° from the bulge, cosⁿ 45° = 2^(−n/2).
    [TestCase(2, 0.5)]
    [TestCase(6, 0.125)]
    public void TheHarrisPriesterExponentSetsTheWeightOfTheDayProfile(double exponent, double weight)
    {
        CelestialState celestial = new(Rotation.Identity, Pole: new(0, 0, 1), SunM: new(1.5e11, 0, 0), MoonM: default);
        Vector3D positionM = (Ellipsoid.EquatorialRadiusM + 400e3) * new Vector3D(-0.5, Math.Sqrt(0.75), 0);

        Assert.That(
            new HarrisPriesterAtmosphere(exponent).DensityKgpm3(positionM, celestial),
            Is.EqualTo(2.249e-12 + (weight * (7.492e-12 - 2.249e-12))).Within(1e-6).Percent);
    }

    // NRLMSISE-00's density for drag, averaged over the globe, the day and the year.
    [TestCase(300, 70, 4, 8.127e-12)]
    [TestCase(300, 230, 100, 5.916e-11)]
    [TestCase(400, 70, 100, 1.504e-12)]
    [TestCase(400, 150, 15, 4.391e-12)]
    [TestCase(500, 70, 4, 9.301e-14)]
    [TestCase(500, 230, 4, 2.270e-12)]
    [TestCase(600, 70, 15, 2.328e-14)]
    [TestCase(600, 70, 100, 4.504e-14)]
    [TestCase(600, 230, 100, 1.015e-12)]
    public void TheThermospheresGlobalMeanIsNearThatOfNrlmsise(double heightKm, double f107, double ap, double expectedKgpm3) =>
        Assert.That(GlobalMeanKgpm3(heightKm, f107, ap) / expectedKgpm3, Is.InRange(1 / 1.5, 1.5));

    [Test]
    public void TheThermosphereIsDensestInTheEarlyAfternoon()
    {
        JacchiaAtmosphere atmosphere = new(new(null, 150, 15));
        CelestialState celestial = new(Rotation.Identity, Pole: new(0, 0, 1), SunM: new(1.5e11, 0, 0), MoonM: default);
        double DensityAt(int hour) => atmosphere.DensityKgpm3(
            6778e3 * new Vector3D(double.CosPi((hour - 12) / 12.0), double.SinPi((hour - 12) / 12.0), 0), celestial);

        Assert.That(Enumerable.Range(0, 24).MaxBy(DensityAt), Is.EqualTo(14));
        Assert.That(Enumerable.Range(0, 24).MinBy(DensityAt), Is.EqualTo(3));
    }

    internal static double GlobalMeanKgpm3(double heightKm, double f107, double ap)
    {
        JacchiaAtmosphere atmosphere = new(new(null, f107, ap));
        CelestialAlmanac almanac = new(Instant.FromUtc(new(2026, 1, 1)), new(new(2026, 1, 1), 0, 0, 0));
        return Enumerable.Range(0, 24).Select(step => almanac.At(step * 365.25 / 24 * 86400)).Average(celestial => (
            from band in Enumerable.Range(0, 12)
            from hour in Enumerable.Range(0, 12)
            let sine = ((band + 0.5) / 6) - 1
            let cosine = Math.Sqrt(1 - (sine * sine))
            let up = new Vector3D(cosine * double.CosPi(hour / 6.0), cosine * double.SinPi(hour / 6.0), sine)
            let radiusM = 7e6 + (1e3 * heightKm) - Ellipsoid.HeightM(7e6 * up, celestial.Pole)
            select atmosphere.DensityKgpm3(radiusM * up, celestial)).Average());
    }
}
