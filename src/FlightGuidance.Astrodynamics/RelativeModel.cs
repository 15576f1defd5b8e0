namespace FlightGuidance.Astrodynamics;

/// <summary>The linear model of relative motion that guidance plans with.</summary>
public enum RelativeModel
{
    /// <summary>Linearised along the J2 reference orbit, and corrected by nonlinear propagation. Any orbit.</summary>
    J2,

    /// <summary>Hill-Clohessy-Wiltshire: a circular orbit about a point mass.</summary>
    Hcw,

    /// <summary>Secular J2 rates of the mean relative orbital elements, for near-circular orbits.</summary>
    MeanRoe,
}
