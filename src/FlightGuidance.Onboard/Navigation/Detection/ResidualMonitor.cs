using static FlightGuidance.Onboard.Model.NavigationTuning;

namespace FlightGuidance.Onboard.Navigation;

/// <summary>What best explains one satellite's residuals.</summary>
internal enum Cause
{
    /// <summary>Nothing yet stands out, or beats the other explanations.</summary>
    Undecided,

    /// <summary>A step in the measurements that stands clear of the noise.</summary>
    Jump,

    /// <summary>A step that hides in the noise, and may be real motion.</summary>
    FaintShift,

    /// <summary>A small force that the model lacks.</summary>
    Force,
    ThrustFault,
}

/// <summary>The best fit of each kind to one satellite's residuals, and which of them wins.</summary>
internal readonly record struct ResidualFits(Cause Cause, FaultFit Thrust, FaultFit Force, JumpFit Jump)
{
    public double Score => Cause switch
    {
        Cause.Jump or Cause.FaintShift => Jump.Score,
        Cause.Force => Force.Score + ModelErrorHandicap,
        _ => Math.Max(Thrust.Score, Jump.Score),
    };
}

/// <summary>
/// Keeps one satellite's residuals, and tells faults of its thrusters from jumps of its sensor and from small forces.
/// </summary>
internal sealed class ResidualMonitor(FaultSettings settings, BodyAxes thrustAxes, MissionScale scale, int groupSize)
{
    // Against the mean of the others in its group, a satellite has their noise too.
    private readonly double _noiseM = scale.NoiseM * Math.Sqrt(groupSize / Math.Max(1.0, groupSize - 1));
    private readonly ResidualHistory _history = new(scale.MeanMotionRadps);
    private int _thrustFaultS;
    private Cause _lastRepair;

    /// <summary>What the latest second was judged by.</summary>
    public DetectorLevels Levels { get; private set; }

    public void Add(in Innovation innovation, bool isUsed) =>
        _history.AddResidual(innovation, isUsed ? innovation.Gains : default);

    /// <summary>Ends a second, and at the end of a block says what the residuals show.</summary>
    /// <param name="thrust">What the thrusters were to give.</param>
    /// <param name="effectiveness">The share of that which the filter expects.</param>
    /// <param name="mostForceMps2">The greatest force that can be put down to the model.</param>
    public ResidualFits? EndSecond(in ExpectedThrust thrust, Vector3D effectiveness, double mostForceMps2)
    {
        Levels = default;
        if (!_history.EndSecond(thrust.BodyMps2.Times(effectiveness), thrust))
        {
            return null;
        }

        (int suspectS, _thrustFaultS) = (_thrustFaultS, 0);
        Levels = new() { ScreeningSigma = _history.LargestSumSigma() };
        if (Levels.ScreeningSigma <= ScreeningFraction * settings.ThresholdSigma)
        {
            return default(ResidualFits);
        }

        ResidualFits fits = new(
            Cause.Undecided,
            BestThrustFault(thrust.MaxAccelerationMps2, effectiveness),
            BestForce(mostForceMps2),
            FaultSignatures.BestJump(_history));
        Levels = Levels with { FitSigma = Math.Sqrt(Math.Max(0, Math.Max(fits.Thrust.Score, fits.Jump.Score))) };
        Cause cause = Decide(fits);
        _thrustFaultS = cause == Cause.ThrustFault ? suspectS + BlockS : 0;
        return fits with { Cause = cause == Cause.ThrustFault && suspectS < settings.PersistenceS ? Cause.Undecided : cause };
    }

    /// <summary>Call when the filter has been put right, with the cause if it was this satellite's.</summary>
    public void Restart(Cause repaired)
    {
        _history.Clear();
        (_thrustFaultS, _lastRepair) = (0, repaired);
    }

    private Cause Decide(in ResidualFits fits)
    {
        double threshold = settings.ThresholdSigma * settings.ThresholdSigma;
        double motionScore = Math.Max(fits.Thrust.Score, fits.Force.Score);
        bool sharp = fits.Jump.SizeM.Length > SmallestJumpSigmas * _noiseM;
        double toBeat =
            sharp ? Math.Max(threshold, SharpJumpRatio * motionScore) : FaintJumpRatio * Math.Max(threshold, motionScore);
        return fits.Jump.Score > toBeat + JumpLead ? sharp ? Cause.Jump : Cause.FaintShift
            : motionScore < Math.Max(threshold, fits.Jump.Score + ThrustLead) ? Cause.Undecided
            : fits.Force.Score > 0 && fits.Force.Score + ModelErrorHandicap > fits.Thrust.Score ? Cause.Force
            : Cause.ThrustFault;
    }

    // A fault that has been dealt with may have left more motion than was fitted. That is no new fault, of this or another.
    private FaultFit BestForce(double mostMps2)
    {
        FaultFit force = FaultSignatures.BestForce(_history, mostMps2);
        return _lastRepair == Cause.ThrustFault && !_history.IsFull
            ? FaultSignatures.Better(force, FaultSignatures.EarlierThrustFault(_history, thrustAxes))
            : force;
    }

    // A jump may have hidden a thruster fault, or been one. The motion that is left must not pass for one jump after another.
    private FaultFit BestThrustFault(double mostMps2, Vector3D effectiveness)
    {
        FaultFit recent = FaultSignatures.BestThrustFault(_history, thrustAxes, mostMps2, effectiveness);
        return _lastRepair is Cause.Jump or Cause.FaintShift && !_history.IsFull
            ? FaultSignatures.Better(recent, FaultSignatures.EarlierThrustFault(_history, thrustAxes))
            : recent;
    }
}
