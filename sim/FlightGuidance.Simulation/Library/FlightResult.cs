using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation;

/// <summary>The verdict and the figures of one flight. They come from the truth, and one that does not apply is null.</summary>
public sealed class FlightResult
{
    private readonly RunSummary _summary;

    internal FlightResult(Scenario scenario, RunSummary summary, TrajectoryRecorder? flown)
    {
        (_summary, Seed, Warnings) = (summary, scenario.Seed, [.. scenario.LoadWarnings, .. summary.Warnings]);
        Satellites = [.. summary.Satellites.Select((satellite, index) => new SatelliteResult(satellite, flown?.Of(index) ?? []))];
    }

    /// <summary>True if every requirement of the scenario held.</summary>
    public bool Passed => _summary.Verdict == Verdict.Pass;

    /// <summary>One sentence for each requirement that did not hold, or for why the flight stopped or could not begin.</summary>
    public IReadOnlyList<string> Reasons => _summary.Reasons;

    /// <summary>What you should know although it fails no requirement.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>What your law threw, if that stopped the flight.</summary>
    public Exception? LawException => _summary.Stop?.Thrown;

    /// <summary>The seed of its errors.</summary>
    public long Seed { get; }

    /// <summary>The time flown, in seconds. It is short of the scenario's if the flight stopped.</summary>
    public double EndS => _summary.EndS;

    /// <summary>The delta-v of all the satellites together, in metres a second.</summary>
    public double DeltaVMps => _summary.DeltaVMps;

    /// <summary>The least distance of any pair at any time, in metres.</summary>
    public double? MinDistanceM => _summary.MinDistanceM;

    /// <summary>The worst distance from a slot at the end of a completed manoeuvre, in metres.</summary>
    public double? PositionErrorM => _summary.Manoeuvres.Max(manoeuvre => manoeuvre.PositionErrorM);

    /// <summary>The worst error of velocity at the end of a completed manoeuvre, in metres a second.</summary>
    public double? VelocityErrorMps => _summary.Manoeuvres.Max(manoeuvre => manoeuvre.VelocityErrorMps);

    /// <summary>The worst distance from a slot while a formation was held, in metres.</summary>
    public double? HoldErrorM => _summary.HoldErrorM;

    /// <summary>The longest time from an injected fault to its detection, in seconds.</summary>
    public double? DetectionDelayS => _summary.Faults.Max(fault => fault.DetectionDelayS);

    /// <summary>How many injected faults were never detected.</summary>
    public int UndetectedFaults => _summary.Faults.Count(fault => fault.DetectedAtS is null);

    /// <summary>How many detections match no injected fault.</summary>
    public int FalseAlarms => _summary.FalseAlarms;

    /// <summary>In the scenario's order; empty if the flight could not begin.</summary>
    public IReadOnlyList<SatelliteResult> Satellites { get; }
}
