namespace FlightGuidance.Onboard.Model;

/// <summary>The constants of turns, of the watch on attitudes, and of the margins round bodies and plumes.</summary>
internal static class AttitudeTuning
{
    /// <summary>
    /// The share of the wheels' torque and momentum that the quickest turn uses. The platform needs the rest for its feedback.
    /// </summary>
    public const double MostWheelShare = 0.9;

    /// <summary>The share of that torque which may go to gyroscopic terms, and so is not there to accelerate the body.</summary>
    public const double GyroscopicShare = 0.15;

    /// <summary>
    /// A turn whose duration is free takes this many times the quickest. It then uses 40% of the torque, which wheels that have
    /// lost half of their torque can still follow.
    /// </summary>
    public const double GentleStretch = 1.5;

    /// <summary>
    /// Nor does such a turn go faster than this, since a plan has one attitude for each step and a platform may be seconds late.
    /// </summary>
    public const double GentleRateRadps = 0.6 * DegreeRad;

    /// <summary>The last share of a leg in which no turn is planned by choice, so that the arrival can be corrected.</summary>
    public const double SettlingShare = 0.1;

    /// <summary>The number of evenly spaced times at which a gentle turn may begin.</summary>
    public const int TurnStarts = 9;

    /// <summary>The solves that the search gives to each choice of turn.</summary>
    public const int SolvesPerTurn = 3;

    /// <summary>
    /// The search tries the other turns after this many starting paths, when its best route is seldom bettered.
    /// </summary>
    public const int StartsBeforeTurns = 6;

    /// <summary>Another turn must save this share of the cost, which the coarse grid cannot resolve any finer.</summary>
    public const double TurnSaving = 2e-3;

    /// <summary>A turn is checked against the pointing cones at intervals of this angle.</summary>
    public const double ConeSampleRad = 2 * DegreeRad;

    /// <summary>The work of checking one attitude against the cones, in the units of a cycle's budget.</summary>
    public const long UnitsPerConeCheck = 20;

    /// <summary>A turn keeps this far inside every cone if it can, for the platform's pointing error.</summary>
    public const double ConeMarginRad = 2 * DegreeRad;

    /// <summary>A body that is further behind a turn is waited for. At the gentle rate this is 20 s.</summary>
    public const double LateRad = 12 * DegreeRad;

    /// <summary>
    /// Waiting stretches a turn by at most this factor, so that a body which does not move at all is found out.
    /// </summary>
    public const double MostWaitingStretch = 8;

    /// <summary>
    /// A body that is further from the formation's attitude cannot thrust as planned, and has lost its attitude.
    /// </summary>
    public const double LostRad = 45 * DegreeRad;

    /// <summary>It has regained its attitude once it has been this near for <see cref="RegainedS"/>.</summary>
    public const double RegainedRad = 5 * DegreeRad;

    /// <summary>
    /// Long enough that a tumbling body cannot pass through <see cref="RegainedRad"/> and seem to have settled.
    /// </summary>
    public const int RegainedS = 120;

    /// <summary>A measured quaternion whose length is further from one is no rotation.</summary>
    public const double QuaternionTolerance = 0.01;

    /// <summary>
    /// The rate at which a commanded attitude closes a small gap to the wanted attitude, as a share of the gap.
    /// </summary>
    public const double ClosingRatePerS = 0.1;

    /// <summary>The share of the wheels' torque and momentum with which it closes a large gap.</summary>
    public const double ClosingWheelShare = 0.25;

    /// <summary>
    /// The 1σ that is announced with a measurement of a tumbling body, as a share of the antenna's distance from the centre.
    /// </summary>
    public const double TumblingSigmaShare = 0.3;

    /// <summary>What is added to the half-angle of a plume, for the errors of pointing and of the thrusters' alignment.</summary>
    public const double PlumeMarginRad = 1 * DegreeRad;

    /// <summary>A plan keeps more, so that the guard seldom has to cut the thrust that was planned.</summary>
    public const double PlannedPlumeMarginRad = 1.5 * PlumeMarginRad;

    /// <summary>A barred thruster is allowed again once its plume is clear by this share of the keep-out.</summary>
    public const double PlumeSpareShare = 0.05;

    /// <summary>How often the bar on one control may be lifted before it stays.</summary>
    public const int MostPlumeReleases = 2;

    /// <summary>When paths are ranked, fuel that is burnt towards another satellite counts this many more times.</summary>
    public const double PlumePenalty = 5;

    /// <summary>A control below this is the solver's rounding, and no thrust.</summary>
    public const double NoPlumeControlM = 1e-6;

    /// <summary>The work of checking one satellite's plumes against another satellite in one step.</summary>
    public const long UnitsPerPlumeCheck = 10;

    /// <summary>A smaller error of pointing is left to the margin of the keep-out, and does not enlarge a shape.</summary>
    public const double TolerablePointingRad = 1 * DegreeRad;

    private const double DegreeRad = Math.PI / 180;
}
