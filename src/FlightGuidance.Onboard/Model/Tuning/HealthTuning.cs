namespace FlightGuidance.Onboard.Model;

/// <summary>The constants of health and of test firings.</summary>
internal static class HealthTuning
{
    /// <summary>A margin for not knowing a position is this many standard deviations.</summary>
    public const double MarginSigmas = 3;

    /// <summary>With this share of the tank left, the ground has a quarter of the mission so far in which to act.</summary>
    public const double LowPropellantShare = 0.2;

    /// <summary>Below this share of its thrust a thruster is weak, and more thrust from it is a recovery and no fault.</summary>
    public const double WeakEffectiveness = 0.85;

    /// <summary>A failed thruster may come back at any time, so while it is a last resort its estimate wanders.</summary>
    public const double LastResortWanderPerRootS = 0.02;

    /// <summary>A weak thruster's estimate wanders too, though too slowly to hide a failure.</summary>
    public const double WeakWanderPerRootS = 0.002;

    /// <summary>A last-resort thruster is first taken to give this share of its thrust, give or take as much.</summary>
    public const double LastResortEffectiveness = 0.5;

    /// <summary>A test firing moves the satellite by this many standard deviations of the noise, to be measured well.</summary>
    public const double TestDisplacementSigmas = 8;

    /// <summary>The prior 1σ of the effectiveness of a thruster under test, which covers no thrust to full thrust.</summary>
    public const double UnknownEffectivenessSigma = 0.7;

    /// <summary>A phase of a test lasts at least this many ticks, so that the filter has measurements to average.</summary>
    public const double ShortestTestPhaseS = 10;

    /// <summary>A stuck thruster pushes until it is detected again, so its test needs this many keep-outs of distance.</summary>
    public const double StuckTestClearance = 2;

    /// <summary>A satellite returns to service with this much more thrust than its hold needs.</summary>
    public const double ReturnHeadroom = 1.25;

    /// <summary>With a smaller share of its thrust a satellite could not escape, however cheap its hold.</summary>
    public const double LeastReturnEffectiveness = 0.3;

    /// <summary>No test is asked to show more effectiveness than this, since noise could fail a sound thruster.</summary>
    public const double MostReturnEffectiveness = 0.9;
}
