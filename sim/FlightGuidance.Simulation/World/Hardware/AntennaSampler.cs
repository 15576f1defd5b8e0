using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.World.Bodies;
using FlightGuidance.SpaceEnvironment.Forces;

namespace FlightGuidance.Simulation.World.Hardware;

/// <summary>
/// Where the antennas were when the measurements that are made at a tick were taken. With a latency that has a fraction, that was
/// the fraction before the tick. Positions then come from the cubic through the states at this tick and the one before, which
/// errs by some 20 nm in a low orbit.
/// </summary>
internal sealed class AntennaSampler(double latencyS, int satellites, FormationBodies? bodies)
{
    private readonly double _beforeTickS = latencyS % 1;
    private readonly Vector6[] _lastOffsets = new Vector6[satellites];
    private readonly Vector3D[] _offsetsM = new Vector3D[satellites];
    private Vector6? _lastReference;

    /// <summary>The reference point at that time.</summary>
    public InertialState Reference { get; private set; }

    /// <summary>Each antenna's inertial position at that time, less the reference point's.</summary>
    public ReadOnlySpan<Vector3D> OffsetsM => _offsetsM;

    /// <summary>Call at every tick. False if the time of the measurement was before the start of the run.</summary>
    public bool Sample(FormationTruth truth)
    {
        Vector6 reference = new(truth.Reference.PositionM, truth.Reference.VelocityMps);
        bool hasStarted = _beforeTickS == 0 || _lastReference is not null;
        Vector6 sampled = Between(_lastReference ?? reference, reference);
        (Reference, _lastReference) = (new(sampled.Position, sampled.Velocity), reference);
        for (int satellite = 0; satellite < satellites; satellite++)
        {
            Vector6 offset = truth.InertialOffsets[satellite]
                + (bodies?[satellite] is { } body ? new Vector6(body.AntennaM, body.AntennaMps) : default);
            _offsetsM[satellite] = Between(_lastOffsets[satellite], offset).Position;
            _lastOffsets[satellite] = offset;
        }

        return hasStarted;
    }

    // Hermite's cubic, written about the later state: p(−τ) = p₁ − v₁ τ + a τ² + b τ³, with p(−1) = p₀ and p′(−1) = v₀.
    private Vector6 Between(in Vector6 earlier, in Vector6 later)
    {
        double tau = _beforeTickS;
        if (tau == 0)
        {
            return later;
        }

        Vector3D chordMiss = earlier.Position - later.Position + later.Velocity;
        Vector3D velocityChange = later.Velocity - earlier.Velocity;
        (Vector3D a, Vector3D b) = ((3 * chordMiss) - velocityChange, velocityChange - (2 * chordMiss));
        return new(
            later.Position + (tau * ((tau * (a + (tau * b))) - later.Velocity)),
            later.Velocity - (tau * ((2 * a) + (3 * tau * b))));
    }
}
