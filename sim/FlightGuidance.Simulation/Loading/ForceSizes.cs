using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Forces;

namespace FlightGuidance.Simulation.Loading;

/// <summary>
/// The rough sizes of the forces that the onboard model lacks, as a designer would state them. GNSS sensors are for the real
/// Earth, so with them its forces are allowed for whatever the scenario's environment: the truth may be another simulator's.
/// </summary>
internal sealed class ForceSizes(Scenario scenario)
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
    private const double AreaDoubt = 0.1;

    private readonly double _rateRadps = Math.Tau / scenario.OrbitPeriodS();
    private readonly NonSingularElements _orbit = scenario.MeanElements();

    /// <summary>How much the satellites' drag and solar pressure differ.</summary>
    public double SteadyMps2
    {
        get
        {
            double heightM = PerigeeM - scenario.Gravity.RadiusM;
            double airPa = ExponentialAtmosphere.DensityKgpm3(heightM) * scenario.Gravity.MuM3ps2 / PerigeeM / 2;
            EnvironmentSpec environment = scenario.Environment;
            double dragMps2 = HasGnss || environment.Atmosphere != AtmosphereModel.None
                ? airPa * SpreadM2pkg(satellite => satellite.DragCoefficient * satellite.DragAreaM2)
                : 0;
            double lightMps2 = HasGnss || environment.SolarPressure
                ? SolarPressurePa * SpreadM2pkg(satellite => satellite.Reflectivity * satellite.SolarAreaM2)
                : 0;
            return double.Hypot(scenario.Errors.Forces.DifferentialDragMps2, double.Hypot(dragMps2, lightMps2));
        }
    }

    /// <summary>The gradient of the field beyond J2, at perigee. That of a zonal of degree k is about k² Jk n².</summary>
    public double GradientPerS2 => scenario.Gravity.MuM3ps2 / Math.Pow(PerigeeM, 3) * (IsWholeField
        ? Math.Sqrt(Enumerable.Range(2, Geopotential.HighestDegree - 1).Sum(KaulaGradientSquared))
        : (9 * Math.Abs(scenario.Errors.Forces.J3)) + (16 * Math.Abs(scenario.Errors.Forces.J4)));

    /// <summary>That of a body at a distance d is 2 μ / d³. The Moon is taken to pass as near as the apogee allows.</summary>
    public double ThirdBodyGradientPerS2 => HasGnss || scenario.Environment.SunAndMoon
        ? SunGradientPerS2 + (2 * MoonMuM3ps2 / Math.Pow(Math.Max(MoonDistanceM - ApogeeM, NearestMoonM), 3))
        : 0;

    /// <summary>
    /// J3 moves the eccentricity vector at 1.5 n J3 (R/a)³ sin i (1 − 1.25 sin² i), which is at most the first term. A tide
    /// moves it at about its gradient over n.
    /// </summary>
    public double EccentricityDriftPerS => (0.52 * _rateRadps * Math.Pow(scenario.Gravity.RadiusM / PerigeeM, 3)
            * (IsWholeField ? EarthJ3 : Math.Abs(scenario.Errors.Forces.J3)))
        + (ThirdBodyGradientPerS2 / _rateRadps);

    private bool HasGnss => scenario.Errors.Navigation.Sensors == SensorKind.Gnss;

    private bool IsWholeField => HasGnss || scenario.Environment.GravityDegree is not null;

    private double ApogeeM => (2 * _orbit.SemiMajorAxisM) - PerigeeM;

    private double PerigeeM => _orbit.SemiMajorAxisM * (1 - double.Hypot(_orbit.EccentricityX, _orbit.EccentricityY));

    // Kaula's rule puts each of the 2k + 1 coefficients of degree k at 1e-5 / k².
    private double KaulaGradientSquared(int degree) => ((2 * degree) + 1) * Math.Pow(
        KaulaConstant * (degree + 1) * (degree + 2) / (degree * degree) * Math.Pow(scenario.Gravity.RadiusM / PerigeeM, degree),
        2);

    private double SpreadM2pkg(Func<SatelliteSpec, double> areaM2)
    {
        double[] areasM2pkg = [.. scenario.Satellites.Select(satellite => areaM2(satellite) / satellite.MassKg)];
        double mostM2pkg = areasM2pkg.Max();
        return mostM2pkg > 0 ? double.Hypot(mostM2pkg - areasM2pkg.Min(), AreaDoubt * mostM2pkg) : AreaDoubt * TypicalAreaM2pkg;
    }
}
