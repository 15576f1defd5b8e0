namespace FlightGuidance.Onboard.Model;

/// <summary>The constants of standby computers, and of the escapes that a pair agrees.</summary>
internal static class SuccessionTuning
{
    /// <summary>The seconds of input kept for a computer that comes back: four and a half hours, in a few megabytes.</summary>
    public const int HistoryS = 1 << 14;

    /// <summary>The uplinks kept with them: four full frames, which is far more than the command queue takes.</summary>
    public const int HistoryUplinks = 4 * Uplink.MostPerTick;

    /// <summary>A computer that is behind makes this many steps in a tick, which is one or two guidance cycles.</summary>
    public const int MostStepsPerTick = 32;

    /// <summary>An escape is followed for this long: its burns, and two orbits in which any loop comes round twice.</summary>
    public const double ForecastOrbits = 2.5;

    /// <summary>A chord of so short an arc is within 0.04% of the loop's size.</summary>
    public const int ForecastStepsPerOrbit = 120;

    /// <summary>After the forecast, the drift along track must keep a pair apart for this long, about a day.</summary>
    public const double DriftOrbits = 15;

    /// <summary>Forces that the model lacks may change that drift by this many keep-outs in each orbit.</summary>
    public const double DriftErrorKeepOuts = 0.5;

    /// <summary>The share of an escape's displacement that is not counted on, beyond the thrusters' stated errors.</summary>
    public const double DisplacementErrorShare = 0.02;

    /// <summary>The longest escape gives this many times the speed of a loop as wide as the clearance.</summary>
    public const double LongestEscapeLoops = 4;

    /// <summary>No escape lasts longer than this, since thrust across the orbit plane then undoes itself.</summary>
    public const double LongestEscapeOrbits = 0.5;

    /// <summary>The lengths of burn that are tried.</summary>
    public const int BurnLengths = 12;

    /// <summary>Each burn length is this many times the one before, so that the shortest is a fortieth of the longest.</summary>
    public const double BurnGrowth = 1.4;

    /// <summary>Clearance comes first: the longest burn on one axis is worth only this share of the keep-out.</summary>
    public const double LongestBurnPriceKeepOuts = 0.005;

    /// <summary>Thrusters have run down after this many times their lag.</summary>
    public const double RunDownLags = 4;
}
