using FlightGuidance.Astrodynamics;
using FlightGuidance.SpaceEnvironment.Time;

namespace FlightGuidance.SpaceEnvironment.Earth;

/// <summary>The turning Earth, for one set of the measured parameters that the IERS publishes.</summary>
internal sealed class EarthOrientation
{
    public const double RotationRateRadps = 7.292115e-5;
    private const double ExtraTurnsPerDay = 0.00273781191135448;

    private readonly double _ut1MinusTaiS;
    private readonly Rotation _polarMotion;

    /// <param name="utc">The date of the parameters. UT1 − TAI is held constant, so a leap second causes no jump.</param>
    /// <param name="ut1MinusUtcS">UT1 − UTC at that date.</param>
    /// <param name="poleXArcsec">The pole's offset towards Greenwich.</param>
    /// <param name="poleYArcsec">Its offset towards 90° west.</param>
    public EarthOrientation(DateTime utc, double ut1MinusUtcS, double poleXArcsec, double poleYArcsec)
    {
        _ut1MinusTaiS = ut1MinusUtcS - LeapSeconds.TaiMinusUtcS(utc);
        _polarMotion = Rotation.Identity.ThenAboutY(-poleXArcsec * Arcseconds.Rad).ThenAboutX(-poleYArcsec * Arcseconds.Rad);
    }

    /// <summary>The rotation from EME2000 to the ITRF.</summary>
    public Rotation EarthFixed(Instant instant) => EarthFixed(instant, CelestialFrames.Intermediate(instant));

    /// <summary>
    /// The rotation to the ITRF, for a caller that already has the slowly moving <see cref="CelestialFrames.Intermediate"/>.
    /// </summary>
    public Rotation EarthFixed(Instant instant, in Rotation intermediate) =>
        intermediate.ThenAboutZ(RotationAngleRad(instant)).Then(_polarMotion);

    /// <summary>The EME2000 state of a position in the ITRF, and of a velocity relative to the turning Earth.</summary>
    public InertialState ToInertial(Instant instant, in Vector6 earthFixed)
    {
        const double RateRadps = Math.Tau * (1 + ExtraTurnsPerDay) / Instant.SecondsPerDay;
        Rotation intermediate = CelestialFrames.Intermediate(instant);
        Rotation rotation = EarthFixed(instant, intermediate);
        Vector3D positionM = rotation.ApplyInverse(earthFixed.Position);
        return new(positionM, rotation.ApplyInverse(earthFixed.Velocity) + (RateRadps * intermediate.ZAxis.Cross(positionM)));
    }

    // IAU 2000. The whole turn of each whole day is left out, which keeps the digits.
    private double RotationAngleRad(Instant instant)
    {
        (double days, double fraction) = instant.Ut1Days(_ut1MinusTaiS);
        double turns = 0.7790572732640 + fraction + (ExtraTurnsPerDay * (days + fraction));
        return Math.Tau * (turns - Math.Floor(turns));
    }
}
