using System.Collections.Immutable;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loop.Monitors;

namespace FlightGuidance.Simulation.Studies.Campaigns.Results;

/// <summary>What a campaign keeps of one run. A figure is null if the run has none, as when it threw.</summary>
/// <param name="Run">The run's number, from 0.</param>
/// <param name="Seed">The seed of the run's own scenario.</param>
/// <param name="Varied">One value for each of the campaign's varied columns.</param>
internal sealed record RunRow(int Run, long Seed, ImmutableArray<VariedValue> Varied)
{
    public Verdict Verdict => Reasons.IsEmpty ? Verdict.Pass : Verdict.Fail;

    /// <summary>One sentence for each requirement that did not hold, or what the run threw.</summary>
    public ImmutableArray<string> Reasons { get; init; } = [];

    /// <summary>The names of the requirements that were not met.</summary>
    public ImmutableArray<string> FailedRequirements { get; init; } = [];

    public double? MinDistanceM { get; init; }

    public double? DeltaVMps { get; init; }

    /// <summary>The worst of the completed manoeuvres.</summary>
    public double? PositionErrorM { get; init; }

    /// <summary>The worst of the completed manoeuvres.</summary>
    public double? VelocityErrorMps { get; init; }

    public double? HoldErrorM { get; init; }

    public double? BaselineErrorM { get; init; }

    public double? BaselineKnowledgeErrorM { get; init; }

    /// <inheritdoc cref="RunSummary.HoldWasGivenUp"/>
    public bool HoldWasGivenUp { get; init; }

    public double? MaxSatelliteDeltaVMps { get; init; }

    public double? MaxDistanceM { get; init; }

    public double? MinPassiveDistanceM { get; init; }

    /// <summary>The longest detection delay of the faults that were detected.</summary>
    public double? DetectionDelayS { get; init; }

    public int? FalseAlarms { get; init; }

    public int? UndetectedFaults { get; init; }

    /// <summary>From the first fault on.</summary>
    public double? MinDistanceAfterFaultM { get; init; }

    /// <summary>Null unless the keep-out was broken after a fault.</summary>
    public BreachKind? Breach { get; init; }

    /// <summary>The durations of the manoeuvres together.</summary>
    public double? ManoeuvreTimeS { get; init; }

    /// <summary>The outcome of the last manoeuvre that was not completed; null if all were.</summary>
    public ManoeuvreOutcome? Shortfall { get; init; }

    /// <summary>True if a manoeuvre was completed with the satellites outside the arrival requirements.</summary>
    public bool Missed { get; init; }

    public double? MinClearanceM { get; init; }

    public double? MaxPointingErrorDeg { get; init; }

    /// <summary>The least margin of any pointing cone, before a fault that excuses a breach.</summary>
    public double? PointingMarginDeg { get; init; }

    /// <summary>The same of any corridor.</summary>
    public double? CorridorMarginDeg { get; init; }

    /// <summary>The longest time for which one satellite's plumes struck another.</summary>
    public double? MaxPlumeS { get; init; }

    /// <summary>The greatest momentum of any one wheel.</summary>
    public double? WheelMomentumNms { get; init; }

    public DistanceProfile? Profile { get; init; }

    /// <summary>The distance from the slot or, in a manoeuvre, from its first plan.</summary>
    public ErrorProfile? TrackingProfile { get; init; }

    public ErrorProfile? NavigationProfile { get; init; }

    /// <summary>True if it met every requirement and completed every manoeuvre.</summary>
    public bool IsFeasible => Verdict == Verdict.Pass && HasArrived;

    /// <summary>
    /// False if a manoeuvre did not reach its slots, so that the delta-v and time are not those of the request.
    /// </summary>
    public bool HasArrived => Shortfall is null && !Missed;

    public RunRow With(RunSummary summary) => this with
    {
        Reasons = summary.Reasons,
        FailedRequirements = [.. summary.Requirements.Where(each => each.Met == false).Select(each => each.Name)],
        MinDistanceM = summary.MinDistanceM,
        MinDistanceAfterFaultM = summary.LeastAfterFault?.DistanceM,
        Breach = summary.Breach?.Kind,
        DeltaVMps = summary.DeltaVMps,
        ManoeuvreTimeS = summary.Manoeuvres.IsEmpty ? null : summary.Manoeuvres.Sum(each => each.EndS - each.StartS),
        Shortfall = summary.Manoeuvres.LastOrDefault(each => each.Outcome != ManoeuvreOutcome.Completed)?.Outcome,
        Missed = summary.Manoeuvres.Any(each => each.Missed),
        PositionErrorM = summary.Manoeuvres.Max(manoeuvre => manoeuvre.PositionErrorM),
        VelocityErrorMps = summary.Manoeuvres.Max(manoeuvre => manoeuvre.VelocityErrorMps),
        HoldErrorM = summary.HoldErrorM,
        BaselineErrorM = summary.BaselineErrorM,
        BaselineKnowledgeErrorM = summary.BaselineKnowledgeErrorM,
        HoldWasGivenUp = summary.HoldWasGivenUp,
        MaxSatelliteDeltaVMps = summary.Satellites.Max(satellite => (double?)satellite.DeltaVMps),
        MaxDistanceM = summary.Separations?.Greatest.DistanceM,
        MinPassiveDistanceM = summary.MinPassiveDistanceM,
        DetectionDelayS = summary.Faults.Max(fault => fault.DetectionDelayS),
        MinClearanceM = summary.MinClearanceM,
        MaxPointingErrorDeg = summary.MaxPointingErrorDeg,
        PointingMarginDeg = summary.Pointing?.Min(cone => cone.WorstUnexcused?.MarginDeg),
        CorridorMarginDeg = summary.Corridors?.Min(corridor => corridor.WorstUnexcused?.MarginDeg),
        MaxPlumeS = summary.Plumes?.Select(plume => plume.DurationS).DefaultIfEmpty().Max(),
        WheelMomentumNms = summary.Bodies?.Max(body => body.WheelMomentumNms),
        FalseAlarms = summary.FalseAlarms,
        UndetectedFaults = summary.Faults.Count(fault => fault.DetectedAtS is null),
    };
}

/// <summary>A number, such as a mass, or a text, such as a satellite's name; neither if it does not apply to the run.</summary>
internal readonly record struct VariedValue(double? Number, string? Text)
{
    public static implicit operator VariedValue(double? number) => new(number, null);

    public static implicit operator VariedValue(string? text) => new(null, text);

    public override string ToString() => Text ?? Number?.ToString(System.Globalization.CultureInfo.InvariantCulture) ?? "";
}
