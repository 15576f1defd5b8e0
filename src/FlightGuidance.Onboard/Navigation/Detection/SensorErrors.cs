using static FlightGuidance.Onboard.Model.NavigationTuning;
using static FlightGuidance.Onboard.Navigation.FilterStates;

namespace FlightGuidance.Onboard.Navigation;

/// <summary>
/// Keeps a filter's model of one member's sensor up to date: its noise, and the offset after a jump. It also says when the sensor
/// has stopped making sense.
/// </summary>
internal sealed class SensorErrors(
    RelativeFilter filter, int member, NoiseLearner noise, FlightConfiguration configuration, MissionScale scale)
{
    private long? _jumpTick;
    private double _announcedBiasM2;

    /// <summary>True while the sensor's error wanders too far for the satellite to be placed by it.</summary>
    public bool IsSenseless { get; private set; }

    /// <summary>True if the present offset may as well belong to the other end of a lone baseline.</summary>
    public bool IsJumpAmbiguous { get; private set; }

    private bool HasOffset => _jumpTick is not null;

    /// <summary>Gives the filter the noise that is known now. Call once a second, before the measurement is screened.</summary>
    public void UpdateNoise()
    {
        NoiseLevels levels = noise.Levels;
        if (noise.AnnouncedBiasM2 < _announcedBiasM2 && levels.BiasM2 < filter.Noise(member).BiasM2)
        {
            filter.ShrinkBias(member, levels.BiasM2);
        }

        _announcedBiasM2 = noise.AnnouncedBiasM2;
        filter.SetNoise(member, levels);
        double declaredM2 = 3 * Square(HealthTuning.MarginSigmas) * (levels.BiasM2 - noise.LearntBiasM2);
        double excessM2 = Square(filter.Triple(member, Bias).Length) - declaredM2;
        IsSenseless = IsSenseless
            ? Math.Max(excessM2, noise.LearntBiasM2) > Square(SensibleShareOfLimit * scale.DeadReckoningLimitM)
            : excessM2 > Square(scale.DeadReckoningLimitM);
    }

    /// <summary>Whether a step would bring measurements that had jumped back to where they belong.</summary>
    public bool IsEndedBy(Vector3D stepM) => filter.EndsJump(
        member, stepM, configuration.FaultManagement.OutlierGateSigma * Math.Sqrt(
            (2 * filter.Noise(member).WhiteM2) + noise.LearntBiasM2));

    /// <summary>Responds to a step of the measurements, and says what is to be reported.</summary>
    public Symptom TakeStep(long tick, Vector3D stepM, bool isAmbiguous)
    {
        if (IsEndedBy(stepM))
        {
            filter.EndJump(member);
            _jumpTick = null;
            return Symptom.JumpOver;
        }

        if (IsWithinLearntBias(stepM))
        {
            filter.ShiftAndInflate(member, Bias, stepM, stepM.Length * new Vector3D(1, 1, 1));
            return Symptom.None;
        }

        // A sensor that jumps again and again is not offset but noisy.
        if (tick - _jumpTick is { } sinceS and < RepeatedJumpS)
        {
            return TakeWander(stepM, stepM.Dot(stepM) / (3 * Math.Max(sinceS, 1)));
        }

        filter.AbsorbJump(
            member, stepM, configuration.FaultManagement.OutlierGateSigma * Math.Sqrt(filter.Noise(member).WhiteM2));
        (_jumpTick, IsJumpAmbiguous) = (tick, isAmbiguous);
        return Symptom.Jump;
    }

    /// <summary>Responds to measurements that have wandered off at some rate, and says what is to be reported.</summary>
    public Symptom TakeWander(Vector3D shiftM, double rateM2ps)
    {
        filter.ShiftAndInflate(member, Bias, shiftM, shiftM.Length * new Vector3D(1, 1, 1));
        return RaiseCorrelatedNoise(rateM2ps);
    }

    /// <summary>Assumes more correlated noise from now on, and says what is to be reported.</summary>
    public Symptom RaiseCorrelatedNoise(double rateM2ps)
    {
        noise.Correlated.Raise(rateM2ps);
        if (!HasOffset || !IsWithinLearntBias(filter.Triple(member, Offset)))
        {
            return Symptom.None;
        }

        filter.MoveOffsetToBias(member);
        _jumpTick = null;
        return Symptom.JumpOver;
    }

    private static double Square(double value) => value * value;

    private bool IsWithinLearntBias(Vector3D errorM) =>
        errorM.Dot(errorM) < 3 * Square(HealthTuning.MarginSigmas) * (noise.LearntBiasM2 + noise.AnnouncedBiasM2);
}
