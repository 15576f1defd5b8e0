using FlightGuidance.Simulation.Loading.Source;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Loading.Checks;

/// <summary>Checks a command's <c>everyS</c> and <c>count</c>, and lists its occurrences within the run.</summary>
internal static class RepetitionCheck
{
    /// <summary>The occurrences of each command in turn, each with the path of the command that declares it.</summary>
    public static List<(CommandSpec Command, string Path)> Expand(
        IEnumerable<(CommandSpec Command, string Path)> declared, Scenario scenario, LoadDiagnostics diagnostics)
    {
        List<(CommandSpec Command, string Path)> commands = [];
        foreach ((CommandSpec command, string path) in declared)
        {
            double count = CountWithinRun(command, path, scenario, diagnostics);

            // A series with a "shortest" duration cannot be stored as one command, as each occurrence gets its own duration.
            int limit = command.DurationS is null ? ScenarioLimits.ListEntries : ScenarioLimits.Commands;
            if (count > 1 && commands.Count + count > limit)
            {
                diagnostics.AddError(
                    $"{path}.everyS",
                    $"this makes {UserText.Number(commands.Count + count)} commands in all, and the limit is {limit}"
                    + (command.DurationS is null ? " where a \"shortest\" one repeats." : "."));
                count = 1;
            }

            commands.AddRange((command with { Count = (int)count }).Occurrences().Select(each => (each, path)));
        }

        return commands;
    }

    private static double CountWithinRun(CommandSpec command, string path, Scenario scenario, LoadDiagnostics diagnostics)
    {
        if (!diagnostics.AreValid($"{path}.everyS", $"{path}.count", "durationS"))
        {
            return 1;
        }

        if (command.EveryS is not { } everyS)
        {
            return command.Count > 1 ? Refuse("count", "a command that repeats needs everyS, the time between its starts.") : 1;
        }

        double lengthS = command.DurationS ?? scenario.Guidance.StepS;
        if (everyS < lengthS)
        {
            return Refuse("everyS", $"commands must not overlap, and this one lasts {UserText.Number(lengthS)} s.");
        }

        if (command.Count is not { } asked)
        {
            return scenario.DurationS is { } durationS
                ? Math.Max(1, 1 + Math.Floor((durationS - command.AtS - lengthS) / everyS))
                : Refuse("everyS", "a command that repeats needs a count, or the scenario needs a durationS.");
        }

        // A run that is shorter than the series flies the first part of it.
        double count =
            Math.Clamp(Math.Ceiling(((scenario.DurationS ?? double.PositiveInfinity) - command.AtS) / everyS), 1, asked);
        return command.AtS + ((count - 1) * everyS) + lengthS > ScenarioLimits.DurationS && count > 1
            ? Refuse("count", $"the last one ends after the duration limit of {UserText.Number(ScenarioLimits.DurationS)} s.")
            : count;

        int Refuse(string key, string problem)
        {
            diagnostics.AddError($"{path}.{key}", problem);
            return 1;
        }
    }
}
