using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Faults;

/// <summary>Sorts faults into those of thrust and those of navigation. The loss of a satellite is both.</summary>
internal static class FaultFamilies
{
    public static bool AffectsThrust(this InjectedFault kind) => kind is InjectedFault.ThrustLoss
        or InjectedFault.ThrustDegraded or InjectedFault.ThrustStuck or InjectedFault.SatelliteLoss;

    public static bool AffectsNavigation(this InjectedFault kind) => kind is InjectedFault.NavigationOutage
        or InjectedFault.NavigationJump or InjectedFault.NavigationNaN or InjectedFault.SatelliteLoss;

    public static bool LeavesInService(this FlightReason detection) =>
        detection is FlightReason.NavigationOutage or FlightReason.NavigationJump or FlightReason.NavigationInvalid;

    /// <summary>True if a detection for this reason puts the fault in the right family.</summary>
    public static bool Explains(this InjectedFault kind, FlightReason detection) =>
        detection is FlightReason.ThrustLoss or FlightReason.ThrustDegraded
            or FlightReason.ThrustStuck or FlightReason.ThrustFaultReported
            ? kind.AffectsThrust()
            : kind.AffectsNavigation();
}
