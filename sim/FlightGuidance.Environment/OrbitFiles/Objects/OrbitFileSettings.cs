using FlightGuidance.Astrodynamics;
using FlightGuidance.SpaceEnvironment.Earth;
using FlightGuidance.SpaceEnvironment.Time;

namespace FlightGuidance.SpaceEnvironment.OrbitFiles.Objects;

/// <summary>What the reading of an orbit file takes from the scenario.</summary>
/// <param name="Gravity">The first field that is tried between the states of an ephemeris.</param>
/// <param name="GravityDegree">The degree of the truth's field, which is tried too, in case an earlier run wrote the
/// file.</param>
/// <param name="KeepOutM">The scale on which a TLE's error is judged.</param>
/// <param name="ToleranceM">A position uncertainty below this gives no warning.</param>
internal sealed record OrbitFileSettings(GravityField Gravity, int GravityDegree, double KeepOutM, double ToleranceM)
{
    /// <summary>The scenario's epoch, or null if this file is to give it.</summary>
    public Instant? Epoch { get; init; }

    public double Ut1MinusUtcS { get; init; }

    public double PoleXArcsec { get; init; }

    public double PoleYArcsec { get; init; }

    public FileClock NewClock() => new(Ut1MinusUtcS, Epoch);

    /// <summary>UT1 − UTC is that at the scenario's epoch, which may be across a leap second from a state that is used.</summary>
    public EarthOrientation Orientation(Instant epoch) => new(epoch.UtcReading, Ut1MinusUtcS, PoleXArcsec, PoleYArcsec);
}
