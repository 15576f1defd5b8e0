using FlightGuidance.Astrodynamics;
using FlightGuidance.SpaceEnvironment.Time;

namespace FlightGuidance.SpaceEnvironment.Earth;

/// <summary>Where things are at one moment, in EME2000.</summary>
/// <param name="EarthFixed">The rotation to the ITRF.</param>
/// <param name="Pole">The unit vector about which the Earth turns.</param>
/// <param name="SunM">The Sun, from the Earth's centre.</param>
/// <param name="MoonM">The Moon.</param>
internal readonly record struct Sky(Rotation EarthFixed, Vector3D Pole, Vector3D SunM, Vector3D MoonM);

/// <summary>
/// The <see cref="Sky"/> of a run. The long series are summed only on a fixed grid of times and interpolated, so an answer
/// does not depend on what was asked before.
/// </summary>
internal sealed class Almanac(Instant start, EarthOrientation orientation)
{
    // The Moon, which is the fastest, strays from the chord by 3e-7 of its distance.
    private const double GridS = 600;

    private double _interval = double.NaN;
    private Entry _before;
    private Entry _after;

    public Sky At(double elapsedS)
    {
        double interval = Math.Floor(elapsedS / GridS);
        if (interval != _interval)
        {
            _before = interval == _interval + 1 ? _after : EntryAt(interval);
            _after = EntryAt(interval + 1);
            _interval = interval;
        }

        double fraction = (elapsedS / GridS) - interval;
        Rotation intermediate = Rotation.Between(_before.Intermediate, _after.Intermediate, fraction);
        return new(
            orientation.EarthFixed(start.Plus(elapsedS), intermediate),
            intermediate.ZAxis,
            _before.SunM + (fraction * (_after.SunM - _before.SunM)),
            _before.MoonM + (fraction * (_after.MoonM - _before.MoonM)));
    }

    private Entry EntryAt(double interval)
    {
        Instant instant = start.Plus(interval * GridS);
        return new(CelestialFrames.Intermediate(instant), Ephemeris.SunM(instant), Ephemeris.MoonM(instant));
    }

    private readonly record struct Entry(Rotation Intermediate, Vector3D SunM, Vector3D MoonM);
}
