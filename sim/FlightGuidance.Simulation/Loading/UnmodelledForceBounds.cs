using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Forces;

namespace FlightGuidance.Simulation.Loading;

/// <summary>
/// The rough sizes of the forces that the onboard model lacks, as a designer would state them. GNSS sensors are for the real
/// Earth, so with them its forces are allowed for whatever the scenario's environment: the truth may be another simulator's.
/// </summary>
internal sealed class UnmodelledForceBounds(Scenario scenario)
{
    private const double KaulaConstant = 1e-5;
    private const double EarthJ3 = 2.53e-6;
    private const double SolarPressurePa = 4.56e-6;
    private const double SunGradientPerS2 = 7.9e-14;
    private const double MoonMuM3ps2 = 4.9e12;
    private const double MoonDistanceM = 384_400e3;

    // The Moon's sphere of influence. An orbit that enters it is no longer one round the Earth.
    private const double NearestMoonM = 66_000e3;

    // For a satellite whose areas are not given: the coefficient times the area, over the mass.
    private const double TypicalAreaM2pkg = 0.02;

    // Areas and coefficients are not known better than this, so even twins differ by as much.
    private const double AreaUncertainty = 0.1;

    private readonly double _meanMotionRadps = Math.Tau / scenario.OrbitPeriodS();
    private readonly NonSingularElements _orbit = scenario.MeanElements();

    /// <summary>How much the satellites' drag and solar pressure differ.</summary>
    public double DifferentialAccelerationMps2
    {
        get
        {
            double heightM = PerigeeRadiusM - scenario.Gravity.RadiusM;
            double airPa = ExponentialAtmosphere.DensityKgpm3(heightM) * scenario.Gravity.MuM3ps2 / PerigeeRadiusM / 2;
            EnvironmentSpec environment = scenario.Environment;
            double dragMps2 = HasGnss || environment.Atmosphere != AtmosphereModel.None
                ? airPa * AreaToMassSpreadM2pkg(satellite => satellite.DragCoefficient * satellite.MeanDragAreaM2)
                : 0;
            double lightMps2 = HasGnss || environment.SolarPressure
                ? SolarPressurePa * AreaToMassSpreadM2pkg(satellite => satellite.Reflectivity * satellite.MeanSolarAreaM2)
                : 0;
            return double.Hypot(scenario.Errors.Forces.DifferentialDragMps2, double.Hypot(dragMps2, lightMps2));
        }
    }

    /// <summary>
    /// The gradient of the field beyond J2, at perigee. A zonal harmonic of degree k has a gradient of about k² Jk n².
    /// </summary>
    public double GeopotentialGradientPerS2 => scenario.Gravity.MuM3ps2 / Math.Pow(PerigeeRadiusM, 3) * (HasFullGeopotential
        ? Math.Sqrt(Enumerable.Range(2, Geopotential.HighestDegree - 1).Sum(KaulaGradientSquared))
        : (9 * Math.Abs(scenario.Errors.Forces.J3)) + (16 * Math.Abs(scenario.Errors.Forces.J4)));

    /// <summary>
    /// The tidal gradient of the Sun and the Moon, 2 μ / d³ for a body at distance d. The Moon is taken to pass as near as the
    /// apogee allows.
    /// </summary>
    public double ThirdBodyGradientPerS2 => HasGnss || scenario.Environment.SunAndMoon
        ? SunGradientPerS2 + (2 * MoonMuM3ps2 / Math.Pow(Math.Max(MoonDistanceM - ApogeeRadiusM, NearestMoonM), 3))
        : 0;

    /// <summary>
    /// J3 moves the eccentricity vector at 1.5 n J3 (R/a)³ sin i (1 − 1.25 sin² i), which is at most 0.52 n J3 (R/a)³.
    /// A tidal gradient G moves the vector at about G / n.
    /// </summary>
    public double EccentricityDriftPerS => (0.52 * _meanMotionRadps * Math.Pow(scenario.Gravity.RadiusM / PerigeeRadiusM, 3)
            * (HasFullGeopotential ? EarthJ3 : Math.Abs(scenario.Errors.Forces.J3)))
        + (ThirdBodyGradientPerS2 / _meanMotionRadps);

    private bool HasGnss => scenario.Errors.Navigation.Sensors == SensorKind.Gnss;

    private bool HasFullGeopotential => HasGnss || scenario.Environment.GravityDegree is not null;

    private double ApogeeRadiusM => (2 * _orbit.SemiMajorAxisM) - PerigeeRadiusM;

    private double PerigeeRadiusM => _orbit.SemiMajorAxisM * (1 - double.Hypot(_orbit.EccentricityX, _orbit.EccentricityY));

    // Kaula's rule puts each of the 2k + 1 coefficients of degree k at 1e-5 / k².
    private double KaulaGradientSquared(int degree) => ((2 * degree) + 1) * Math.Pow(
        KaulaConstant * (degree + 1) * (degree + 2) / (degree * degree) * Math.Pow(
            scenario.Gravity.RadiusM / PerigeeRadiusM, degree),
        2);

    private double AreaToMassSpreadM2pkg(Func<SatelliteSpec, double> areaM2)
    {
        double[] areasM2pkg = [.. scenario.Satellites.Select(satellite => areaM2(satellite) / satellite.MassKg)];
        double mostM2pkg = areasM2pkg.Max();
        return mostM2pkg > 0
            ? double.Hypot(mostM2pkg - areasM2pkg.Min(), AreaUncertainty * mostM2pkg)
            : AreaUncertainty * TypicalAreaM2pkg;
    }
}
