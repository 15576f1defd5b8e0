using FlightGuidance.Onboard;

namespace FlightGuidance.Hosting;

/// <summary>Where the flight loop gets its measurements.</summary>
public interface ISensorSource
{
    /// <summary>Gives what was heard of each satellite. Called once for every tick, in order, and should not block.</summary>
    /// <param name="tick">Seconds since the start.</param>
    /// <param name="readings">One entry for each satellite. An entry that is left alone means no measurement.</param>
    void Read(long tick, Span<SatelliteReading> readings);
}
