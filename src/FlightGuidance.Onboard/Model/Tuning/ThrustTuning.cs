namespace FlightGuidance.Onboard.Model;

/// <summary>The constants of the thruster drivers, and of how much thrust guidance uses.</summary>
internal static class ThrustTuning
{
    /// <summary>Spreading the owed impulse over this fraction of a full ramp's time asks for about the throttle's rate.</summary>
    public const double RampFraction = 0.6;

    /// <summary>
    /// A thruster that seems dead is still asked for a little as a last resort, so that it shows if it comes back.
    /// </summary>
    public const double LeastEffectiveness = 0.1;

    /// <summary>No thruster is this much too strong, so a larger estimate is an error of the filter.</summary>
    public const double MostEffectiveness = 2;

    /// <summary>The tracked mass stays above this share of the first, whatever the tank.</summary>
    public const double LeastMassFraction = 0.01;

    /// <summary>
    /// The shortest pulse is fired once this share of its impulse is owed. At a half, the overshoot would fire a pulse back.
    /// </summary>
    public const double FiringShareOfPulse = 0.65;

    /// <summary>Flight code does not count on this share of the tank, which it gauges only by the thrust.</summary>
    public const double UngaugedShare = 0.01;

    /// <summary>The reserve also covers this many standard deviations of the thrust's scale error.</summary>
    public const double GaugeSigmas = 3;

    /// <summary>A thrust that is reached within this share of a step follows a plan well enough.</summary>
    public const double RampShareOfStep = 0.25;

    /// <summary>A burn that is spread over less than this share of a step lags too little for plans to allow for it.</summary>
    public const double PromptShareOfStep = 0.5;

    /// <summary>Of what a slow throttle can still give before arrival, plans use this share. The rest is for errors.</summary>
    public const double PlannedShareOfTaper = 0.25;

    /// <summary>The pulses that trim the velocity at arrival may cost this share of a leg.</summary>
    public const double MostTrimShare = 0.01;

    /// <summary>A thrust whose ramp takes more than this share of a command's duration cannot be followed.</summary>
    public const double RampShareOfCommand = 0.1;

    /// <summary>An acceleration of more than this many times n² · size saves next to no fuel.</summary>
    public const double OrbitalFactor = 3;

    /// <summary>Crossing the formation in a time T takes 8 · size / T², and twice that leaves room to go round.</summary>
    public const double HurryFactor = 16;

    /// <summary>A hold gets this much more than its steady thrust, for the feedback.</summary>
    public const double HoldHeadroom = 1.5;

    /// <summary>Later steps of a plan keep this many standard deviations of the thrust's scale in reserve.</summary>
    public const double ReserveSigmas = 2;

    /// <summary>The reserve is at most this share of the thrust, however large the scale error.</summary>
    public const double MostReserve = 0.5;
}
