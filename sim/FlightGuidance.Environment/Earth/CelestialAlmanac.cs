using FlightGuidance.Astrodynamics;
using FlightGuidance.SpaceEnvironment.Time;

namespace FlightGuidance.SpaceEnvironment.Earth;

/// <summary>The Earth's orientation and the positions of the Sun and the Moon at one moment, in EME2000.</summary>
/// <param name="EarthFixed">The rotation to the ITRF.</param>
/// <param name="Pole">The unit vector about which the Earth turns.</param>
/// <param name="SunM">The Sun, from the Earth's centre.</param>
/// <param name="MoonM">The Moon.</param>
internal readonly record struct CelestialState(Rotation EarthFixed, Vector3D Pole, Vector3D SunM, Vector3D MoonM)
{
    public Instant Time { get; init; }
}

/// <summary>
/// The <see cref="CelestialState"/> of a run. The long series are summed only on a fixed grid of times and interpolated, so an
/// answer
/// does not depend on what was asked before.
/// </summary>
internal sealed class CelestialAlmanac(Instant start, EarthOrientation orientation)
{
    // Over this interval, linear interpolation misplaces the Moon, which moves fastest, by 3e-7 of its distance.
    private const double GridS = 600;

    private double _interval = double.NaN;
    private GridPoint _before;
    private GridPoint _after;

    public CelestialState At(double elapsedS)
    {
        double interval = Math.Floor(elapsedS / GridS);
        if (interval != _interval)
        {
            _before = interval == _interval + 1 ? _after : GridPointAt(interval);
            _after = GridPointAt(interval + 1);
            _interval = interval;
        }

        double fraction = (elapsedS / GridS) - interval;
        Rotation intermediate = Rotation.Interpolate(_before.Intermediate, _after.Intermediate, fraction);
        Instant time = start.Plus(elapsedS);
        return new(
            orientation.EarthFixed(time, intermediate),
            intermediate.ZAxis,
            _before.SunM + (fraction * (_after.SunM - _before.SunM)),
            _before.MoonM + (fraction * (_after.MoonM - _before.MoonM)))
        {
            Time = time,
        };
    }

    private GridPoint GridPointAt(double interval)
    {
        Instant instant = start.Plus(interval * GridS);
        return new(CelestialFrames.Intermediate(instant), SunMoonEphemeris.SunM(instant), SunMoonEphemeris.MoonM(instant));
    }

    private readonly record struct GridPoint(Rotation Intermediate, Vector3D SunM, Vector3D MoonM);
}
