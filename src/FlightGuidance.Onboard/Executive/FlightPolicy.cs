using FlightGuidance.Onboard.Guidance;
using FlightGuidance.Optimization;

namespace FlightGuidance.Onboard.Executive;

/// <summary>
/// Answers questions about what flight code would do with a configuration. Ground tools ask here, and so never repeat a rule or a
/// constant that flight code could change.
/// </summary>
internal readonly struct FlightPolicy(FlightConfiguration configuration)
{
    /// <summary>The most uplinks that a leader keeps for a computer that has missed them.</summary>
    public const int MostKeptUplinks = SuccessionTuning.HistoryUplinks;

    /// <summary>The guidance cycles for which an escape is flown before the way to the place of waiting takes over.</summary>
    public const int CyclesBeforeFirstTransfer = ExecutiveTuning.FirstLeadCycles + 1;

    /// <summary>The fewest starts that a search for a path makes.</summary>
    public const int FewestSearchStarts = SearchTuning.FewestStarts;

    /// <summary>For how long a formation is taken to be held if no later command is known.</summary>
    public const double OpenEndedHoldS = AssignmentTuning.OpenEndedHoldS;

    /// <summary>What is added to every pair's keep-out in closed loop.</summary>
    public double MarginM => ClosedLoopTerms.MarginM;

    /// <summary>The most work that guidance can do in one tick, set-up included, in pivots over 200 steps.</summary>
    public long MostPivotsPerTick => InPivots(new WorkBound(configuration).TickUnits);

    /// <summary>The part of that after which a tick stops, and leaves the rest of its cycle's work to later ticks.</summary>
    public long PivotsPerSlice => InPivots(new WorkBound(configuration).SliceUnits);

    /// <summary>The share of the thrust that plans leave for corrections.</summary>
    public double ThrustReserve => ClosedLoopTerms.ThrustReserve;

    /// <summary>The length of a leg that only keeps apart, before it is rounded to whole steps.</summary>
    public double GuardLegS => new LegTiming(configuration).PeriodS;

    /// <summary>
    /// Whether satellites that have escaped from a failure in the initial formation go on to a place of waiting.
    /// </summary>
    public bool HasPlaceToWait =>
        configuration.FaultManagement.SafeFormation is not null || new HomeFormation(configuration).HasBackup;

    /// <summary>The distance that a pair loses before a loss of thrust is answered, whatever margin the user has set.</summary>
    public double DistanceLostToFailureM =>
        FailureMargin.LimitedM(configuration with { FaultManagement = WithoutUserMargin }, 1);

    private FaultSettings WithoutUserMargin => configuration.FaultManagement with { FailureMarginM = null };

    private LegTerms ClosedLoopTerms => LegTerms.InClosedLoop(configuration, 0, 0, default, default);

    /// <summary>Counted work in the users' unit, the pivot over 200 steps, rounded up.</summary>
    public static long InPivots(long units) =>
        (long)Math.Ceiling((double)units / WorkBudget.UnitsPerPivot(SearchTuning.StepsOfTypicalPivot));

    /// <summary>The level of the residuals' running sum, in standard deviations, at which fault signatures are fitted.</summary>
    public static double ScreeningSigma(double thresholdSigma) => NavigationTuning.ScreeningFraction * thresholdSigma;

    /// <summary>A sound satellite at its initial mass, with the thrust that flight code uses of it.</summary>
    public LegSatellite SoundSatellite(int satellite, in RtnState state, RtnState? target)
    {
        SatelliteConfiguration craft = configuration.Satellites[satellite];
        double usableN = UsableThrust.OfN(configuration, satellite);
        return new(state, target, usableN / craft.MassKg * craft.ThrustAxes.Indicator())
        {
            SpreadS = UsableThrust.SpreadS(configuration.Thrusters, usableN),
        };
    }

    /// <summary>When the others' answer acts, if a satellite loses all its thrust at the start of a step of its plan.</summary>
    public double LossAnsweredAtS(int satellite, ReadOnlySpan<double> timesS, ReadOnlySpan<Vector3D> plannedMps2, int lossStep) =>
        Detectability.IsolatedAtS(configuration, timesS, plannedMps2, lossStep) + FailureMargin.ResponseLagS(configuration)
        + SoundSatellite(satellite, default, null).SpreadS;
}
