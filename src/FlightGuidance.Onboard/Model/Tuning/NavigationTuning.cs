namespace FlightGuidance.Onboard.Model;

/// <summary>
/// The constants of the filters and of fault detection. Those that scale with the mission are in <see cref="MissionScale"/>, and
/// the priors on faults are in navigation's table of hypotheses.
/// </summary>
internal static class NavigationTuning
{
    /// <summary>
    /// A floor on the noise, so that a perfect sensor does not make the filter certain of its model within a tick. The model's
    /// error comes from the tick and the throttle, and so does not scale with the mission.
    /// </summary>
    public const double LeastNoiseM = 1e-3;

    /// <summary>A floor on the noise that a tick adds to a velocity: the round-off of orbital accelerations.</summary>
    public const double LeastVelocityNoiseMps = 2e-9;

    /// <summary>
    /// The mass is tracked with a specific impulse that is this far off, so the thrust's scale wanders as it burns.
    /// </summary>
    public const double SpecificImpulseError = 0.02;

    /// <summary>
    /// An error e in the reference's eccentricity changes the tide and the frame's rate by this many times e·n².
    /// </summary>
    public const double TidesPerEccentricity = 4;

    /// <summary>J3 carries the eccentricity vector round a circle, and so no further than this from where it was.</summary>
    public const double MostEccentricityDrift = 2e-3;

    /// <summary>Only an unusually large tilt does harm, so the prior on a tilt is this many times the declared 1σ.</summary>
    public const double MisalignmentPriorFactor = 1.5;

    /// <summary>After a measured start, the scale of the thrust may be off by this much besides, as with a wrong mass.</summary>
    public const double UndeclaredScaleError = 0.03;

    /// <summary>The same for the tilt of a thruster: half a degree.</summary>
    public const double UndeclaredMisalignmentRad = 0.009;

    /// <summary>
    /// The first guess at the correlation time of an error that nobody declared. Multipath changes as the GNSS satellites cross
    /// the antenna's sky, which takes minutes in a low orbit.
    /// </summary>
    public const double CorrelationTimeS = 300;

    /// <summary>
    /// Round-off makes a covariance lopsided, and a thruster's scale decays, too slowly to need work every second.
    /// </summary>
    public const int TicksBetweenSlowUpdates = 16;

    /// <summary>Up to this many satellites share one covariance, whose cost grows as the cube of their number.</summary>
    public const int MostJointMembers = 6;

    /// <summary>
    /// The share of gravity at the surface that J2 leaves out. It falls faster than gravity itself with height.
    /// </summary>
    public const double GravityAnomalyShare = 2e-5;

    /// <summary>
    /// A fix that is further from every point of the reference orbit than this share of its radius is nonsense.
    /// </summary>
    public const double MostOrbitErrorShare = 0.03;

    /// <summary>The 1σ that is assumed of a receiver's velocity. Doppler gives a few centimetres a second.</summary>
    public const double ReceiverVelocityMps = 0.1;

    /// <summary>A surprise that the prediction cannot judge is believed once this many measurements lie on a line.</summary>
    public const int ConfirmingMeasurements = 5;

    /// <summary>At a measured start, the measurements must also agree for this long, in which their noise is seen.</summary>
    public const int AcquisitionS = 20;

    /// <summary>After this much of an orbit, the noise in the first estimate of a velocity costs no fuel to speak of.</summary>
    public const double StartShrinkageOrbits = 0.06;

    /// <summary>Until then, a squared difference from the slot's velocity counts as noise up to this many variances.</summary>
    public const double StartShrinkageVariances = 2;

    /// <summary>Where fixes are some seconds apart, this many may be missing in a row before that is an outage.</summary>
    public const int ToleratedMissingFixes = 4;

    /// <summary>The measurements after a jump agree with their mean within this share of the outlier gate.</summary>
    public const double LevelShareOfGate = 0.7;

    /// <summary>Measurements that have not settled at one offset after this many times the persistence are erratic.</summary>
    public const int ErraticPersistences = 3;

    /// <summary>A second jump within this time of the first, other than back, shows an erratic sensor too.</summary>
    public const long RepeatedJumpS = 60;

    /// <summary>
    /// A senseless sensor counts again once its correlated error is below this share of the dead-reckoning limit.
    /// </summary>
    public const double SensibleShareOfLimit = 0.03;

    /// <summary>Residuals are summed over this many ticks and fitted once, which keeps the cost of a tick low.</summary>
    public const int BlockS = 4;

    /// <summary>
    /// About the longest that a gross thruster fault goes unnoticed: two blocks to confirm it, and one under way.
    /// </summary>
    public const double UnnoticedS = 3 * BlockS;

    /// <summary>The blocks that are kept. The filter has absorbed any fault that is older.</summary>
    public const int HistoryBlocks = 256;

    /// <summary>Onsets are tried this fraction of their age apart, since the exact time of an old fault matters less.</summary>
    public const int OnsetsPerAge = 12;

    /// <summary>
    /// Hypotheses are ranked once a plain mean passes this share of the threshold, which comes well before any does.
    /// </summary>
    public const double ScreeningFraction = 0.6;

    /// <summary>A step of the measurements that has not stood out by this age has been absorbed by the filter.</summary>
    public const int OldestStepS = 200;

    /// <summary>
    /// A change of force is expected within this many standard deviations of the declared and the learnt forces.
    /// </summary>
    public const double ExpectedForceSigmas = 10;

    /// <summary>
    /// A push below this share of the greatest thrust is a force, or a thrust axis that is 3° off. Above it is a stuck thruster.
    /// </summary>
    public const double MostForceShareOfThrust = 0.05;

    /// <summary>A thruster whose scale changes by less than this is sound.</summary>
    public const double SoundScaleError = 0.15;

    /// <summary>So is one whose scale changes by less than this many of its declared standard deviations.</summary>
    public const double SoundThrusterSigmas = 5;

    /// <summary>The lead over any loss of thrust at which a thruster is surely stuck, and is never powered again.</summary>
    public const double SurelyStuckLead = 12;

    /// <summary>A weaker push may be the loss of a few pulses, whose slow trace is the least well modelled.</summary>
    public const double SurelyStuckLevel = 0.3;

    /// <summary>A thruster fault must score this much higher on one satellite than on another to be blamed on it.</summary>
    public const double IsolationScoreLead = 24;

    /// <summary>A suspect is cleared if its full thrust arrives for this many times as long as its loss takes to show.</summary>
    public const double IsolationDetectionTimes = 3;

    /// <summary>A score below this many times what leaks from another satellite's residuals may be only that leak.</summary>
    public const double LeakAllowance = 4;

    /// <summary>Scores that differ by less than this are as good as equal.</summary>
    public const double TieScore = 2;

    /// <summary>A small step that was real motion took at least this long, or a thruster fault would have been found.</summary>
    public const double SmallStepLeastTimeS = 60;

    /// <summary>The onset of a fault is uncertain, so this share of its correction is added to the 1σ of each axis.</summary>
    public const double SigmaAlongCorrection = 0.4;

    /// <summary>Other thrusters may have failed unseen, so this share of the whole correction is added on every axis.</summary>
    public const double SigmaAcrossCorrection = 0.2;
}
