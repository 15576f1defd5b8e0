using FlightGuidance.Astrodynamics;
using FlightGuidance.SpaceEnvironment.Earth;
using FlightGuidance.SpaceEnvironment.Forces;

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
}
