namespace FlightGuidance.Onboard;

/// <summary>What the fault detectors of one satellite held against their thresholds in one second.</summary>
internal readonly record struct DetectorLevels
{
    /// <summary>How far the measurement was from its prediction, in standard deviations; null if there was none.</summary>
    public double? GateSigma { get; init; }

    /// <summary>The greatest running sum of the residuals, in standard deviations; only at the end of a block.</summary>
    public double? ScreeningSigma { get; init; }

    /// <summary>The root of the best score of a fault or a jump; only if the screening called for a fit.</summary>
    public double? FitSigma { get; init; }

    /// <summary>The time since the last usable measurement.</summary>
    public int UnmeasuredS { get; init; }

    /// <summary>The time for which the satellite has not been heard.</summary>
    public int SilentS { get; init; }
}
