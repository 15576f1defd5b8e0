using FlightGuidance.Onboard;

namespace FlightGuidance.Hosting;

/// <summary>Where the flight loop gets its measurements and its uplinks.</summary>
public interface ISensorSource
{
    /// <summary>Gives what was heard of each satellite. Called once for every tick, in order, and should not block.</summary>
    /// <param name="tick">Seconds since the start.</param>
    /// <param name="readings">One entry for each satellite. An entry that is left alone means no measurement.</param>
    void Read(long tick, Span<SatelliteReading> readings);

    /// <summary>Gives the GNSS baselines of a tick, after its readings.</summary>
    /// <param name="tick">Seconds since the start.</param>
    /// <param name="baselines">Room for every pair, both ways round.</param>
    /// <returns>How many entries were filled in.</returns>
    int ReadBaselines(long tick, Span<Baseline> baselines) => 0;

    /// <summary>
    /// Gives the commands that have arrived, after a tick's measurements. Their answers come to
    /// <see cref="ICommandSink.Notify"/>.
    /// </summary>
    /// <param name="tick">Seconds since the start.</param>
    /// <param name="uplinks">Room for <see cref="Uplink.MostPerTick"/>. Keep any more for the next tick.</param>
    /// <returns>How many entries were filled in.</returns>
    int ReadUplinks(long tick, Span<Uplink> uplinks) => 0;
}
