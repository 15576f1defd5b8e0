using FlightGuidance.Simulation.Assessment.Summaries;

namespace FlightGuidance.Simulation;

/// <summary>What one satellite did in a flight.</summary>
public sealed class SatelliteResult
{
    private readonly SatelliteSummary _summary;

    internal SatelliteResult(SatelliteSummary summary, IReadOnlyList<TrajectoryPoint> trajectory) =>
        (_summary, Trajectory) = (summary, trajectory);

    /// <summary>Its name in the scenario.</summary>
    public string Name => _summary.Name;

    /// <summary>Its delta-v in metres a second: the sum over its body axes, or the length for a steered thruster.</summary>
    public double DeltaVMps => _summary.DeltaVMps;

    /// <summary>The propellant that it burnt, in kilograms.</summary>
    public double PropellantKg => _summary.PropellantKg;

    /// <summary>A point for each <c>outputStepS</c> of the scenario, and the end; empty in a campaign.</summary>
    public IReadOnlyList<TrajectoryPoint> Trajectory { get; }
}
