using System.CommandLine;
using System.Globalization;
using FlightGuidance.Cli.Shell;
using FlightGuidance.Simulation.Planning;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies.Campaigns.Design;

namespace FlightGuidance.Cli.Commands.Campaigns;

/// <summary>What campaign and sweep share: their runs all come from one loaded scenario, and may add a fault to it.</summary>
internal abstract class FaultCampaignCommand : ManyRunsCommand
{
    private readonly Option<double?> _after = TimeOption(
        "--after", "Fly at least this long after the added fault [default: one orbit]");

    protected FaultCampaignCommand(string name, string description, params string[] examples)
        : base(name, description, examples) => AddFirst(_after);

    protected static Option<double?> TimeOption(string name, string description) => TypedOptions.Create(
        name, "SECONDS", description, FormattableString.Invariant($"a time from 0 to {ScenarioLimits.DurationS} s"), text =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && value is >= 0 and <= ScenarioLimits.DurationS ? value : (double?)null);

    protected sealed override Campaign Design(ParseResult arguments, Terminal terminal, int? only, CancellationToken cancellation)
    {
        Scenario scenario = ScenarioOptions.Load(arguments, terminal);
        scenario = CampaignOfOtherBuild(arguments, scenario)?.WithItsShortestDurations(scenario) ?? scenario;
        return Create(arguments, ShortestDurations.Resolve(scenario, cancel: cancellation), arguments.GetValue(_after), only);
    }

    protected abstract Campaign Create(ParseResult arguments, Scenario scenario, double? afterFaultS, int? only);
}
