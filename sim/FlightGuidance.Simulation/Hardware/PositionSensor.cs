using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Faults;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Hardware;

/// <summary>The measurements of one satellite's RTN position, one each second.</summary>
internal sealed class PositionSensor
{
    private readonly NavigationErrorSpec _errors;
    private readonly NoiseStream _noise;
    private readonly NoiseStream _biasNoise;
    private readonly NoiseStream _dropouts;
    private readonly double _biasDecay;
    private readonly double _biasStepM;
    private readonly Vector3D?[] _underWay;
    private Vector3D _biasM;

    public PositionSensor(NavigationErrorSpec errors, long seed, int satellite)
    {
        _errors = errors;
        _noise = new(seed, NoiseSource.PositionNoise, satellite);
        _biasNoise = new(seed, NoiseSource.PositionBias, satellite);
        _dropouts = new(seed, NoiseSource.Dropout, satellite);
        _biasDecay = Math.Exp(-1 / errors.BiasTimeS);
        _biasStepM = errors.BiasM * Math.Sqrt(1 - (_biasDecay * _biasDecay));
        _biasM = _biasNoise.NextVector(errors.BiasM);
        _underWay = new Vector3D?[errors.LatencyS + 1];
    }

    /// <summary>
    /// Measures, and gives the measurement that arrives now. A fault changes no draw, so later noise is as without it.
    /// </summary>
    public SatelliteReading Read(long tick, Vector3D truePositionM, SatelliteFaults faults)
    {
        Vector3D measuredM = truePositionM + _biasM + _noise.NextVector(_errors.PositionNoiseM);
        _biasM = (_biasDecay * _biasM) + _biasNoise.NextVector(_biasStepM);
        _underWay[tick % _underWay.Length] = _dropouts.NextUniform() < _errors.DropoutProbability ? null : measuredM;

        Vector3D? arriving = faults.PositionWithheld ? null : _underWay[(tick + 1) % _underWay.Length] + faults.PositionOffsetM;
        return new(arriving, arriving is null ? 0 : _errors.LatencyS, faults.LinkSilent, faults.ReportedFailedAxes);
    }
}
