using FlightGuidance.Astrodynamics;
using FlightGuidance.SpaceEnvironment.Earth;

namespace FlightGuidance.SpaceEnvironment.Forces;

/// <summary>Layers that each thin exponentially with height. The highest goes on for ever.</summary>
internal sealed class ExponentialAtmosphere : IAtmosphere
{
    private static readonly DensityProfile Profile =
        new(EmbeddedTable.Read("exponential").Select(row => new DensityProfile.Layer(1e3 * row[0], row[1], 1e3 * row[2])));

    public static double DensityKgpm3(double heightM) => Profile.DensityKgpm3(heightM);

    public double DensityKgpm3(Vector3D positionM, in CelestialState celestial) =>
        Profile.DensityKgpm3(Ellipsoid.HeightM(positionM, celestial.Pole));
}
