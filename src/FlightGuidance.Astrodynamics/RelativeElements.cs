namespace FlightGuidance.Astrodynamics;

/// <summary>Quasi-non-singular relative orbital elements (ROE), each times the reference's semi-major axis.</summary>
/// <param name="SemiMajorAxisM">a·δa, the difference of the semi-major axes, in metres. It makes a drift along track.</param>
/// <param name="MeanLongitudeM">a·δλ, the mean distance ahead, in metres.</param>
/// <param name="EccentricityXM">a·δe_x, from the difference of e cos ω, in metres.</param>
/// <param name="EccentricityYM">a·δe_y, from the difference of e sin ω, in metres.</param>
/// <param name="InclinationXM">a·δi_x, from the difference of the inclinations, in metres.</param>
/// <param name="InclinationYM">a·δi_y, from the difference of the nodes times sin i, in metres.</param>
public readonly record struct RelativeElements(
    double SemiMajorAxisM,
    double MeanLongitudeM,
    double EccentricityXM,
    double EccentricityYM,
    double InclinationXM,
    double InclinationYM);
