using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.World.Hardware;

/// <summary>White noise and a first-order Gauss-Markov bias on three axes, drawn once a second.</summary>
internal sealed class MeasurementError
{
    private readonly NoiseStream _noise;
    private readonly NoiseStream _biasNoise;
    private readonly double _noiseM;
    private readonly double _biasDecay;
    private readonly double _biasStepM;
    private Vector3D _biasM;

    public MeasurementError(double noiseM, NoiseStream noise, double biasM, double biasTimeS, NoiseStream biasNoise)
    {
        (_noiseM, _noise, _biasNoise) = (noiseM, noise, biasNoise);
        _biasDecay = Math.Exp(-1 / biasTimeS);
        _biasStepM = biasM * Math.Sqrt(1 - (_biasDecay * _biasDecay));
        _biasM = biasNoise.NextVector(biasM);
    }

    /// <summary>The error of a relative position, or of one end of a baseline.</summary>
    public static MeasurementError Relative(NavigationErrorSpec errors, long seed, int satellite) => new(
        errors.PositionNoiseM,
        new(seed, NoiseSource.PositionNoise, satellite),
        errors.BiasM,
        errors.BiasTimeS,
        new(seed, NoiseSource.PositionBias, satellite));

    public static MeasurementError Absolute(NavigationErrorSpec errors, long seed, int satellite) => new(
        errors.AbsoluteNoiseM,
        new(seed, NoiseSource.AbsoluteNoise, satellite),
        errors.AbsoluteBiasM,
        errors.BiasTimeS,
        new(seed, NoiseSource.AbsoluteBias, satellite));

    /// <summary>Adds this second's error, and moves on to the next.</summary>
    public Vector3D AddTo(Vector3D trueM)
    {
        Vector3D measuredM = trueM + _biasM + _noise.NextVector(_noiseM);
        _biasM = (_biasDecay * _biasM) + _biasNoise.NextVector(_biasStepM);
        return measuredM;
    }
}
