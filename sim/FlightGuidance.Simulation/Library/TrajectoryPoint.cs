using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Loop.Observing;

namespace FlightGuidance.Simulation;

/// <summary>The truth of one satellite at one time.</summary>
public sealed class TrajectoryPoint
{
    internal TrajectoryPoint(double timeS, in SatelliteSample sample) =>
        (TimeS, Relative, Inertial, MeanThrustBodyN) = (timeS, sample.Relative, sample.Inertial, sample.MeanThrustBodyN);

    /// <summary>Seconds from the scenario's epoch.</summary>
    public double TimeS { get; }

    /// <summary>The state from the scenario's anchor, on its radial, transversal and normal axes.</summary>
    public RtnState Relative { get; }

    /// <summary>The state in EME2000.</summary>
    public InertialState Inertial { get; }

    /// <summary>The mean thrust delivered on each body axis until the next point, in newtons; zero at the last.</summary>
    public Vector3D MeanThrustBodyN { get; }
}
