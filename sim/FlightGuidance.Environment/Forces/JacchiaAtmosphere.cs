using FlightGuidance.Astrodynamics;
using FlightGuidance.SpaceEnvironment.Earth;
using FlightGuidance.SpaceEnvironment.Time;
using FlightGuidance.SpaceEnvironment.Weather;

namespace FlightGuidance.SpaceEnvironment.Forces;

/// <summary>
/// Jacchia's thermosphere of 1971. Solar flux, local time and geomagnetic activity set the exospheric temperature, which picks a
/// <see cref="JacchiaProfile"/>. The semiannual variation and the winter bulge of helium then scale the density.
/// </summary>
/// <remarks>
/// Jacchia gives two forms of the geomagnetic effect. His hybrid form, part heating and part a factor on the density, is used at
/// all heights: the form with heating alone gives a storm at solar minimum 1.6 times the density of NRLMSISE-00.
/// </remarks>
internal sealed class JacchiaAtmosphere(SpaceWeather weather) : IAtmosphere
{
    private const double ObliquityRad = 23.44 * Math.PI / 180;
    private static readonly TimeSpan FluxLag = TimeSpan.FromDays(1);
    private static readonly TimeSpan StormLag = TimeSpan.FromHours(6.7);
    private static readonly DateTime SemiannualOrigin = new(1958, 1, 1);

    private GlobalState? _latest;

    public double DensityKgpm3(Vector3D positionM, in CelestialState celestial)
    {
        double heightKm = Ellipsoid.HeightM(positionM, celestial.Pole) / 1e3;
        if (!(heightKm <= JacchiaProfile.TopKm))
        {
            return 0;
        }

        heightKm = Math.Max(heightKm, JacchiaProfile.BottomKm);
        GlobalState global = _latest is { } latest && latest.Time == celestial.Time ? latest : GlobalStateAt(celestial);
        _latest = global;
        (Vector3D pole, Vector3D sunM) = (celestial.Pole, celestial.SunM);
        double latitudeRad = LatitudeRad(positionM, pole);
        double hourAngleRad =
            Math.Atan2(pole.Dot(sunM.Cross(positionM)), sunM.Dot(positionM) - (sunM.Dot(pole) * positionM.Dot(pole)));
        double exosphericK =
            (global.NightMinimumK * DiurnalFactor(latitudeRad, global.DeclinationRad, hourAngleRad)) + global.StormK;
        (double heliumKgpm3, double othersKgpm3) = JacchiaProfile.At(heightKm, exosphericK);

        double winterward = Math.Sin((Math.PI / 4) - (latitudeRad * Math.Sign(global.DeclinationRad) / 2));
        double logHelium = 0.65 * Math.Abs(global.DeclinationRad / ObliquityRad) * (Math.Pow(winterward, 3) - Math.Sqrt(0.125));
        double semiannualAmplitude = ((5.876e-7 * Math.Pow(heightKm, 2.331)) + 0.06328) * Math.Exp(-2.868e-3 * heightKm);
        return (othersKgpm3 + (heliumKgpm3 * double.Exp10(logHelium)))
            * double.Exp10(global.StormLogDensity + (semiannualAmplitude * global.Semiannual));
    }

    private static double LatitudeRad(Vector3D positionM, Vector3D pole) =>
        Math.Asin(Math.Clamp(positionM.Dot(pole) / positionM.Length, -1, 1));

    /// <summary>The local exospheric temperature over its night minimum. The peak is 1.3, at about 14:00 under the Sun.</summary>
    private static double DiurnalFactor(double latitudeRad, double declinationRad, double hourAngleRad)
    {
        double night = Math.Pow(Math.Sin(Math.Abs(latitudeRad + declinationRad) / 2), 2.2);
        double day = Math.Pow(Math.Cos((latitudeRad - declinationRad) / 2), 2.2);
        double fromBulgeRad =
            hourAngleRad + double.DegreesToRadians(-37 + (6 * Math.Sin(hourAngleRad + double.DegreesToRadians(43))));
        return 1 + (0.3 * (night + ((day - night) * Math.Pow(Math.Abs(Math.Cos(fromBulgeRad / 2)), 3))));
    }

    /// <summary>The time factor of the semiannual variation of log₁₀ ρ, with maxima in April and October.</summary>
    private static double SemiannualFactor(DateTime utc)
    {
        double years = (utc - SemiannualOrigin).TotalDays / 365.2422;
        double phaseRad =
            Math.Tau * (years + (0.09544 * (Math.Pow(0.5 + (0.5 * Math.Sin((Math.Tau * years) + 6.035)), 1.65) - 0.5)));
        return 0.02835 + (0.3817 * (1 + (0.4671 * Math.Sin(phaseRad + 4.137))) * Math.Sin((2 * phaseRad) + 4.259));
    }

    private GlobalState GlobalStateAt(in CelestialState celestial)
    {
        DateTime utc = celestial.Time.UtcReading;
        (double flux, double meanFlux) = weather.F107At(utc - FluxLag);
        double kp = weather.KpAt(utc - StormLag);
        return new(
            celestial.Time,
            NightMinimumK: 379 + (3.24 * meanFlux) + (1.3 * (flux - meanFlux)),
            StormK: (14 * kp) + (0.02 * Math.Exp(kp)),
            StormLogDensity: (0.012 * kp) + (1.2e-5 * Math.Exp(kp)),
            SemiannualFactor(utc),
            LatitudeRad(celestial.SunM, celestial.Pole));
    }

    /// <summary>What depends on the time alone, and so is shared by all satellites.</summary>
    private readonly record struct GlobalState(
        Instant Time, double NightMinimumK, double StormK, double StormLogDensity, double Semiannual, double DeclinationRad);
}
