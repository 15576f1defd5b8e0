using static FlightGuidance.Onboard.Model.NavigationTuning;
using static FlightGuidance.Onboard.Navigation.Response;
using static FlightGuidance.Onboard.Navigation.Signature;

namespace FlightGuidance.Onboard.Navigation;

/// <summary>What may be behind a satellite's residuals.</summary>
internal enum Cause
{
    ThrustLoss,
    ThrustDegraded,

    /// <summary>More thrust than the filter expects, as when a weak thruster recovers.</summary>
    ThrustGain,
    ThrustStuck,

    /// <summary>A thruster fault that is over, or that began before the residuals on record. Only its velocity is left.</summary>
    ThrustBurst,
    Jump,

    /// <summary>A change of a thruster's scale that is too small to be a fault.</summary>
    ScaleDrift,

    /// <summary>A change of force of the size that the declared and the learnt forces allow.</summary>
    ExpectedForce,

    /// <summary>A larger change of force that is still small beside the thrust.</summary>
    UnexpectedForce,
    SmallImpulse,

    /// <summary>A step of the measurements that hides in their noise.</summary>
    SmallStep,
    CorrelatedNoise,
    ForceNoise,
}

/// <summary>The shape of a cause's trace in the residuals, which also gives the unit of its size.</summary>
internal enum Signature
{
    /// <summary>One thruster, or all, lose a share of the expected thrust.</summary>
    LostThrust,

    /// <summary>One thruster ignores its commands, and gives a share of its greatest thrust in either direction.</summary>
    StuckThrust,

    /// <summary>A step of the acceleration in any direction, in m/s².</summary>
    Force,

    /// <summary>A step of the velocity in any direction, in m/s.</summary>
    Impulse,

    /// <summary>A step of the measurements in any direction, in metres.</summary>
    Step,

    /// <summary>A random trace, which a <see cref="NoiseTest"/> scores.</summary>
    Noise,
}

/// <summary>What is done about a cause. <see cref="FilterResponses"/> carries it out.</summary>
internal enum Response
{
    /// <summary>Follow the motion, distrust what the filter has learnt of the thrusters, and report the fault.</summary>
    ThrustFault,

    /// <summary>Carry the step as an offset of the sensor, and report the jump.</summary>
    AbsorbJump,

    /// <summary>Correct the filter and let it learn the change. Nothing has failed.</summary>
    Relearn,

    /// <summary>Assume more noise from now on. Nothing has failed.</summary>
    RaiseNoise,
}

/// <summary>The scales of one satellite that the priors on a cause's size are stated in.</summary>
/// <param name="ThrustMps2">Its greatest acceleration, or infinity if it has no thrusters.</param>
/// <param name="MostForceMps2">The greatest change of force that is not put down to a thruster.</param>
/// <param name="ExpectedForceMps2">The greatest change of force that the declared and the learnt forces allow.</param>
/// <param name="NoiseM">The 1σ of the white noise of its residuals.</param>
/// <param name="SoundScaleError">The greatest error of scale of a sound thruster.</param>
/// <param name="LeastEffectiveness">The share of its thrust that the weakest thruster is estimated to give.</param>
internal readonly record struct PriorScales(
    double ThrustMps2, double MostForceMps2, double ExpectedForceMps2, double NoiseM,
    double SoundScaleError, double LeastEffectiveness);

/// <summary>One row of the table of hypotheses.</summary>
/// <param name="Signature">The shape of the trace.</param>
/// <param name="LeastSize">The lower bound of the flat prior on the size.</param>
/// <param name="MostSize">Its upper bound.</param>
/// <param name="Response">What is done if the hypothesis is accepted.</param>
/// <param name="ThresholdFactor">The score must pass this many times the square of the configured threshold.</param>
/// <param name="PriorScore">Twice the log of the prior odds against those of a total loss of thrust.</param>
/// <param name="LeastAgeS">An onset is tried only once it is this long ago.</param>
internal readonly record struct HypothesisRow(
    Signature Signature,
    double LeastSize,
    double MostSize,
    Response Response,
    double ThresholdFactor = 1,
    double PriorScore = 0,
    double LeastAgeS = 0);

/// <summary>One row of the table of responses: how sure detection must be, given what a wrong response would cost.</summary>
/// <param name="Lead">The hypothesis must beat the best one with any other response by this score.</param>
/// <param name="MustPersist">It must keep that lead for the configured persistence.</param>
/// <param name="LeastAgeS">Its onset must be this long ago.</param>
internal readonly record struct ResponseRow(double Lead, bool MustPersist, double LeastAgeS = 0);

/// <summary>All that detection assumes of faults, as two tables.</summary>
internal static class HypothesisTable
{
    public const int Causes = (int)Cause.ForceNoise + 1;

    // A fit is noisy, so a total loss may come out this far from all the thrust.
    private const double FitError = 0.15;

    // A burst of full thrust is at least as long as a lasting fault takes to stand out, and no longer than one can go unnoticed.
    private const double LeastBurstS = 20;
    private const double MostBurstS = 120;

    private const double LeastJumpSigmas = 3;

    // A total loss has no size to fit, so noise imitates it far less often than it does any other fault.
    private const double Early = 0.75;

    // Relearning could hide a fault for a while, so it waits until a fault would have been found.
    private const double Late = 1.5;

    // A force of the size that was declared or learnt is far likelier than a thruster fault, and a jump somewhat likelier. A
    // total loss is the safe reading of a tie. A sudden change that nobody declared and that does no harm is rare.
    private const double Likely = 12;
    private const double Common = 4;
    private const double Unlikely = -2;
    private const double Rare = -6;

    public static HypothesisRow RowOf(Cause cause, in PriorScales scales)
    {
        (double sound, double thrustMps2, double jumpM) =
            (scales.SoundScaleError, scales.ThrustMps2, LeastJumpSigmas * scales.NoiseM);
        double regained = 1 - ((1 + FitError + sound) / scales.LeastEffectiveness);
        return cause switch
        {
            Cause.ThrustLoss => new(LostThrust, 1 - FitError, 1 + FitError, ThrustFault, Early),
            Cause.ThrustDegraded => new(LostThrust, sound, 1 - FitError, ThrustFault, PriorScore: Unlikely),
            Cause.ThrustGain => new(LostThrust, regained, -sound, ThrustFault),
            Cause.ThrustStuck => new(StuckThrust, MostForceShareOfThrust, 1 + (2 * FitError), ThrustFault, PriorScore: Unlikely),
            Cause.ThrustBurst =>
                new(Impulse, LeastBurstS * thrustMps2, MostBurstS * thrustMps2, ThrustFault, LeastAgeS: 2 * LeastBurstS),
            Cause.Jump => new(Step, jumpM, double.PositiveInfinity, AbsorbJump, PriorScore: Common),
            Cause.ScaleDrift => new(LostThrust, -sound, sound, Relearn, Late, Rare),
            Cause.ExpectedForce => new(Force, 0, scales.ExpectedForceMps2, Relearn, Late, PriorScore: Likely),
            Cause.UnexpectedForce => new(Force, 0, scales.MostForceMps2, Relearn, Late, Rare),
            Cause.SmallImpulse => new(Impulse, 0, LeastBurstS * thrustMps2, Relearn, Late, Rare, LeastAgeS: 2 * LeastBurstS),
            Cause.SmallStep => new(Step, 0, jumpM, Relearn, Late, Rare),
            _ => new(Noise, 0, double.PositiveInfinity, RaiseNoise),
        };
    }

    /// <summary>
    /// A needless escape is dear, so a thruster fault must lead clearly. In its first seconds a strong thruster's fault is as
    /// sharp as a jump. More noise would hide either, and a random trace fits almost anything.
    /// </summary>
    public static ResponseRow RowOf(Response response) => response switch
    {
        ThrustFault => new(Lead: 8, MustPersist: true),
        AbsorbJump => new(Lead: 4, MustPersist: true, LeastAgeS: UnnoticedS),
        RaiseNoise => new(Lead: 6, MustPersist: false),
        _ => new(Lead: 0, MustPersist: false),
    };
}
