using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Studies.Budgets;

/// <summary>A manoeuvre, or the stay in a formation from one manoeuvre to the next.</summary>
/// <param name="StartS">The start, in the scenario's time.</param>
/// <param name="EndS">The end.</param>
/// <param name="Formation">The formation of the stay, or the one that the manoeuvre leaves.</param>
/// <param name="Command">The manoeuvre's command; null for a stay.</param>
/// <param name="ArrivedAtS">When <paramref name="Formation"/> was reached.</param>
internal sealed record LifePhase(double StartS, double EndS, FormationSpec Formation, CommandSpec? Command, double ArrivedAtS)
{
    public double LengthS => EndS - StartS;

    /// <summary>The item of the budget that pays for the phase.</summary>
    public string Item => Command is null ? $"hold:{Formation.Name}" : $"manoeuvre:{Command.Formation}";

    /// <summary>The phases of a life, in time order and with no gap. Every duration of the scenario must be a number.</summary>
    public static IEnumerable<LifePhase> Of(Scenario scenario, double endS)
    {
        FormationSpec Named(string name) => scenario.Formations[scenario.FormationIndex(name)];
        (FormationSpec formation, double arrivedAtS) = (Named(scenario.InitialFormation), 0);
        foreach (CommandSpec command in scenario.Commands.TakeWhile(command => command.AtS < endS))
        {
            if (command.AtS > arrivedAtS)
            {
                yield return new(arrivedAtS, command.AtS, formation, null, arrivedAtS);
            }

            double arrivalS = Math.Min(endS, command.AtS + command.DurationS!.Value);
            yield return new(command.AtS, arrivalS, formation, command, arrivedAtS);
            (formation, arrivedAtS) = (Named(command.Formation), arrivalS);
        }

        if (endS > arrivedAtS)
        {
            yield return new(arrivedAtS, endS, formation, null, arrivedAtS);
        }
    }
}
