using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Model;
using FlightGuidance.Simulation.World;
using FlightGuidance.Simulation.World.Truth;

namespace FlightGuidance.Simulation.Loop.Monitors;

/// <summary>
/// Compares flight code's estimates and planned positions with the truth. Flight code's reference point may be known only to
/// metres, so the part of each difference that the anchor shares is taken out.
/// </summary>
internal sealed class BeliefComparison(FlightConfiguration configuration, SimulatedWorld world, IFlightCode computer)
    : IHoldComparison
{
    private static readonly Anchor Centre = new(AnchorKind.Centre);

    private readonly Anchor _anchor = configuration.ChosenAnchor();
    private readonly int? _passiveAnchor = configuration.PassiveAnchor();
    private readonly SatelliteTelemetry[] _beliefs = new SatelliteTelemetry[configuration.Satellites.Length];
    private readonly Vector6?[] _errors = new Vector6?[configuration.Satellites.Length];

    public bool TryCompare(FlightMode mode, Span<Vector3D?> slotErrorsM, Span<Vector3D?> estimateErrorsM)
    {
        bool isContingency = mode is FlightMode.Safe or FlightMode.Backup && computer.Telemetry(0).IsOnStation;
        if (mode != FlightMode.Hold && !isContingency)
        {
            return false;
        }

        // Flight code places a safe or backup formation itself, and the anchor may be the failed satellite, so the shape counts.
        Vector3D sharedM = ReadAndCompareWithPlan();
        sharedM = isContingency && _passiveAnchor is null ? Centre.CommonModeError(_errors).Position : sharedM;
        bool isAnyHeld = false;
        for (int satellite = 0; satellite < _errors.Length; satellite++)
        {
            isAnyHeld |= _errors[satellite] is not null;
            slotErrorsM[satellite] =
                _errors[satellite]?.Position - sharedM ?? (satellite == _passiveAnchor ? default(Vector3D) : null);
            estimateErrorsM[satellite] = slotErrorsM[satellite] is null
                ? null
                : world.Truth.Relative[satellite].PositionM - _beliefs[satellite].Estimate.PositionM;
        }

        return isAnyHeld;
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

    /// <summary>
    /// Fills <see cref="_errors"/> for the satellites that follow a plan, and returns the part that the anchor shares.
    /// </summary>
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
