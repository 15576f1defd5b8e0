using FlightGuidance.Onboard.Model;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Planning;

/// <summary>Replaces each <c>"durationS": "shortest"</c> with a number.</summary>
internal static class ShortestDurations
{
    private const double FirstGuessOrbits = 0.75;

    /// <param name="scenario">Returned as it is if every duration is a number.</param>
    /// <param name="closedLoop">True leaves the margin and the thrust reserve that a run needs.</param>
    /// <param name="cancel">Ends the search with an exception.</param>
    /// <exception cref="InfeasibleRequestException">
    /// No duration works, or none that ends before the next command; or, for a run, the ends are not passively safe.
    /// </exception>
    public static Scenario Resolve(Scenario scenario, bool closedLoop = true, CancellationToken cancel = default)
    {
        Scenario resolved = WithDurations(scenario, closedLoop, cancel);
        if (closedLoop)
        {
            PassiveSafetyCheck.ThrowIfImpossible(resolved);
        }

        return resolved;
    }

    private static Scenario WithDurations(Scenario scenario, bool closedLoop, CancellationToken cancel)
    {
        if (scenario.Commands.All(command => command.DurationS is not null))
        {
            return scenario;
        }

        List<double> durationsS = [];
        foreach (CommandSpec command in scenario.Commands)
        {
            durationsS.Add(command.DurationS ?? Shortest(scenario, durationsS, closedLoop, cancel));
        }

        return scenario.WithCommandDurations(durationsS);
    }

    private static double Shortest(Scenario scenario, List<double> earlierDurationsS, bool closedLoop, CancellationToken cancel)
    {
        int index = earlierDurationsS.Count;
        CommandSpec command = scenario.Commands[index];
        double guessS =
            Math.Ceiling(Math.Max(FirstGuessOrbits * scenario.OrbitPeriodS(), command.SlewStartS + command.SlewDurationS));
        Scenario trial =
            (scenario with { Commands = scenario.Commands[..(index + 1)] }).WithCommandDurations([.. earlierDurationsS, guessS]);
        ManoeuvrePlanner planner =
            new(trial.ToFlightConfiguration().Anchored(), index, closedLoop: closedLoop) { Progress = new(null, cancel) };
        if (planner.ShortestDurationS() is not { } shortestS)
        {
            throw new InfeasibleRequestException(DiagnosisWording.Of(trial, index, planner.Plan().Diagnosis, shortestS: null));
        }

        if (scenario.Commands.ElementAtOrDefault(index + 1) is { } next && command.AtS + shortestS > next.AtS)
        {
            throw new InfeasibleRequestException(
                $"The shortest duration found for the manoeuvre to {command.Formation} is {Figures.Seconds(shortestS)}, "
                + $"but the next command starts {Figures.Seconds(next.AtS - command.AtS)} after it.");
        }

        return shortestS;
    }
}
