using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Guidance;
using FlightGuidance.Onboard.Model;
using FlightGuidance.Simulation.World.Truth;

namespace FlightGuidance.Simulation.Loop.Monitors;

/// <summary>Measures the hold of flight code that does not tell where it means to be, against the scenario's own slots.</summary>
internal sealed class SlotComparison(RunState run, WindowMonitor windows) : IHoldComparison
{
    private readonly Anchor _anchor = run.Configuration.ChosenAnchor();
    private readonly int? _passiveAnchor = run.Configuration.PassiveAnchor();
    private readonly Dictionary<int, bool> _isToBeHeld = [];

    private readonly double _firstFaultOrOrderS =
        run.Scenario.Faults.Select(fault => fault.AtS).Concat(run.Scenario.Orders.Select(order => order.AtS))
            .Append(double.PositiveInfinity).Min();

    /// <summary>Until a fault or an order, a formation that is to be held counts whatever mode flight code reports.</summary>
    public bool TryCompare(FlightMode mode, Span<Vector3D?> slotErrorsM, Span<Vector3D?> estimateErrorsM)
    {
        if (windows.Present is not { } formation
            || !(mode == FlightMode.Hold || (run.World.TimeS < _firstFaultOrOrderS && IsToBeHeld(formation)))
            || run.Configuration.Formations[formation].Slots.Any(IsInFreeFall))
        {
            return false;
        }

        Vector6?[] errors = windows.PositionErrors(formation);
        for (int satellite = 0; satellite < errors.Length; satellite++)
        {
            bool counts = run.FlightCode.Telemetry(satellite).InService && !run.World.Faults[satellite].ThrustAffected;
            errors[satellite] = counts || satellite == _passiveAnchor ? errors[satellite] : null;
        }

        Vector3D sharedM = _anchor.CommonModeError(errors).Position;
        for (int satellite = 0; satellite < errors.Length; satellite++)
        {
            (slotErrorsM[satellite], estimateErrorsM[satellite]) = (errors[satellite]?.Position - sharedM, null);
        }

        return true;
    }

    // The scenario gives only where such a slot starts.
    private static bool IsInFreeFall(Slot slot) => slot.MeanElements is null && slot.State.VelocityMps != default;

    private bool IsToBeHeld(int formation) => _isToBeHeld.TryGetValue(formation, out bool known)
        ? known
        : _isToBeHeld[formation] = run.Configuration.Formations[formation].AfterArrival != AfterArrival.Drift
            && HoldDemand.Of(run.Configuration.Anchored(), formation).CanHold;
}
