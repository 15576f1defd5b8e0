using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Loading.Source;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Loading.Checks;

/// <summary>Checks that a kept formation has a window, and slots that a window can be about.</summary>
internal static class WindowCheck
{
    public static void Check(FormationSpec formation, string path, Problems problems)
    {
        bool isKept = formation.AfterArrival == AfterArrival.Keep;
        if (!problems.AreSound(path))
        {
            return;
        }

        if (formation.Window is null ? isKept : formation.Window.RoeM is null == formation.Window.PositionM is null)
        {
            problems.Add($"{path}.window", "to keep a formation, give a window with exactly one of roeM (six half-widths) "
                + "and positionM (three).");
        }

        if (isKept && formation.Slots.FirstOrDefault(slot => (slot.VelocityMps ?? default) != default(Vector3D)) is { } moving)
        {
            problems.Add($"{path}.afterArrival", $"keep needs slots that last, and that of {UserText.Quote(moving.Satellite)} is "
                + "a moving state at one instant. Give it as roeM, or as a positionM at rest.");
        }
    }
}
