using System.CommandLine;
using FlightGuidance.Cli.Shell;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies.Campaigns.Design;

namespace FlightGuidance.Cli.Commands.Campaigns;

internal sealed class SweepCommand : FaultCampaignCommand
{
    private readonly Option<string> _fail = new("--fail")
    {
        HelpName = "NAME",
        Description = "The satellite that fails",
        Required = true,
    };
    private readonly Option<double?> _every = TypedOptions.PositiveNumber(
        "--every", "SECONDS", "The time between one failure time and the next");
    private readonly Option<InjectedFault?> _kind = TypedOptions.Choice<InjectedFault>(
        "--kind", "What fails, unannounced [default: thrustLoss]");
    private readonly Option<double?> _from = TimeOption(
        "--from", "The first failure time [default: the start of the first command, or of the run]");
    private readonly Option<double?> _to = TimeOption(
        "--to", "The latest failure time [default: the end of the first command, or of the run]");

    public SweepCommand()
        : base(
            "sweep",
            "Fail one satellite at evenly spaced times, with one run for each",
            "sweep epm-to-cspm-10m --fail A --every 50",
            "sweep epm-hold --fail B --kind thrustStuck --every 100 --to 6000")
    {
        _every.Required = true;
        _kind.HelpName = "KIND";
        AddFirst(_fail, _every, _kind, _from, _to);
    }

    protected override Campaign Create(ParseResult arguments, Scenario scenario, double? afterFaultS, int? only) =>
        new Sweep(scenario, new(arguments.GetRequiredValue(_fail), arguments.GetRequiredValue(_every)!.Value)
        {
            Kind = arguments.GetValue(_kind) ?? InjectedFault.ThrustLoss,
            FromS = arguments.GetValue(_from),
            ToS = arguments.GetValue(_to),
            AfterFaultS = afterFaultS,
        });
}
