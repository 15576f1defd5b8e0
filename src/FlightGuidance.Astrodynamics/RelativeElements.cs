namespace FlightGuidance.Astrodynamics;

/// <summary>Quasi-non-singular relative orbital elements (ROE), each times the reference's semi-major axis.</summary>
/// <param name="SemiMajorAxisM">a·δa.</param>
/// <param name="MeanLongitudeM">a·δλ.</param>
/// <param name="EccentricityXM">a·δe_x.</param>
/// <param name="EccentricityYM">a·δe_y.</param>
/// <param name="InclinationXM">a·δi_x.</param>
/// <param name="InclinationYM">a·δi_y.</param>
public readonly record struct RelativeElements(
    double SemiMajorAxisM,
    double MeanLongitudeM,
    double EccentricityXM,
    double EccentricityYM,
    double InclinationXM,
    double InclinationYM);
