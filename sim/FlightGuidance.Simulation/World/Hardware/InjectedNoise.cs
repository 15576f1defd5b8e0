using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Faults;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.World.Hardware;

/// <summary>The noise that faults of the kind <c>navigationNoise</c> add to one satellite's measurements.</summary>
internal sealed class InjectedNoise(long seed, int satellite)
{
    private readonly NoiseStream _draws = new(seed, NoiseSource.InjectedNoise, satellite);
    private readonly Dictionary<FaultSpec, Vector3D> _errorsM = new(ReferenceEqualityComparer.Instance);

    // The 1σ per axis of the noise that the satellite knows of, or null if it knows of none.
    private double? _announcedSigmaM;

    /// <summary>This second's error. Each fault's part is a Gauss-Markov process that starts at its full size.</summary>
    public Vector3D NextM(SatelliteFaults faults)
    {
        Vector3D sumM = default;
        _announcedSigmaM = null;
        for (int index = 0; index < faults.NoiseFaults.Count; index++)
        {
            FaultSpec fault = faults.NoiseFaults[index];
            double decay = _errorsM.TryGetValue(fault, out Vector3D beforeM) ? Math.Exp(-1 / fault.CorrelationS) : 0;
            sumM += _errorsM[fault] = (decay * beforeM) + _draws.NextVector(fault.NoiseM * Math.Sqrt(1 - (decay * decay)));
            _announcedSigmaM = fault.Announced ? double.Hypot(_announcedSigmaM ?? 0, fault.NoiseM) : _announcedSigmaM;
        }

        return sumM;
    }

    /// <summary>The 1σ that the satellite states for a measurement with this white noise, or null if it states none.</summary>
    public double? StatedSigmaM(double whiteNoiseM) => _announcedSigmaM is { } sigmaM ? double.Hypot(whiteNoiseM, sigmaM) : null;
}
