using System.CommandLine;
using FlightGuidance.Cli.Shell;
using FlightGuidance.Onboard.Executive;
using FlightGuidance.Onboard.Model;
using FlightGuidance.Reporting.Runs;
using FlightGuidance.Reporting.Text;
using FlightGuidance.Simulation.Assessment.Feasibility;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies.Campaigns.Design;

namespace FlightGuidance.Cli.Commands;

internal sealed class ValidateCommand : CliCommand
{
    private readonly ScenarioOptions _scenario;
    private readonly Option<bool> _print = new("--print") { Description = "Print the scenario with every default filled in" };

    public ValidateCommand()
        : base(
            "validate",
            "Check a scenario without flying it",
            "validate my-formation.json",
            "validate epm-hold --set errors=harsh --print")
    {
        _scenario = new(this);
        Options.Add(_print);
    }

    public override ExitStatus Execute(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        Scenario scenario = _scenario.Load(arguments, terminal);
        foreach (string warning in FlightWarnings(scenario))
        {
            terminal.Warning(warning);
        }

        if (arguments.GetValue(_print))
        {
            terminal.Output.Write(ScenarioWriter.ToJson(scenario));
            return ExitStatus.Success;
        }

        string[] contents =
        [
            Wording.Count(scenario.Satellites.Length, "satellite"),
            Wording.Count(scenario.Commands.Length, "command"),
            Wording.Count(scenario.Faults.Length, "fault"),
            scenario.DurationS is { } durationS ? Wording.Duration(durationS) : "until the last command ends",
        ];
        terminal.Line($"{scenario.Name} is valid: {string.Join(", ", contents)}.");
        if (scenario.Guidance.Enabled && scenario.Commands.All(command => command.DurationS is not null))
        {
            FlightPolicy policy = new(scenario.ToOnboardConfiguration().Anchored());
            (long slice, long most) = (policy.PivotsPerSlice, policy.MostPivotsPerTick);
            terminal.Line(FormattableString.Invariant(
                $"The worst tick of guidance is bounded by the work of {most} pivots, set-up included; a slice is {slice}."));
        }

        return ExitStatus.Success;
    }

    /// <summary>Searching for a "shortest" duration would be slow, so such a command is given a whole day.</summary>
    private static IEnumerable<string> FlightWarnings(Scenario scenario)
    {
        const double AmpleDurationS = 86_400;
        Scenario timed =
            scenario.WithCommandDurations([.. scenario.Commands.Select(command => command.DurationS ?? AmpleDurationS)]);
        if (!timed.Verification.IsEmpty || !timed.Dispersions.Values.IsEmpty)
        {
            // Only a campaign knows its columns and draws, so one is designed, though not flown, to have them checked.
            _ = new MonteCarlo(timed, runs: 1);
        }

        IEnumerable<string> warnings =
            SlotSpacing.Warnings(timed).Concat(Feasibility.Warnings(timed, timed.ToFlightConfiguration()));
        return OutputSize.RunWarning(scenario, ".", withReplayLog: true) is { } tooLarge ? warnings.Append(tooLarge) : warnings;
    }
}
