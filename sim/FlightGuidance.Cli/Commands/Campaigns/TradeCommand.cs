using System.CommandLine;
using FlightGuidance.Cli.Shell;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Studies.Campaigns.Design;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Cli.Commands.Campaigns;

internal sealed class TradeCommand : ManyRunsCommand
{
    private readonly Option<string[]> _vary = new("--vary")
    {
        HelpName = "path=values",
        Description = "A value of the scenario and its range FROM:TO:STEP, or its list A,B,C; may be repeated",
        Required = true,
    };

    private readonly Option<bool> _plan = new("--plan") { Description = "Plan each combination, as plan does, and fly none" };

    private readonly Option<bool> _budget =
        new("--budget") { Description = "Work out each combination's budget, as budget does" };

    public TradeCommand()
        : base(
            "trade",
            "Trade fuel, time and clearance against values of the scenario",
            "trade epm-to-cspm-10m --vary commands.0.durationS=3000:6000:500 --plan",
            "trade epm-to-cspm-10m --vary guidance.keepOutM=9,10,11 --vary satellites.*.maxThrustN=0.015:0.025:0.005") =>
        AddFirst(_vary, _plan, _budget);

    protected override Campaign Design(ParseResult arguments, Terminal terminal, int? only, CancellationToken cancellation)
    {
        string[] seed =
            arguments.GetValue(ScenarioOptions.Seed) is { } given ? [FormattableString.Invariant($"seed={given}")] : [];
        return new Trade(
            ScenarioText.Open(arguments.GetRequiredValue(ScenarioOptions.Scenario)),
            [.. arguments.GetValue(ScenarioOptions.Set) ?? [], .. seed],
            [.. arguments.GetRequiredValue(_vary).Select(Variation.Parse)],
            (arguments.GetValue(_plan), arguments.GetValue(_budget)) switch
            {
                (true, true) => throw new BadInputException("Give only one of --plan and --budget."),
                (true, false) => RunMethod.Plan,
                (false, true) => RunMethod.Budget,
                _ => RunMethod.Run,
            });
    }
}
