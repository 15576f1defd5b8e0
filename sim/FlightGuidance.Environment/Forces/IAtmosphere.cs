using FlightGuidance.Astrodynamics;
using FlightGuidance.SpaceEnvironment.Earth;

namespace FlightGuidance.SpaceEnvironment.Forces;

internal interface IAtmosphere
{
    /// <summary>At a position in EME2000.</summary>
    double DensityKgpm3(Vector3D positionM, in CelestialState celestial);
}
