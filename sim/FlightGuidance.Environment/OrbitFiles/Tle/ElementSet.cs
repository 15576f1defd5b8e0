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

    /// <summary>When the set was issued, if the file says.</summary>
    public Instant? Created { get; init; }

    /// <summary>The count of the sets issued for the object, if the file gives it.</summary>
    public int? SetNumber { get; init; }

    public bool HasSameElements(ElementSet other) =>
        this with { Line = 0, MayBeCutOff = false, Created = null, SetNumber = null }
        == other with { Line = 0, MayBeCutOff = false, Created = null, SetNumber = null };
}
