using System.Collections.Immutable;
using System.Text.Json.Serialization;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Avionics.Outside;
using FlightGuidance.Simulation.Loop.Monitors;
using FlightGuidance.Simulation.Planning;

namespace FlightGuidance.Simulation.Assessment.Summaries;

internal enum Verdict
{
    Pass,
    Fail,
}

/// <summary>The figures of a run, taken from the truth, or of a plan. Every number is finite.</summary>
internal sealed record RunSummary
{
    public Verdict Verdict => Reasons.IsEmpty ? Verdict.Pass : Verdict.Fail;

    /// <summary>One sentence for each requirement that did not hold.</summary>
    public required ImmutableArray<string> Reasons { get; init; }

    /// <summary>What the user should know although it fails no requirement.</summary>
    public ImmutableArray<string> Warnings { get; init; } = [];

    /// <summary>Each limit that applies, with the figure that was held against it.</summary>
    public ImmutableArray<RequirementResult> Requirements { get; init; } = [];

    /// <summary>The time of the last sample.</summary>
    public required double EndS { get; init; }

    /// <summary>True if the run was cancelled, so that the figures cover only the time up to <see cref="EndS"/>.</summary>
    public bool Interrupted { get; init; }

    /// <summary>Set if the flight could not go on, so that the figures cover only the time up to <see cref="EndS"/>.</summary>
    public FlightStop? Stop { get; init; }

    /// <summary>The user's flight code, if that was flown.</summary>
    public string? FlightCode { get; init; }

    /// <summary>The 1-norm over body axes, summed over the satellites.</summary>
    public double DeltaVMps => Satellites.Sum(satellite => satellite.DeltaVMps);

    /// <summary>Null for a lone satellite.</summary>
    public required Separations? Separations { get; init; }

    public double? MinDistanceM => Separations?.Least.DistanceM;

    /// <summary>Every satellite's RTN position at the closest approach, which the report draws.</summary>
    [JsonIgnore]
    public ImmutableArray<Vector3D> ClosestApproachM { get; init; } = [];

    /// <summary>The closest pair from the first fault on; null if no fault began.</summary>
    public PairDistance? LeastAfterFault { get; init; }

    /// <summary>Whether thrust could have avoided it, if the keep-out was broken after a fault.</summary>
    public Breach? Breach { get; init; }

    /// <summary>The closest two shapes; null unless bodies were flown, and for a lone satellite.</summary>
    public PairDistance? LeastClearance { get; init; }

    public double? MinClearanceM => LeastClearance?.DistanceM;

    /// <summary>One for each satellite that has a body; null unless bodies were flown, as are the next two lists.</summary>
    public ImmutableArray<BodySummary>? Bodies { get; init; }

    public ImmutableArray<PointingSummary>? Pointing { get; init; }

    /// <summary>One for each satellite that another's plumes struck.</summary>
    public ImmutableArray<PlumeSummary>? Plumes { get; init; }

    public double? MaxPointingErrorDeg => Bodies?.Max(body => body.PointingErrorDeg);

    public double? MaxWheelMomentumShare => Bodies?.Max(body => body.WheelMomentumShare);

    /// <summary>Null if no command has a corridor.</summary>
    public ImmutableArray<CorridorSummary>? Corridors { get; init; }

    public required ImmutableArray<SatelliteSummary> Satellites { get; init; }

    public required ImmutableArray<ManoeuvreSummary> Manoeuvres { get; init; }

    public ImmutableArray<FaultSummary> Faults { get; init; } = [];

    /// <summary>Detections that match no injected fault.</summary>
    public int FalseAlarms { get; init; }

    /// <summary>
    /// The largest distance of a working satellite from its place while a formation was held; null if none was.
    /// </summary>
    public double? HoldErrorM { get; init; }

    /// <summary>The greatest control error of any baseline in a hold; null if no pair was held.</summary>
    public double? BaselineErrorM => Baselines.Max(each => (double?)each.ControlErrorM);

    /// <summary>The greatest error of flight code's knowledge of any baseline in a hold.</summary>
    public double? BaselineKnowledgeErrorM => Baselines.Max(each => each.KnowledgeErrorM);

    public ImmutableArray<BaselineSummary> Baselines { get; init; } = [];

    /// <inheritdoc cref="HoldMonitor.SettlingTimeS"/>
    public double? SettlingTimeS { get; init; }

    /// <summary>
    /// True if a formation was given up for no fault or order, so that the figures of the hold do not cover it.
    /// </summary>
    [JsonIgnore]
    public bool HoldWasGivenUp { get; init; }

    /// <summary>How much of its station-keeping window each kept formation used; null if none was kept.</summary>
    public ImmutableArray<WindowSummary>? Windows { get; init; }

    /// <summary>Null for a lone satellite and for a run that ended early.</summary>
    public PassiveSafety? PassiveSafety { get; init; }

    /// <summary>The worst time for all thrust to stop; null unless <c>minPassiveDistanceM</c> is required.</summary>
    public PassiveSafety? WorstThrustStop { get; init; }

    public double? MinPassiveDistanceM => WorstThrustStop?.Separations.Least.DistanceM;

    /// <summary>Null for a plan.</summary>
    public FlightMode? FinalMode { get; init; }

    /// <summary>Null for a closed-loop run.</summary>
    public PlanSummary? Plan { get; init; }

    /// <summary>Of a plan whose slots can be reached: the delta-v with no keep-out.</summary>
    public double? LowerBoundMps { get; init; }

    /// <summary>Of a plan that has a map: each satellite's worst time to lose its thrust.</summary>
    public ImmutableArray<WorstFailure>? FailureMap { get; init; }

    /// <summary>The whole map, which has a file of its own.</summary>
    [JsonIgnore]
    public FailureMap? FullFailureMap { get; init; }
}

/// <summary>A limit, and the worst figure that was held against it.</summary>
/// <param name="Name">The key under the scenario's requirements, or a name in that style. It ends with the unit.</param>
/// <param name="Limit">The limit.</param>
/// <param name="Value">Null if it could not be checked.</param>
/// <param name="Met">Null if the requirement could not be checked.</param>
/// <param name="Margin">How far the value is on the right side of the limit; negative on the wrong side.</param>
internal sealed record RequirementResult(string Name, double Limit, double? Value, bool? Met, double? Margin)
{
    /// <summary>Followed by a kept formation's name, the requirement to stay inside that formation's window.</summary>
    public const string WindowPrefix = "windowShare.";

    /// <summary>Followed by a satellite's name, a dot and a cone's name, the requirement to keep that pointing cone.</summary>
    public const string PointingPrefix = "pointingDeg.";

    /// <summary>Followed by a command's place in time order, the requirement to stay in that command's corridor.</summary>
    public const string CorridorPrefix = "corridorDeg.";

    /// <summary>
    /// Why the check was cut short, so that the requirement is not met whatever its value; or why none was made.
    /// </summary>
    public string? Why { get; init; }

    [JsonIgnore]
    public bool IsOfArrival => Name.StartsWith("arrival", StringComparison.Ordinal);

    [JsonIgnore]
    public bool IsOfHold => Name is "holdPositionM" or "baselineErrorM";

    public static bool IsAngle(string name) => name.Split('.')[0].EndsWith("Deg", StringComparison.Ordinal);
}

/// <param name="Name">The satellite's name.</param>
/// <param name="DeltaVMps">The 1-norm over its body axes.</param>
/// <param name="PropellantKg">The propellant used.</param>
/// <param name="LargestThrustBodyN">The largest magnitude commanded, or planned, on each body axis.</param>
internal sealed record SatelliteSummary(string Name, double DeltaVMps, double PropellantKg, Vector3D LargestThrustBodyN)
{
    /// <summary>The mean over the run or plan; null if that has no length.</summary>
    public double? DeltaVPerDayMps { get; init; }

    /// <summary>The mean over the run or plan; null if that has no length.</summary>
    public double? PropellantPerDayKg { get; init; }

    /// <summary>How long the whole tank lasts at that rate; null if it has no limit or nothing was burnt.</summary>
    public double? PropellantLastsDays { get; init; }
}

/// <summary>An injected fault; <paramref name="Kind"/> is spelt as in the scenario.</summary>
internal sealed record FaultSummary(string Satellite, string Kind, double AtS, double? DetectedAtS)
{
    public double? DetectionDelayS => DetectedAtS - AtS;
}

/// <summary>What only a plan has.</summary>
/// <param name="Method">How it was found.</param>
/// <param name="Feasible">False if the figures are those of the nearest miss.</param>
/// <param name="Pivots">The simplex pivots spent.</param>
/// <param name="OpenLoop">Its thrust flown in the truth.</param>
/// <param name="ShortestDurationS">For a request that cannot be met, the shortest duration found that can.</param>
internal sealed record PlanSummary(
    PlanMethod Method, bool Feasible, long Pivots, OpenLoopCheck OpenLoop, double? ShortestDurationS)
{
    /// <summary>True if it meets the lower bound. Otherwise it may still be the best, but that is not proven.</summary>
    public bool Optimal { get; init; }
}

/// <summary>A plan's thrust flown in the truth with no feedback; the errors are the worst satellite's.</summary>
internal sealed record OpenLoopCheck(double PositionErrorM, double VelocityErrorMps, double? MinDistanceM);
