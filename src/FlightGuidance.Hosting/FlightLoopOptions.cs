namespace FlightGuidance.Hosting;

/// <summary>What the loop does when a tick's work ends after the next tick was due. No tick is ever skipped.</summary>
public enum OverrunPolicy
{
    /// <summary>Run the late ticks back to back until the loop is on its first schedule again.</summary>
    CatchUp,

    /// <summary>End the loop with a <see cref="TimeoutException"/>, which stops the host.</summary>
    Stop,
}

/// <summary>The pace of the flight loop.</summary>
public sealed class FlightLoopOptions
{
    /// <summary>Ticks per second of the clock, above zero. The default, 1, is real time.</summary>
    public double RealtimeFactor { get; set; } = 1;

    /// <summary>What follows an overrun, besides its being counted. By default the loop catches up.</summary>
    public OverrunPolicy OverrunPolicy { get; set; }

    /// <summary>The tick after which the loop stops the host, or null to fly until the host stops.</summary>
    public long? LastTick { get; set; }
}
