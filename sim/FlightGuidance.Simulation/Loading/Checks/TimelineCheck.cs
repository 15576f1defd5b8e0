using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Loading.Source;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Loading.Checks;

/// <summary>Fills in the default durations, puts the commands in time order, and checks that the times fit together.</summary>
internal static class TimelineCheck
{
    /// <summary>The paper's manoeuvres all take this long.</summary>
    private const double DefaultOrbits = 0.75;

    public static Scenario Complete(Scenario scenario, Problems problems)
    {
        foreach ((int index, NoThrustWindowSpec window) in scenario.NoThrustWindows.Index())
        {
            if (window.EndS <= window.StartS && problems.AreSound($"noThrustWindows[{index}]"))
            {
                problems.Add(
                    $"noThrustWindows[{index}].endS", $"the end must come after the start, {UserText.Number(window.StartS)} s.");
            }
        }

        (CommandSpec Command, string Path)[] commands = [.. scenario.Commands
            .Select((command, index) => (Command: command, Path: $"commands[{index}]"))
            .Where(entry => problems.AreSound($"{entry.Path}.atS", $"{entry.Path}.durationS"))
            .Select(entry => (Command: Complete(entry.Command, entry.Path, scenario, problems), entry.Path))
            .OrderBy(entry => entry.Command.AtS)];
        foreach (((CommandSpec earlier, string earlierPath), (CommandSpec later, string path)) in commands.Zip(commands.Skip(1)))
        {
            double endS = earlier.AtS + (earlier.DurationS ?? scenario.Guidance.StepS);
            if (later.AtS < endS - ManoeuvreCommand.RoundingS)
            {
                problems.Add(
                    $"{path}.atS", $"commands must not overlap, and {earlierPath} runs until {UserText.Number(endS)} s.");
            }
        }

        CheckUplinks(scenario, problems);
        scenario = scenario with { Commands = [.. commands.Select(entry => entry.Command)] };
        scenario = problems.HasOrbit() ? scenario.WithDefaultDuration() : scenario;
        if (scenario.DurationS / scenario.OutputStepS > ScenarioLimits.OutputTimes)
        {
            problems.Add(
                "outputStepS",
                $"over this duration that is more than the limit of {UserText.Number(ScenarioLimits.OutputTimes)} output times.");
        }

        return scenario;
    }

    private static void CheckUplinks(Scenario scenario, Problems problems)
    {
        foreach ((int index, CommandSpec command) in scenario.Commands.Index())
        {
            if (command.UplinkAtS > command.AtS && problems.AreSound($"commands[{index}].atS"))
            {
                problems.Add(
                    $"commands[{index}].uplinkAtS",
                    $"the uplink must not come after the start, {UserText.Number(command.AtS)} s.");
            }
        }

        foreach ((int index, OrderSpec order) in scenario.Orders.Index())
        {
            if (order.Kind == OrderKind.Cancel && order.Command >= scenario.Commands.Length
                && problems.AreSound("commands", $"orders[{index}]"))
            {
                problems.Add(
                    $"orders[{index}].command", $"there are {scenario.Commands.Length} commands, which are counted from 0.");
            }
        }

        if (StepCheck.Steps(scenario, scenario.Guidance.LongestCommandS ?? 0, problems) > ScenarioLimits.StepsPerCommand
            && problems.AreSound("guidance.stepS"))
        {
            problems.Add(
                "guidance.longestCommandS",
                $"that is more than the limit of {ScenarioLimits.StepsPerCommand} steps. Shorten it, or raise guidance.stepS.");
        }
    }

    private static CommandSpec Complete(CommandSpec command, string path, Scenario scenario, Problems problems)
    {
        int stepS = scenario.Guidance.StepS;
        if (command.DurationS == CommandSpec.DurationNotGiven)
        {
            if (!problems.HasOrbit())
            {
                return command;
            }

            command =
                command with { DurationS = stepS * Math.Max(1, Math.Round(DefaultOrbits * scenario.OrbitPeriodS() / stepS)) };
        }

        if (command.DurationS is not { } durationS)
        {
            return command;
        }

        double steps = StepCheck.Steps(scenario, durationS, problems);
        if (steps > ScenarioLimits.StepsPerCommand && problems.AreSound("guidance.stepS"))
        {
            problems.Add($"{path}.durationS", $"this horizon is {UserText.Number(steps)} steps of {stepS} s, "
                + $"and the limit is {ScenarioLimits.StepsPerCommand}. Shorten it, or raise guidance.stepS.");
        }

        if (command.AtS + durationS > ScenarioLimits.DurationS)
        {
            problems.Add(
                $"{path}.atS", $"the command ends after the duration limit of {UserText.Number(ScenarioLimits.DurationS)} s.");
        }

        if (command.SlewStartS + command.SlewDurationS > durationS + ManoeuvreCommand.RoundingS)
        {
            problems.Add($"{path}.slewDurationS", $"the slew must end within the command's {UserText.Number(durationS)} s.");
        }

        return command;
    }
}
