using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.World.Bodies;

/// <summary>One body's error of attitude knowledge, and its jitter. Both are small rotations about the body axes.</summary>
internal sealed class AttitudeErrors
{
    /// <summary>A star tracker filtered with a gyro errs slowly, mostly as the structure warms and cools. Assumed.</summary>
    private const double KnowledgeTimeS = 1000;

    // The jitter about each axis is a sine whose period is drawn from this range. Assumed.
    private const double ShortestJitterPeriodS = 60;
    private const double LongestJitterPeriodS = 120;

    private static readonly double KnowledgeDecay = Math.Exp(-1 / KnowledgeTimeS);

    private readonly NoiseStream _knowledgeNoise;
    private readonly double _knowledgeStepRad;
    private readonly double _jitterAmplitudeRad;
    private readonly Vector3D _jitterRatesRadps;
    private Vector3D _jitterPhasesRad;
    private Vector3D _knowledgeRad;

    public AttitudeErrors(AttitudeErrorSpec errors, long seed, int satellite)
    {
        double knowledgeRad = double.DegreesToRadians(errors.KnowledgeDeg);
        _knowledgeNoise = new(seed, NoiseSource.AttitudeKnowledge, satellite);
        _knowledgeRad = _knowledgeNoise.NextVector(knowledgeRad);
        _knowledgeStepRad = knowledgeRad * Math.Sqrt(1 - (KnowledgeDecay * KnowledgeDecay));

        NoiseStream draws = new(seed, NoiseSource.Jitter, satellite);
        double DrawRateRadps() => Math.Tau / double.Lerp(ShortestJitterPeriodS, LongestJitterPeriodS, draws.NextUniform());
        _jitterAmplitudeRad = Math.Sqrt(2) * double.DegreesToRadians(errors.JitterDeg);
        _jitterRatesRadps = new(DrawRateRadps(), DrawRateRadps(), DrawRateRadps());
        _jitterPhasesRad = Math.Tau * new Vector3D(draws.NextUniform(), draws.NextUniform(), draws.NextUniform());
    }

    /// <summary>From the true attitude to the measured one.</summary>
    public UnitQuaternion Knowledge { get; private set; } = UnitQuaternion.Identity;

    /// <summary>From the attitude of the rigid body to that of the outline, the antenna and the thrusters.</summary>
    public UnitQuaternion Jitter { get; private set; } = UnitQuaternion.Identity;

    /// <summary>Moves the knowledge error, a first-order Gauss-Markov process, on by a second.</summary>
    public void DrawKnowledge()
    {
        _knowledgeRad = (KnowledgeDecay * _knowledgeRad) + _knowledgeNoise.NextVector(_knowledgeStepRad);
        Knowledge = UnitQuaternion.FromRotationVector(_knowledgeRad);
    }

    public void AdvanceJitter(double stepS)
    {
        if (_jitterAmplitudeRad > 0)
        {
            _jitterPhasesRad += stepS * _jitterRatesRadps;
            (double x, double y, double z) = _jitterPhasesRad;
            Jitter = UnitQuaternion.FromRotationVector(_jitterAmplitudeRad * new Vector3D(Math.Sin(x), Math.Sin(y), Math.Sin(z)));
        }
    }
}
