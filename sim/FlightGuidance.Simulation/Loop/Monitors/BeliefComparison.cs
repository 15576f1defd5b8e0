using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Model;
using FlightGuidance.Simulation.World;
using FlightGuidance.Simulation.World.Truth;

namespace FlightGuidance.Simulation.Loop.Monitors;

/// <summary>
/// Lays what flight code believes over the truth. Its positions count from a reference of its own, which may be known only to
/// metres, so what the anchor shares of a difference is taken out.
/// </summary>
internal sealed class BeliefComparison(FlightConfiguration configuration, SimulatedWorld world, IFlightCode computer)
{
    private readonly Anchor _anchor = configuration.ChosenAnchor();
    private readonly int? _passiveAnchor = configuration.PassiveAnchor();
    private readonly SatelliteTelemetry[] _beliefs = new SatelliteTelemetry[configuration.Satellites.Length];
    private readonly Vector6?[] _errors = new Vector6?[configuration.Satellites.Length];

    /// <summary>The greatest distance from its slot of a satellite that can keep one; null outside a hold.</summary>
    public double? HoldErrorM(FlightMode mode)
    {
        if (mode != FlightMode.Hold)
        {
            return null;
        }

        Vector3D sharedM = ReadAndCompareWithPlan();
        double? worstM = null;
        foreach (Vector6? error in _errors)
        {
            worstM = error is { } given ? Math.Max(worstM ?? 0, (given.Position - sharedM).Length) : worstM;
        }

        return worstM;
    }

    /// <summary>Each satellite's telemetry, from the origin of the truth's states. The buffer is reused.</summary>
    public ReadOnlySpan<SatelliteTelemetry> Telemetry()
    {
        Vector3D planShiftM = ReadAndCompareWithPlan();
        for (int satellite = 0; satellite < _beliefs.Length; satellite++)
        {
            _errors[satellite] = _beliefs[satellite].InService || satellite == _passiveAnchor
                ? world.Truth.Relative[satellite].Components - _beliefs[satellite].Estimate.Components
                : null;
        }

        Vector6 estimateShift = world.LocalAnchor.CommonModeError(_errors);
        foreach (ref SatelliteTelemetry belief in _beliefs.AsSpan())
        {
            belief = belief with
            {
                Estimate = new(belief.Estimate.Components + estimateShift),
                PlannedPositionRtnM = belief.PlannedPositionRtnM + planShiftM,
            };
        }

        return _beliefs;
    }

    /// <summary>Leaves the errors of the satellites that follow a plan, and returns the part that does not count.</summary>
    private Vector3D ReadAndCompareWithPlan()
    {
        for (int satellite = 0; satellite < _beliefs.Length; satellite++)
        {
            SatelliteTelemetry belief = computer.Telemetry(satellite);
            _beliefs[satellite] = _anchor.Kind == AnchorKind.FreeFall ? belief : belief with
            {
                Estimate = world.OnLocalAxes(belief.Estimate),
                PlannedPositionRtnM = belief.PlannedPositionRtnM is { } plannedM ? world.OnLocalAxes(plannedM) : null,
            };
            bool counts = _beliefs[satellite].InService && !world.Faults[satellite].ThrustAffected;
            _errors[satellite] = counts && _beliefs[satellite].PlannedPositionRtnM is { } slotM
                ? new Vector6(world.Truth.Relative[satellite].PositionM - slotM, default)
                : null;
        }

        // Flight code and the truth both count from a passive anchor.
        return _passiveAnchor is null ? _anchor.CommonModeError(_errors).Position : default;
    }
}
