namespace FlightGuidance.Onboard.Navigation;

/// <summary>One satellite's measurements of one second, on the reference's RTN axes as they were then.</summary>
/// <param name="PositionM">Its precise position. With an anchor, all of a second's are off by one unknown vector.</param>
/// <param name="AgeS">How many ticks ago that was measured.</param>
/// <param name="IsInvalid">True if something came in its place that is no position.</param>
internal readonly record struct PositionMeasurement(Vector3D? PositionM, int AgeS = 0, bool IsInvalid = false)
{
    /// <summary>True if it has an absolute fix.</summary>
    public bool HasFix { get; init; }

    /// <summary>How far its fixes have just moved, over their variance: the evidence that a jump is its own.</summary>
    public Vector3D FixShiftPerM { get; init; }

    public static PositionMeasurement Of(Vector3D? positionM, int ageS, double farthestM) =>
        positionM?.Length < farthestM && ageS is >= 0 and <= SatelliteReading.MostAgeS
            ? new(positionM, ageS)
            : new(null, IsInvalid: positionM is not null);
}
