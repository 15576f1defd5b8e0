using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Loading.Source;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Loading.Checks;

/// <summary>Refuses what makes no sense for a satellite with one steered thruster.</summary>
internal static class SteeredThrusterCheck
{
    /// <summary>A steered thruster takes the place of those on the axes, and can push along any.</summary>
    public static SatelliteSpec Complete(SatelliteSpec satellite) =>
        satellite is { Propulsion: PropulsionKind.Steered, ThrustAxes: not BodyAxes.None }
            ? satellite with { ThrustAxes = BodyAxes.All }
            : satellite;

    public static void CheckSatellite(SatelliteSpec satellite, Computers computers, string path, LoadDiagnostics diagnostics)
    {
        if (satellite.TurnRateDegps is null || !diagnostics.AreValid($"{path}.propulsion"))
        {
            return;
        }

        if (satellite.Propulsion != PropulsionKind.Steered)
        {
            diagnostics.AddError(
                $"{path}.turnRateDegps", "only a steered thruster turns. Set propulsion to steered, or leave this out.");
        }
        else if (computers == Computers.Each)
        {
            diagnostics.AddError(
                $"{path}.turnRateDegps",
                "the escapes that are agreed under \"computers\": \"each\" leave no time to turn. Leave one of the two out.");
        }
    }

    public static void CheckFault(FaultSpec fault, SatelliteSpec satellite, string path, LoadDiagnostics diagnostics)
    {
        if (satellite.Propulsion != PropulsionKind.Steered)
        {
            return;
        }

        string name = UserText.Quote(satellite.Name);
        if (fault.Axis != FaultSpec.DefaultAxis(fault.Kind) && fault.Axis != BodyAxes.All)
        {
            diagnostics.AddError($"{path}.axis", $"{name} is steered, so a fault is of its one thruster. Leave this key out.");
        }

        if (fault.Kind == InjectedFault.ThrustStuck && fault.Level < 0)
        {
            diagnostics.AddError(
                $"{path}.level", $"{name} is steered, and its thruster pushes one way, so this cannot be negative.");
        }
    }
}
