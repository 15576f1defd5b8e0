using FlightGuidance.SpaceEnvironment.Time;

namespace FlightGuidance.SpaceEnvironment.OrbitFiles.Tle;

/// <summary>The mean elements of a TLE or an OMM, which have a meaning only through SGP4, and the line they start on.</summary>
internal sealed record ElementSet(
    int Line,
    Instant Epoch,
    double RevolutionsPerDay,
    double Eccentricity,
    double InclinationDeg,
    double RaanDeg,
    double ArgumentOfPerigeeDeg,
    double MeanAnomalyDeg,
    double DragPerEarthRadius)
{
    /// <summary>Whether the file ends in the drag term, which may then lack digits or its exponent.</summary>
    public bool MayBeCutOff { get; init; }
}
