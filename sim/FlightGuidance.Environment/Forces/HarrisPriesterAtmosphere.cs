using FlightGuidance.Astrodynamics;
using FlightGuidance.SpaceEnvironment.Earth;

namespace FlightGuidance.SpaceEnvironment.Forces;

/// <summary>
/// ρ = ρ_night + (ρ_day − ρ_night) cosⁿ(ψ/2), where ψ is the angle from a bulge that is 30° east of the Sun. There is no air
/// above the table, which ends at 1,000 km.
/// </summary>
/// <param name="exponent">The n of that formula. Montenbruck and Gill give 2 for low inclinations and 6 for polar orbits.</param>
internal sealed class HarrisPriesterAtmosphere(double exponent = 2) : IAtmosphere
{
    private static readonly double[][] Rows = EmbeddedTable.Read("harris-priester");
    private static readonly double TopM = 1e3 * Rows[^1][0];
    private static readonly DensityProfile Night = ProfileFromColumn(column: 1);
    private static readonly DensityProfile Day = ProfileFromColumn(column: 2);
    private static readonly (double Sine, double Cosine) BulgeLag = Math.SinCos(double.DegreesToRadians(30));

    public double DensityKgpm3(Vector3D positionM, in CelestialState celestial)
    {
        double heightM = Ellipsoid.HeightM(positionM, celestial.Pole);
        if (heightM > TopM)
        {
            return 0;
        }

        Vector3D northM = celestial.Pole.Dot(celestial.SunM) * celestial.Pole;
        Vector3D bulgeM =
            northM + (BulgeLag.Cosine * (celestial.SunM - northM)) + (BulgeLag.Sine * celestial.Pole.Cross(celestial.SunM));
        double cosine = positionM.Dot(bulgeM) / Math.Sqrt(positionM.Dot(positionM) * bulgeM.Dot(bulgeM));
        double nightKgpm3 = Night.DensityKgpm3(heightM);
        double halfAngleCosineSquared = (1 + cosine) / 2;
        double dayWeight = exponent == 2 ? halfAngleCosineSquared : Math.Pow(Math.Max(0, halfAngleCosineSquared), exponent / 2);
        return nightKgpm3 + (dayWeight * (Day.DensityKgpm3(heightM) - nightKgpm3));
    }

    private static DensityProfile ProfileFromColumn(int column) =>
        new(Rows.Zip(Rows.Skip(1), (lower, upper) => new DensityProfile.Layer(
        1e3 * lower[0], lower[column], 1e3 * (upper[0] - lower[0]) / Math.Log(lower[column] / upper[column]))));
}
