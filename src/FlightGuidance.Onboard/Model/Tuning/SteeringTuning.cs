namespace FlightGuidance.Onboard.Model;

/// <summary>Planning for a steered thruster, and driving it.</summary>
internal static class SteeringTuning
{
    /// <summary>The first cones reach most of the way to the best direction from a corner of the cube.</summary>
    public const double WidestConeRad = 0.6;

    /// <summary>Slow enough for the cones' movement to add up to more than a right angle.</summary>
    public const double ConeNarrowing = 0.75;

    /// <summary>The passes that narrow the cones to 0.06 rad, where their price and thrust are right to 0.2%.</summary>
    public const int NarrowingPasses = 9;

    /// <summary>Then, for a thruster that is slow to turn, the passes that make up for the turns.</summary>
    public const int TurningPasses = 4;

    /// <summary>Each brings in the directions that a violated row asks for.</summary>
    public const int MostRepairPasses = 8;

    /// <summary>Above the solver's round-off.</summary>
    public const double ViolationToleranceM = 1e-6;

    /// <summary>Thrust below this share of the greatest is round-off, and has no direction.</summary>
    public const double NoThrustShare = 1e-7;

    /// <summary>A primer of this many times the price of fuel shows that a cone is in the way.</summary>
    public const double ConeLimitedPrimer = 1.5;

    /// <summary>So few steps cannot meet six end rows within narrow cones.</summary>
    public const int FewSteps = 8;

    /// <summary>The share of the turn rate that the cones' axes use. Their width may take the rest.</summary>
    public const double PlannedShareOfRate = 0.5;

    /// <summary>The cosine of 30°. Further off the impulse that is wanted, a firing would waste over 13%.</summary>
    public const double FiringCosine = 0.866;

    /// <summary>Aiming a step takes about as long as this many of the budget's units.</summary>
    public const int UnitsPerRefinedStep = 6;

    /// <summary>A leg's first cycle makes all the passes, though each needs fewer pivots than a cold solve.</summary>
    public const int BudgetFactor = 4;

    /// <summary>The search for the next burn looks this much further each time, so that it seldom meets two at once.</summary>
    public const double LookAheadGrowth = 1.3;
}
