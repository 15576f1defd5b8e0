using FlightGuidance.Simulation.Loading.Source;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Loading.Checks;

/// <summary>Refuses the keys that guidance does not honour.</summary>
internal static class UnflownKeyCheck
{
    public static void Check(Scenario scenario, LoadDiagnostics diagnostics)
    {
        Refuse("guidance.clearanceM", scenario.Guidance.ClearanceM is not null);
        Refuse("guidance.avoidPlumes", scenario.Guidance.AvoidPlumes);
        foreach ((int index, CommandSpec command) in scenario.Commands.Index())
        {
            Refuse($"commands[{index}].corridor", command.Corridor is not null);
        }

        void Refuse(string path, bool isGiven)
        {
            if (isGiven)
            {
                diagnostics.AddError(path, "guidance does not support this key.");
            }
        }
    }
}
