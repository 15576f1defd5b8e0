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
    public static readonly Metric MinDistance = new(
        "minDistanceM", "Least distance", "m", row => row.MinDistanceM, LowIsWorse: true);

    public static readonly Metric DeltaV = new("deltaVMps", "Delta-v", "m/s", row => row.DeltaVMps);

    public static readonly Metric PositionError = new("positionErrorM", "Arrival position error", "m", row => row.PositionErrorM);

    public static readonly Metric VelocityError = new(
        "velocityErrorMps", "Arrival velocity error", "m/s", row => row.VelocityErrorMps);

    public static readonly Metric HoldError = new("holdErrorM", "Hold error", "m", row => row.HoldErrorM);

    public static readonly Metric DetectionDelay = new("detectionDelayS", "Detection delay", "s", row => row.DetectionDelayS);

    public static readonly Metric FalseAlarms = new("falseAlarms", "False alarms", "", row => row.FalseAlarms);

    public static readonly Metric UndetectedFaults = new(
        "undetectedFaults", "Undetected faults", "", row => row.UndetectedFaults);

    public static readonly Metric DistanceAfterFault = new(
        "minDistanceAfterFaultM", "Least distance after the failure", "m", row => row.MinDistanceAfterFaultM, LowIsWorse: true);

    public static readonly Metric ManoeuvreTime = new("manoeuvreTimeS", "Manoeuvre time", "s", row => row.ManoeuvreTimeS);

    /// <summary>Those that every kind of campaign has.</summary>
    public static ImmutableArray<Metric> All { get; } =
        [MinDistance, DeltaV, PositionError, VelocityError, HoldError, DetectionDelay, FalseAlarms, UndetectedFaults];

    public static ImmutableArray<Metric> AllOf(CampaignKind kind) => kind switch
    {
        CampaignKind.Sweep => All.Add(DistanceAfterFault),
        CampaignKind.Trade => All.Add(ManoeuvreTime),
        _ => All,
    };
}
