using System.Collections.Immutable;

namespace FlightGuidance.Simulation.Studies.Campaigns.Results;

/// <summary>A figure of a run that a campaign gathers.</summary>
/// <param name="Name">Its column in runs.csv and its key in summary.json.</param>
/// <param name="Title">Its name in words.</param>
/// <param name="Unit">Its SI unit; empty for a count.</param>
/// <param name="Of">Its value in a run.</param>
/// <param name="LowIsWorse">True if the worst run has the least of it.</param>
internal sealed record Metric(string Name, string Title, string Unit, Func<RunRow, double?> Of, bool LowIsWorse = false)
{
    public static readonly Metric MinDistance =
        new("minDistanceM", "Least distance", "m", row => row.MinDistanceM, LowIsWorse: true)
        {
            Requirement = "minDistanceM",
        };

    public static readonly Metric DeltaV = new("deltaVMps", "Delta-v", "m/s", row => row.DeltaVMps)
    {
        Requirement = "maxDeltaVMps",
    };

    public static readonly Metric PositionError = new("positionErrorM", "Arrival position error", "m", row => row.PositionErrorM)
    {
        Requirement = "arrivalPositionM",
    };

    public static readonly Metric VelocityError =
        new("velocityErrorMps", "Arrival velocity error", "m/s", row => row.VelocityErrorMps)
        {
            Requirement = "arrivalVelocityMps",
        };

    public static readonly Metric HoldError = new("holdErrorM", "Hold error", "m", row => row.HoldErrorM)
    {
        Requirement = "holdPositionM",
        IsCutShortIn = row => row.HoldWasGivenUp,
    };

    public static readonly Metric DetectionDelay = new("detectionDelayS", "Detection delay", "s", row => row.DetectionDelayS)
    {
        Requirement = "maxDetectionDelayS",
        IsCutShortIn = row => row.UndetectedFaults > 0,
    };

    public static readonly Metric FalseAlarms = new("falseAlarms", "False alarms", "", row => row.FalseAlarms)
    {
        Requirement = "maxFalseAlarms",
    };

    public static readonly Metric UndetectedFaults = new(
        "undetectedFaults", "Undetected faults", "", row => row.UndetectedFaults);

    public static readonly Metric DistanceAfterFault = new(
        "minDistanceAfterFaultM", "Least distance after the failure", "m", row => row.MinDistanceAfterFaultM, LowIsWorse: true);

    public static readonly Metric ManoeuvreTime = new("manoeuvreTimeS", "Manoeuvre time", "s", row => row.ManoeuvreTimeS);

    public static readonly Metric BaselineError = new("baselineErrorM", "Baseline control error", "m", row => row.BaselineErrorM)
    {
        Requirement = "baselineErrorM",
        IsCutShortIn = row => row.HoldWasGivenUp,
        IsSecondary = true,
    };

    public static readonly Metric BaselineKnowledgeError = new(
        "baselineKnowledgeErrorM", "Baseline knowledge error", "m", row => row.BaselineKnowledgeErrorM)
    {
        IsCutShortIn = row => row.HoldWasGivenUp,
        IsSecondary = true,
    };

    public static readonly Metric SatelliteDeltaV = new(
        "maxSatelliteDeltaVMps", "Delta-v of one satellite", "m/s", row => row.MaxSatelliteDeltaVMps)
    {
        Requirement = "maxSatelliteDeltaVMps",
        IsSecondary = true,
    };

    public static readonly Metric MaxDistance = new("maxDistanceM", "Distance of the widest pair", "m", row => row.MaxDistanceM)
    {
        Requirement = "maxDistanceM",
        IsSecondary = true,
    };

    public static readonly Metric PassiveDistance = new(
        "minPassiveDistanceM", "Least distance if thrust stops", "m", row => row.MinPassiveDistanceM, LowIsWorse: true)
    {
        Requirement = "minPassiveDistanceM",
        IsSecondary = true,
    };

    /// <summary>The key under the scenario's requirements that limits this figure, if there is one.</summary>
    public string? Requirement { get; init; }

    /// <summary>
    /// Whether a run's value covers less than it should, so that the run cannot count as meeting a limit on it.
    /// </summary>
    public Func<RunRow, bool> IsCutShortIn { get; init; } = _ => false;

    /// <summary>A secondary figure has its column and its statistics, but names no worst run.</summary>
    public bool IsSecondary { get; init; }

    /// <summary>Those that every kind of campaign has.</summary>
    public static ImmutableArray<Metric> All { get; } =
        [MinDistance, DeltaV, PositionError, VelocityError, HoldError, DetectionDelay, FalseAlarms, UndetectedFaults];

    /// <summary>Those of bodies and corridors. A campaign with no value of such a figure has no column for it.</summary>
    public static ImmutableArray<Metric> OfBodies { get; } =
    [
        new("minClearanceM", "Least clearance", "m", row => row.MinClearanceM, LowIsWorse: true)
        {
            Requirement = "minClearanceM",
        },
        new("maxPointingErrorDeg", "Pointing error", "°", row => row.MaxPointingErrorDeg) { Requirement = "maxPointingErrorDeg" },
        new("pointingMarginDeg", "Least margin of a pointing cone", "°", row => row.PointingMarginDeg, LowIsWorse: true),
        new("corridorMarginDeg", "Least margin of a corridor", "°", row => row.CorridorMarginDeg, LowIsWorse: true),
        new("maxPlumeS", "Time in a plume", "s", row => row.MaxPlumeS) { Requirement = "maxPlumeS" },
        new("wheelMomentumNms", "Wheel momentum", "N m s", row => row.WheelMomentumNms),
    ];

    /// <summary>In the order of their columns. A new figure goes last, so that the released columns keep their places.</summary>
    public static ImmutableArray<Metric> AllOf(CampaignKind kind) =>
    [
        .. All,
        .. kind switch { CampaignKind.Sweep =>
            [DistanceAfterFault], CampaignKind.Trade => [ManoeuvreTime], _ => Array.Empty<Metric>() },
        BaselineError, BaselineKnowledgeError, SatelliteDeltaV, MaxDistance, PassiveDistance, .. OfBodies,
    ];
}
