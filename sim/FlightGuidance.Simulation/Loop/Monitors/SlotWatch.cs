using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Guidance;
using FlightGuidance.Onboard.Model;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World;
using FlightGuidance.Simulation.World.Truth;

namespace FlightGuidance.Simulation.Loop.Monitors;

/// <summary>Measures the hold of flight code that does not tell where it means to be, against the scenario's own slots.</summary>
internal sealed class SlotWatch(
    Scenario scenario, FlightConfiguration configuration, SimulatedWorld world, WindowWatch windows, IFlightCode computer)
{
    private readonly Anchor _anchor = configuration.ChosenAnchor();
    private readonly int? _passiveAnchor = configuration.PassiveAnchor();
    private readonly Dictionary<int, bool> _isToBeHeld = [];

    private readonly double _firstExcuseS =
        scenario.Faults.Select(fault => fault.AtS).Concat(scenario.Orders.Select(order => order.AtS))
            .Append(double.PositiveInfinity).Min();

    /// <summary>Until a fault or an order, a formation that is to be held counts whatever mode flight code reports.</summary>
    public double? HoldErrorM(FlightMode mode)
    {
        if (windows.Present is not { } formation
            || !(mode == FlightMode.Hold || (world.TimeS < _firstExcuseS && IsToBeHeld(formation)))
            || configuration.Formations[formation].Slots.Any(IsInFreeFall))
        {
            return null;
        }

        Vector6?[] errors = windows.PositionErrors(formation);
        for (int satellite = 0; satellite < errors.Length; satellite++)
        {
            bool counts = computer.Telemetry(satellite).InService && !world.Faults[satellite].ThrustAffected;
            errors[satellite] = counts || satellite == _passiveAnchor ? errors[satellite] : null;
        }

        Vector3D sharedM = _anchor.CommonModeError(errors).Position;
        return errors.Max(error => (error?.Position - sharedM)?.Length);
    }

    // The scenario gives only where such a slot starts.
    private static bool IsInFreeFall(Slot slot) => slot.MeanElements is null && slot.State.VelocityMps != default;

    private bool IsToBeHeld(int formation) => _isToBeHeld.TryGetValue(formation, out bool known)
        ? known
        : _isToBeHeld[formation] = configuration.Formations[formation].AfterArrival != AfterArrival.Drift
            && HoldDemand.Of(configuration.Anchored(), formation).CanHold;
}
