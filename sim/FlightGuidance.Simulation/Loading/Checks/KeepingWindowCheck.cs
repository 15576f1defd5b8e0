using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Loading.Source;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Loading.Checks;

/// <summary>Checks that a kept formation has a window, and slots that stay fixed so that a window can surround them.</summary>
internal static class KeepingWindowCheck
{
    public static void Check(FormationSpec formation, string path, LoadDiagnostics diagnostics)
    {
        bool isKept = formation.AfterArrival == AfterArrival.Keep;
        if (!diagnostics.AreValid(path))
        {
            return;
        }

        if (formation.Window is null ? isKept : formation.Window.RoeM is null == formation.Window.PositionM is null)
        {
            diagnostics.AddError(
                $"{path}.window", "to keep a formation, give a window with exactly one of roeM (six half-widths) "
                + "and positionM (three).");
        }

        if (isKept && formation.Slots.FirstOrDefault(slot => (slot.VelocityMps ?? default) != default(Vector3D)) is { } moving)
        {
            diagnostics.AddError(
                $"{path}.afterArrival", $"keep needs slots that last, and that of {UserText.Quote(moving.Satellite)} is "
                + "a moving state at one instant. Give it as roeM, or as a positionM at rest.");
        }
    }
}
