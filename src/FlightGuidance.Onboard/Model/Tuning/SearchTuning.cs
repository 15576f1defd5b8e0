namespace FlightGuidance.Onboard.Model;

/// <summary>The constants of the search over starting paths, and of a cycle's work.</summary>
internal static class SearchTuning
{
    /// <summary>The search only chooses the sides on which pairs pass, for which a coarse grid is enough.</summary>
    public const int MostSearchSteps = 64;

    /// <summary>Enough steps to follow the orbit.</summary>
    public const int StepsPerOrbit = 32;

    /// <summary>Enough steps for a pair not to step across the keep-out.</summary>
    public const int StepsPerKeepOut = 6;

    /// <summary>A start that has not converged by then is ranked as it stands.</summary>
    public const int MostIterations = 20;

    /// <summary>A start has converged when an iteration gains less than this fraction.</summary>
    public const double ConvergedCostDecrease = 1e-3;

    /// <summary>A start is dropped if so many more iterations like its last would not catch up with the best.</summary>
    public const double CatchUpIterations = 3;

    /// <summary>A path within this fraction of the cost with no keep-out ends the search, as nothing can beat that.</summary>
    public const double LowerBoundTolerance = 2e-3;

    /// <summary>The search has no time to raise its penalties, so they start this much higher.</summary>
    public const double PenaltyFactor = 3;

    /// <summary>
    /// Each solve's planes face a path that is extrapolated by this share of its last change. A larger share makes the cost
    /// oscillate.
    /// </summary>
    public const double ExtrapolationShare = 0.4;

    /// <summary>The full grid changes the costs of two paths against each other by less than this fraction.</summary>
    public const double CoarseError = 0.01;

    /// <summary>
    /// A larger formation than this gets fewer starts, since each start costs more with every pair. A bent path is then also
    /// never right for all pairs at once, so detours come first.
    /// </summary>
    public const double SatellitesWithAllStarts = 8;

    /// <summary>Detours only improve a path locally, so one start in so many is a bent path that comes before them.</summary>
    public const int StartsPerLeadingBentPath = 5;

    /// <summary>At least this many bent paths come before the detours.</summary>
    public const int FewestLeadingBentPaths = 8;

    /// <summary>
    /// The search ends once bent paths have rediscovered the best path one time for every so many allowed starts, since few
    /// routes are then left.
    /// </summary>
    public const int StartsPerRediscovery = 13;

    /// <summary>Fewer rediscoveries than this could be luck.</summary>
    public const int FewestRediscoveries = 3;

    /// <summary>Two starts that end within this fraction have found the same route, or its mirror image.</summary>
    public const double SameCostTolerance = 3e-3;

    /// <summary>A path that saves this fraction follows a new route, and has not merely converged further.</summary>
    public const double NewRouteSaving = 5e-3;

    /// <summary>The unconstrained path, the one being flown, and one more.</summary>
    public const int FewestStarts = 3;

    /// <summary>Bumps of about this fraction of the keep-out are enough to carry a pair round another side.</summary>
    public const double BendKeepOuts = 0.6;

    /// <summary>
    /// While a leg is requested, the rest of the budget is kept for the one being flown, or for its first solves.
    /// </summary>
    public const double SearchShare = 0.75;

    /// <summary>A route that the search finds after its leg has begun is tried if it saves this fraction.</summary>
    public const double SwitchingSaving = 0.01;

    /// <summary>Enough for a few starts in a cycle. Their pivots grow with the square of the number of satellites.</summary>
    public const int DefaultPivotsPerSatelliteSquared = 170;

    /// <summary>A smaller formation gets the budget of this many, since a solve has a cost that does not shrink.</summary>
    public const int SmallestFormation = 3;

    /// <summary>The horizon of the pivot in which users count work.</summary>
    public const int StepsOfTypicalPivot = 200;

    /// <summary>Integrating one step costs about what sweeping this many does.</summary>
    public const long SweepsPerPropagation = 100;
}
