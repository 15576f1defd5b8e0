namespace FlightGuidance.Onboard.Model;

/// <summary>The constants of the receding horizon, its penalties and its margins.</summary>
internal static class TrackingTuning
{
    /// <summary>A capacity of this many steps lets a leg of one orbit take steps of a degree or two.</summary>
    public const int FewestCapacitySteps = 256;

    /// <summary>Up to this many steps a cycle is quick as it is. A longer leg is fine only where that matters.</summary>
    public const int MostSingleRateSteps = 600;

    /// <summary>At least two whole cells ahead are fine, which is time to mend what the coarse steps missed.</summary>
    public const int FineCells = 3;

    /// <summary>Thrust that is spread over such a share of an orbit loses under 0.2% of its effect.</summary>
    public const int FewestCellsPerOrbit = 32;

    /// <summary>
    /// The metres of fuel that a metre of miss costs. It is above the multipliers of an unhurried leg, and too low to chase
    /// noise.
    /// </summary>
    public const double TargetPenalty = 16;

    /// <summary>
    /// The metres of fuel that a metre of intrusion costs if it lasts <see cref="KeepOutPenaltyAngleRad"/> of orbit.
    /// </summary>
    public const double KeepOutPenalty = 40;

    /// <summary>Intrusion is charged by its length in time, so that the step does not change its price.</summary>
    public const double KeepOutPenaltyAngleRad = 0.1;

    /// <summary>
    /// When sharing fuel, a metre more for the satellite that uses most costs as much as this many for any other.
    /// </summary>
    public const double FuelCapPenalty = 20;

    /// <summary>A penalty rises by this factor while its rows are violated.</summary>
    public const double PenaltyGrowth = 4;

    /// <summary>A row that is still violated at this factor cannot be met, and a higher one only slows the solver.</summary>
    public const double MostPenaltyFactor = 256;

    /// <summary>After this share of a leg a miss is not worth a higher penalty, since it is too late to mend cheaply.</summary>
    public const double CorrectableShare = 0.8;

    /// <summary>
    /// From then on a miss of the velocity counts only this much. With no radial thruster, a move of d along track changes the
    /// radial velocity by 2 n d, so at a share above a half the plan would leave its slot to cancel the noise in that velocity.
    /// </summary>
    public const double LateVelocityMissShare = 0.3;

    /// <summary>Bounds the solves of a cycle, however large its budget.</summary>
    public const int MostIterationsPerCycle = 12;

    /// <summary>
    /// A plan counts as converged after this many steps. With one solve in each cycle, the fuel burnt in between looks like a
    /// falling cost, so the usual test might never pass.
    /// </summary>
    public const int MostStepsToSettle = 24;

    /// <summary>A plan has converged when an iteration gains less than this fraction.</summary>
    public const double ConvergedCostDecrease = 3e-4;

    /// <summary>The nonlinear correction is costly, and changes little once a plan has converged.</summary>
    public const int SolvesBetweenCorrections = 10;

    /// <summary>Until a plan has converged its path still moves, and the correction with it.</summary>
    public const int SolvesBetweenFirstCorrections = 3;

    /// <summary>Over a longer step sunlight alone moves a satellite by centimetres, so each solve is corrected.</summary>
    public const double LongStepS = 1000;

    /// <summary>The thrust reserve is released for the steps that are about to be flown.</summary>
    public const int StepsAtFullThrust = 2;

    /// <summary>
    /// Near the ends of a leg the margin grows in at this fraction of the thrust, so close slots stay reachable.
    /// </summary>
    public const double MarginRampThrustShare = 0.1;

    /// <summary>Beyond this many times the wanted distance the path cannot sag into the sphere.</summary>
    public const double SagRangeFactor = 2;
}
