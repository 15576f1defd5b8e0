using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Earth;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Time;

namespace FlightGuidance.Simulation.OrbitFiles;

/// <summary>What the reading of an orbit file takes from the scenario.</summary>
/// <param name="Gravity">The first field that is tried between the states of an ephemeris.</param>
/// <param name="Environment">Gives the Earth's orientation.</param>
/// <param name="KeepOutM">The scale on which a TLE's error is judged.</param>
/// <param name="ToleranceM">A smaller doubt about a position is not worth a warning.</param>
internal sealed record OrbitSettings(GravityField Gravity, EnvironmentSpec Environment, double KeepOutM, double ToleranceM)
{
    public double Ut1MinusUtcS => Environment.Ut1MinusUtcS;

    /// <summary>That of the truth, in case an earlier run wrote the file.</summary>
    public int GravityDegree =>
        Math.Max(2, (Environment.GravityDegree ?? EnvironmentSpec.Earth.GravityDegree).GetValueOrDefault());

    /// <summary>UT1 − UTC is that at the scenario's epoch, which may be across a leap second from a state that is used.</summary>
    public EarthOrientation Orientation(Instant epoch) =>
        new(epoch.UtcReading, Ut1MinusUtcS, Environment.PoleXArcsec, Environment.PoleYArcsec);
}
