using FlightGuidance.Optimization;
using static FlightGuidance.Onboard.Model.SafetyTuning;
using static FlightGuidance.Onboard.Model.SearchTuning;
using static FlightGuidance.Onboard.Model.WorkTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// The work that guidance may do in a cycle, and the most that it can do in one tick, from the configuration alone. Work stops
/// once the tick's slice is spent, so a tick holds one slice, and those pieces of set-up that cannot be split or put off.
/// </summary>
internal readonly struct WorkBound
{
    private readonly FlightConfiguration _configuration;
    private readonly OrbitClock _orbit;

    public WorkBound(FlightConfiguration configuration)
    {
        (_configuration, _orbit) = (configuration, new(configuration.ReferenceOrbit, configuration.Gravity));
        GuidanceSettings guidance = configuration.Guidance;
        CapacitySteps =
            Math.Max(TrackingTuning.FewestCapacitySteps, LegTracker.CapacityFor(configuration, guidance.LongestCommandS ?? 0));
        LongestLegS = Math.Max(ExecutiveTuning.LongestTransferOrbits * _orbit.PeriodS, guidance.LongestCommandS ?? 0);
        foreach (ManoeuvreCommand command in configuration.Commands)
        {
            CapacitySteps = Math.Max(CapacitySteps, LegTracker.CapacityFor(configuration, command.DurationS));
            LongestLegS = Math.Max(LongestLegS, command.DurationS);
        }

        long size = Math.Max(configuration.Satellites.Length, SmallestFormation);
        CycleUnits = guidance.PivotsPerCycle is { } pivots
            ? pivots * WorkBudget.UnitsPerPivot(StepsOfTypicalPivot)
            : DefaultPivotsPerSatelliteSquared * size * size * ThrustDirectionRefiner.WorkFactor(configuration)
                * WorkBudget.UnitsPerPivot(Math.Max(StepsOfTypicalPivot, CapacitySteps / 2));
        SliceUnits = Math.Max(LeastSliceUnits, (long)(CycleUnits / Math.Min(MostSlices, guidance.StepS / 2.0)));
    }

    /// <summary>The number of steps that the longest command needs.</summary>
    public int CapacitySteps { get; }

    /// <summary>The allowance of a guidance cycle.</summary>
    public long CycleUnits { get; }

    /// <summary>The work after which a tick stops.</summary>
    public long SliceUnits { get; }

    /// <summary>
    /// The most work in one tick. At worst it forecasts, requests a leg, spends its slice, overruns that by one pass of the
    /// search, loads the leg on the full grid, and makes one pass on that grid too, and one for a kept formation.
    /// </summary>
    public long TickUnits => SliceUnits + ForecastUnits + TurnUnits + KeepingUnits
        + (2 * LoadUnits(MostSearchSteps)) + PassUnits(MostSearchSteps) + LoadUnits(CapacitySteps) + PassUnits(CapacitySteps);

    private double LongestLegS { get; }

    private int Satellites => _configuration.Satellites.Length;

    private long Pairs => Satellites * (Satellites - 1) / 2;

    private int CoastPlanesPerStop => PassiveSafetyPlanes.PerStop(_configuration) + ConePlanes.PerStop(_configuration) + 1;

    // Three orbits of the forecasts of a drift and a hold, and the making of a leg.
    private long ForecastUnits => PropagationUnits(5 * _orbit.PeriodS, _orbit.PeriodS, Satellites)
        + LegUnits(LongestLegS, _orbit.PeriodS, Satellites, anyOutOfService: true);

    private long TurnUnits =>
        _configuration.HasWheels() ? 2 * AttitudeTuning.UnitsPerConeCheck * TurnPlanner.MostChecks(_configuration) : 0;

    private long KeepingUnits => WindowKeeper.IsNeeded(_configuration)
        ? WindowModel.BuildUnits(Satellites)
            + FuelSolver.MostOverrunUnits(KeepTuning.Steps, Satellites + 1, WindowModel.RowsPerStop)
        : 0;

    /// <summary>The work of flying some states and the reference ahead in nonlinear J2.</summary>
    public static long PropagationUnits(double durationS, double periodS, int states) =>
        (long)(UnitsPerPropagatedOrbit * (1 + states) * durationS / periodS);

    /// <summary>
    /// The work of making a leg that ends some time from now. The fleet is flown to the leg's start, and the reference to its
    /// end. With a satellite out of service, the fleet is also flown to the end and an orbit beyond, to find places that are
    /// clear.
    /// </summary>
    public static long LegUnits(double endsInS, double periodS, int satellites, bool anyOutOfService) =>
        PropagationUnits(periodS, periodS, satellites) + PropagationUnits(endsInS, periodS, 0)
        + (anyOutOfService ? PropagationUnits(endsInS + periodS, periodS, satellites) : 0);

    // The model, each satellite's own model, and the table of coasts.
    private long LoadUnits(int steps) => SweepsPerPropagation * ((steps * (1L + OwnModels)) + CoastSamples(LongestLegS + CoastS));

    // The planes of every kind, a correction, and the solves that are made whatever the budget: one, and one more for each of
    // steered thrusters and wide formations.
    private long PassUnits(int steps)
    {
        int steered = ThrustDirectionRefiner.WorkFactor(_configuration) > 1 ? 1 : 0;
        long plumeUnits = _configuration.Guidance.AvoidPlumes ? AttitudeTuning.UnitsPerPlumeCheck * Satellites * Satellites : 0;
        long failureRows = FailureClearance.PerStop(_configuration)
            * (long)Math.Min(steps, 2 + (LookBackRad / (_orbit.MeanMotionRadps * _configuration.Guidance.StepS)));
        long perPair = UnitsPerPlane + (2 * CoastPlanesPerStop) + (UnitsPerRowCandidate * failureRows)
            + (CoastSamples(CoastS) / CoastSamplesPerUnit);
        long perStep = (Pairs * perPair) + (SweepsPerPropagation * (1 + OwnModels))
            + ((1 + steered) * (plumeUnits + (steered * SteeringTuning.UnitsPerRefinedStep * Satellites)));
        long solveUnits = FuelSolver.MostOverrunUnits(steps, Satellites, CoastPlanesPerStop)
            + (steps * (Satellites + (Pairs * (1 + CoastPlanesPerStop))));
        return (steps * perStep) + ((1 + steered + Math.Sign(OwnModels)) * solveUnits);
    }

    private int OwnModels => PerSatelliteLinearisation.MayBeNeeded(_configuration) ? Satellites : 0;

    private double CoastS => Math.Max(_configuration.Guidance.PassiveSafeS, SecondFailureCoastOrbits * _orbit.PeriodS);

    private long CoastSamples(double durationS) =>
        (long)Math.Min(Math.Ceiling(durationS / CoastTable.FinestSpacingS(_configuration)) + 1, MostCoastSamples);
}
