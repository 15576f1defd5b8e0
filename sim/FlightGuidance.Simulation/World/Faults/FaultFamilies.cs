using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.World.Faults;

/// <summary>Sorts faults into those of thrust and those of navigation. The loss of a satellite is both.</summary>
internal static class FaultFamilies
{
    public static bool AffectsThrust(this InjectedFault kind) => kind is InjectedFault.ThrustLoss
        or InjectedFault.ThrustDegraded or InjectedFault.ThrustStuck or InjectedFault.SatelliteLoss or InjectedFault.ComputerLoss;

    public static bool AffectsNavigation(this InjectedFault kind) => kind is InjectedFault.NavigationOutage
        or InjectedFault.NavigationJump or InjectedFault.NavigationNaN or InjectedFault.NavigationNoise
        || kind.SilencesSatellite();

    /// <summary>True if the fault leaves a body to turn freely, with no reading of its attitude.</summary>
    public static bool StopsWheels(this InjectedFault kind) => kind is InjectedFault.AttitudeLoss or InjectedFault.SatelliteLoss;

    /// <summary>True if the fault can keep a satellite from going where guidance wants it to.</summary>
    public static bool ImpairsControl(this InjectedFault kind) =>
        kind.AffectsThrust() || kind.StopsWheels() || kind.SilencesSatellite();

    public static bool SilencesSatellite(this InjectedFault kind) =>
        kind is InjectedFault.SatelliteLoss or InjectedFault.ComputerLoss or InjectedFault.LinkLoss;

    /// <summary>A satellite with no computer or no link has no way to report that.</summary>
    public static bool IsAnnounced(this FaultSpec fault) =>
        fault.Announced && fault.Kind is not (InjectedFault.ComputerLoss or InjectedFault.LinkLoss);

    /// <summary>
    /// The outage that a fault causes. With a single computer, <c>satelliteLoss</c> leaves that computer running.
    /// </summary>
    public static Outage OutageUnder(this InjectedFault kind, Computers computers) => kind switch
    {
        InjectedFault.ComputerLoss => Outage.Computer,
        InjectedFault.SatelliteLoss when computers == Computers.Each => Outage.Computer,
        InjectedFault.LinkLoss => Outage.Link,
        _ => Outage.None,
    };

    public static bool LeavesInService(this FlightReason detection) =>
        detection is FlightReason.NavigationOutage or FlightReason.NavigationJump or FlightReason.NavigationInvalid;

    /// <summary>
    /// True if a detection names the fault's family, thrust or navigation. Outside flight code may give no reason, which matches
    /// any fault. A fault of the attitude misdirects the thrust and moves the antenna, so it belongs to both families.
    /// </summary>
    public static bool MatchesDetection(this InjectedFault kind, FlightReason detection) =>
        detection == default || FaultSpec.NeedsBody(kind) || (detection is FlightReason.ThrustLoss or FlightReason.ThrustDegraded
            or FlightReason.ThrustStuck or FlightReason.ThrustFaultReported
            ? kind.AffectsThrust()
            : kind.AffectsNavigation());
}
