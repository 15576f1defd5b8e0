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

    public static Scenario Complete(Scenario scenario, LoadDiagnostics diagnostics)
    {
        foreach ((int index, NoThrustWindowSpec window) in scenario.NoThrustWindows.Index())
        {
            if (window.EndS <= window.StartS && diagnostics.AreValid($"noThrustWindows[{index}]"))
            {
                diagnostics.AddError(
                    $"noThrustWindows[{index}].endS", $"the end must come after the start, {UserText.Number(window.StartS)} s.");
            }
        }

        (CommandSpec Command, string Path)[] declared = [.. scenario.Commands
            .Select((command, index) => (Command: command, Path: $"commands[{index}]"))
            .Where(entry => diagnostics.AreValid($"{entry.Path}.atS", $"{entry.Path}.durationS"))
            .Select(entry => (Command: Complete(entry.Command, entry.Path, scenario, diagnostics), entry.Path))];
        (CommandSpec Command, string Path)[] commands =
            [.. RepetitionCheck.Expand(declared, scenario, diagnostics).OrderBy(entry => entry.Command.AtS)];
        foreach (((CommandSpec earlier, string earlierPath), (CommandSpec later, string path)) in commands.Zip(commands.Skip(1)))
        {
            double endS = earlier.AtS + (earlier.DurationS ?? scenario.Guidance.StepS);
            if (later.AtS < endS - ManoeuvreCommand.RoundingS && diagnostics.AreValid($"{path}.atS"))
            {
                diagnostics.AddError(
                    $"{path}.atS", $"commands must not overlap, and {earlierPath} runs until {UserText.Number(endS)} s.");
            }
        }

        CheckUplinks(scenario, commands.Length, diagnostics);
        scenario = scenario with { Commands = [.. commands.Select(entry => entry.Command)] };
        scenario = diagnostics.HasValidOrbit() ? scenario.WithDefaultDuration() : scenario;
        if (scenario.DurationS / scenario.OutputStepS > ScenarioLimits.OutputTimes)
        {
            diagnostics.AddError(
                "outputStepS",
                $"over this duration that is more than the limit of {UserText.Number(ScenarioLimits.OutputTimes)} output times.");
        }

        return scenario;
    }

    private static void CheckUplinks(Scenario scenario, int commandCount, LoadDiagnostics diagnostics)
    {
        foreach ((int index, CommandSpec command) in scenario.Commands.Index())
        {
            if (command.UplinkAtS > command.AtS && diagnostics.AreValid($"commands[{index}].atS"))
            {
                diagnostics.AddError(
                    $"commands[{index}].uplinkAtS",
                    $"the uplink must not come after the start, {UserText.Number(command.AtS)} s.");
            }
        }

        foreach ((int index, OrderSpec order) in scenario.Orders.Index())
        {
            if (order.Kind == OrderKind.Cancel && order.Command >= commandCount
                && diagnostics.AreValid("commands", $"orders[{index}]"))
            {
                diagnostics.AddError(
                    $"orders[{index}].command", $"there are {commandCount} commands, which are counted from 0.");
            }

            if (order.AgeS > order.AtS && diagnostics.AreValid($"orders[{index}]"))
            {
                diagnostics.AddError($"orders[{index}].ageS", "the track would be older than the run. Make it at most atS.");
            }
        }

        if (GuidanceStepCheck.PlanStepCount(
            scenario, scenario.Guidance.LongestCommandS ?? 0, diagnostics) > ScenarioLimits.StepsPerCommand
            && diagnostics.AreValid("guidance.stepS"))
        {
            diagnostics.AddError(
                "guidance.longestCommandS",
                $"that is more than the limit of {ScenarioLimits.StepsPerCommand} steps. Shorten it, or raise guidance.stepS.");
        }
    }

    private static CommandSpec Complete(CommandSpec command, string path, Scenario scenario, LoadDiagnostics diagnostics)
    {
        int stepS = scenario.Guidance.StepS;
        if (command.DurationS == CommandSpec.DurationNotGiven)
        {
            if (!diagnostics.HasValidOrbit())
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

        double steps = GuidanceStepCheck.PlanStepCount(scenario, durationS, diagnostics);
        if (steps > ScenarioLimits.StepsPerCommand && diagnostics.AreValid("guidance.stepS"))
        {
            diagnostics.AddError($"{path}.durationS", $"this horizon is {UserText.Number(steps)} steps of {stepS} s, "
                + $"and the limit is {ScenarioLimits.StepsPerCommand}. Shorten it, or raise guidance.stepS.");
        }

        if (command.AtS + durationS > ScenarioLimits.DurationS)
        {
            diagnostics.AddError(
                $"{path}.atS", $"the command ends after the duration limit of {UserText.Number(ScenarioLimits.DurationS)} s.");
        }

        if (command.SlewStartS + command.SlewDurationS > durationS + ManoeuvreCommand.RoundingS)
        {
            diagnostics.AddError(
                $"{path}.slewDurationS", $"the slew must end within the command's {UserText.Number(durationS)} s.");
        }

        return command;
    }
}
