using System.CommandLine;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Cli.Shell;

/// <summary>The argument and options of a command that reads a scenario.</summary>
internal sealed class ScenarioOptions
{
    /// <summary>Adds them to a command. With a <paramref name="defaultScenario"/> the argument may be left out.</summary>
    public ScenarioOptions(Command command, string? defaultScenario = null)
    {
        if (defaultScenario is not null)
        {
            Scenario.DefaultValueFactory = _ => defaultScenario;
        }

        command.Arguments.Add(Scenario);
        command.Options.Add(Seed);
        command.Options.Add(Set);
    }

    public Argument<string> Scenario { get; } =
        new("SCENARIO") { Description = "A scenario file, or the name of a bundled scenario" };

    public Option<long?> Seed { get; } =
        TypedOptions.Integer("--seed", "N", "Use this seed in place of the scenario's", long.MinValue, long.MaxValue);

    public Option<string[]> Set { get; } = new("--set")
    {
        HelpName = "path=value",
        Description = "Change one value of the scenario, such as guidance.keepOutM=12; may be repeated",
    };

    /// <summary>Reads and checks the scenario, and shows any warnings about its file.</summary>
    public Scenario Load(ParseResult arguments, Terminal terminal)
    {
        Scenario scenario =
            ScenarioLoader.Load(arguments.GetRequiredValue(Scenario), arguments.GetValue(Set), arguments.GetValue(Seed));
        Array.ForEach([.. scenario.LoadWarnings], terminal.Warning);
        return scenario;
    }
}
