namespace FlightGuidance.Onboard.Model;

/// <summary>The constants of the filters and of fault detection. Those with a unit are in <see cref="MissionScale"/>.</summary>
internal static class NavigationTuning
{
    /// <summary>
    /// A floor on the noise, so that a perfect sensor does not make the filter certain of its model within a tick. That error
    /// comes from the tick and the throttle, and so does not scale with the mission.
    /// </summary>
    public const double LeastNoiseM = 1e-3;

    /// <summary>The like floor on what a tick adds to the doubt in a velocity: the round-off of orbital accelerations.</summary>
    public const double LeastVelocityNoiseMps = 2e-9;

    /// <summary>
    /// The mass is tracked with a specific impulse that is this far off, so the thrust's scale wanders as it burns.
    /// </summary>
    public const double SpecificImpulseError = 0.02;

    /// <summary>
    /// An error e in the reference's eccentricity changes the tide and the frame's rate by this many times e·n².
    /// </summary>
    public const double TidesPerEccentricity = 4;

    /// <summary>
    /// It is the unusually large tilt that does harm, so the filter is this much readier to find one than is stated.
    /// </summary>
    public const double MisalignmentPriorFactor = 1.5;

    /// <summary>J3 carries the eccentricity vector round a circle, and so no further than this from where it was.</summary>
    public const double MostEccentricityDrift = 2e-3;

    /// <summary>
    /// The share of gravity at the surface that J2 leaves out. It falls faster than gravity itself with height.
    /// </summary>
    public const double GravityAnomalyShare = 2e-5;

    /// <summary>J2 alone predicts an orbit to this share of its radius for a day, so a fix further off is nonsense.</summary>
    public const double MostOrbitErrorShare = 3e-3;

    /// <summary>A surprise that the prediction cannot vouch for is believed once this many measurements lie on a line.</summary>
    public const int ConfirmingMeasurements = 5;

    /// <summary>A push is put down to the model if it is within this many standard deviations of the stated forces.</summary>
    public const double ModelErrorSigmas = 10;

    /// <summary>But never beyond this share of a thruster, or a failure could be learnt as a force.</summary>
    public const double MostModelErrorOfThrust = 0.03;

    /// <summary>No sound thruster is further off than this many standard deviations of its scale.</summary>
    public const double SoundThrusterSigmas = 5;

    /// <summary>A weakly stuck thruster mimics any such push, so it must fit this much better to be preferred.</summary>
    public const double ModelErrorHandicap = 6;

    /// <summary>One satellite's fault must fit this much better than another's, since each fit has free parameters.</summary>
    public const double IsolationScoreLead = 24;

    /// <summary>A suspect is cleared if its full thrust arrives for this many times as long as its loss takes to show.</summary>
    public const double IsolationDetectionTimes = 3;

    /// <summary>Residuals are summed over this many ticks and fitted once, which keeps the cost of a tick low.</summary>
    public const int BlockS = 4;

    /// <summary>Round-off makes a covariance lopsided so slowly that it need not be mirrored every second.</summary>
    public const int TicksBetweenMirrorings = 16;

    /// <summary>The blocks that are kept. The filter has absorbed any fault that is older.</summary>
    public const int HistoryBlocks = 256;

    /// <summary>Onsets are tried this fraction of their age apart, since the exact time of an old fault matters less.</summary>
    public const int OnsetsPerAge = 12;

    /// <summary>
    /// Signatures are fitted once a plain mean passes this share of the threshold, as it does well before them.
    /// </summary>
    public const double ScreeningFraction = 0.6;

    /// <summary>A thruster fault is the more dangerous explanation, so it need only just beat a jump.</summary>
    public const double ThrustLead = 1;

    /// <summary>A jump has more free parameters, so it must win by more.</summary>
    public const double JumpLead = 8;

    /// <summary>The factor by which a jump that stands clear of the noise must beat a thruster fault.</summary>
    public const double SharpJumpRatio = 1.1;

    /// <summary>A faint jump must win clearly, since it is how a thruster fault looks at first.</summary>
    public const double FaintJumpRatio = 1.4;

    /// <summary>A shift of fewer standard deviations of the noise may be real motion.</summary>
    public const double SmallestJumpSigmas = 3;

    /// <summary>
    /// The doubt in a jump's first estimate, in standard deviations of the noise: it rests on few measurements.
    /// </summary>
    public const double OffsetPriorSigmas = 1.5;

    /// <summary>
    /// About the longest that a gross thruster fault goes unnoticed: two blocks to confirm it, and one under way.
    /// </summary>
    public const double UnnoticedS = 3 * BlockS;

    /// <summary>Fits are noisy, so a loss may come out at somewhat more than all the thrust.</summary>
    public const double MostLostFraction = 1.15;

    /// <summary>Likewise, a stuck thruster may come out at somewhat more than its greatest thrust.</summary>
    public const double MostStuckFraction = 1.3;

    /// <summary>A loss beyond this share is called total, since the fit cannot tell it from one.</summary>
    public const double TotalLossFraction = 0.75;

    /// <summary>A stuck thruster can mimic any loss, so it must fit clearly better to be preferred.</summary>
    public const double StuckHandicap = 3;

    /// <summary>The traces are approximate, so a lead of this share of a score means nothing, however large that is.</summary>
    public const double SignatureErrorShare = 0.05;

    /// <summary>The lead at which a loss is ruled out, so that the thruster is never powered again.</summary>
    public const double SurelyStuckLead = 12;

    /// <summary>A weaker push may be the loss of a few pulses, whose slow trace is the least well modelled.</summary>
    public const double SurelyStuckFraction = 0.3;

    /// <summary>The onset of a fault is uncertain, which leaves this share of its correction in doubt on each axis.</summary>
    public const double SigmaAlongCorrection = 0.4;

    /// <summary>Other thrusters may have failed unseen, so this share of the whole correction is doubted on every axis.</summary>
    public const double SigmaAcrossCorrection = 0.2;
}
