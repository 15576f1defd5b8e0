namespace FlightGuidance.Onboard.Model;

/// <summary>The constants of planning for a steered thruster, and of driving it.</summary>
internal static class SteeringTuning
{
    /// <summary>The first cones reach most of the way to the best direction from a corner of the cube.</summary>
    public const double WidestConeRad = 0.6;

    /// <summary>
    /// The factor by which the cones narrow in each pass. It is near enough to 1 for their movements to add up to more than a
    /// right angle.
    /// </summary>
    public const double ConeNarrowing = 0.75;

    /// <summary>The passes that narrow the cones to 0.06 rad, where their price and thrust are right to 0.2%.</summary>
    public const int NarrowingPasses = 9;

    /// <summary>The further passes that fit the directions to a limited turn rate.</summary>
    public const int TurningPasses = 4;

    /// <summary>The most passes that are added to bring in the directions that a violated row needs.</summary>
    public const int MostRepairPasses = 8;

    /// <summary>A smaller violation than this is the solver's round-off.</summary>
    public const double ViolationToleranceM = 1e-6;

    /// <summary>Thrust below this share of the greatest is round-off, and has no direction.</summary>
    public const double NoThrustShare = 1e-7;

    /// <summary>A primer of this many times the price of fuel shows that the cone restricts the solution.</summary>
    public const double ConeLimitedPrimer = 1.5;

    /// <summary>With this few steps left, narrow cones cannot meet the six rows of a target.</summary>
    public const int FewSteps = 8;

    /// <summary>The share of the turn rate that the cones' axes use. Their width may take the rest.</summary>
    public const double PlannedShareOfRate = 0.5;

    /// <summary>The cosine of 30°. Further off the impulse that is wanted, a firing would waste over 13%.</summary>
    public const double FiringCosine = 0.866;

    /// <summary>Refining one step's direction takes about as long as this many units of the budget.</summary>
    public const int UnitsPerRefinedStep = 6;

    /// <summary>A leg's first cycle makes all the passes, though each needs fewer pivots than a cold solve.</summary>
    public const int BudgetFactor = 4;

    /// <summary>The search for the next burn looks this much further each time, so that it seldom meets two at once.</summary>
    public const double LookAheadGrowth = 1.3;
}
