using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Earth;

namespace FlightGuidance.Simulation.Truth.Forces;

internal interface IAtmosphere
{
    /// <summary>At a position in EME2000.</summary>
    double DensityKgpm3(Vector3D positionM, in Sky sky);
}
