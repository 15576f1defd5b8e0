namespace FlightGuidance.Onboard.Navigation;

/// <summary>What one second's sensors say of one satellite's position about the reference.</summary>
/// <param name="ResidualM">
/// The measured less the predicted position, both at the time of the measurement, on the RTN axes; null if there is none. Where
/// only differences are measured, the residuals of a cluster are all off by one unknown vector.
/// </param>
/// <param name="AgeS">How long ago the measurement was made.</param>
internal readonly record struct PositionMeasurement(Vector3D? ResidualM, double AgeS = 0)
{
    /// <summary>The variance on each axis that the sensor announced, if it announced any.</summary>
    public double? AnnouncedVarianceM2 { get; init; }

    /// <summary>The same number for all the satellites that this second's baselines connect.</summary>
    public int Cluster { get; init; }

    /// <summary>True if something came in place of the measurement that is no position.</summary>
    public bool IsInvalid { get; init; }

    /// <summary>True if the satellite has an absolute fix.</summary>
    public bool HasFix { get; init; }

    /// <summary>
    /// How far the satellite's fixes have just moved, over their variance: the evidence that a jump is its own.
    /// </summary>
    public Vector3D FixShiftPerM { get; init; }

    /// <summary>Whether a vector, its age and its announced 1σ can be a measurement at all. False for any NaN.</summary>
    public static bool IsPlausible(Vector3D vectorM, double ageS, double? sigmaM, double longestM) =>
        vectorM.Length < longestM && ageS is >= 0 and <= SatelliteReading.MostAgeS
        && (sigmaM is null || (sigmaM >= 0 && sigmaM < longestM));
}
