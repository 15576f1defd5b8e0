using System.CommandLine;
using FlightGuidance.Cli.Shell;
using FlightGuidance.Simulation.Loading.Format;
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
        "--kind", "What fails [default: thrustLoss]");
    private readonly Option<InjectedFault?> _also = TypedOptions.Choice<InjectedFault>(
        "--also", "A second fault of the same satellite, at the same time");
    private readonly (string Key, Option Option)[] _keys = [.. Sweep.FaultKeys.Select(key => (key.Name, OptionFor(key)))];
    private readonly Option<double?> _from = TimeOption(
        "--from", "The first failure time [default: the start of the first command, or of the run]");
    private readonly Option<double?> _to = TimeOption(
        "--to", "The latest failure time [default: the end of the first command, or of the run]");

    public SweepCommand()
        : base(
            "sweep",
            "Fail one satellite at evenly spaced times, with one run for each",
            "sweep epm-to-cspm-10m --fail A --every 50",
            "sweep epm-hold --fail B --kind thrustStuck --every 100 --to 6000",
            "sweep fflas-rigid --fail A --kind attitudeLoss --rate-degps 0,3,0 --also thrustLoss --every 500")
    {
        _every.Required = true;
        _kind.HelpName = _also.HelpName = "KIND";
        AddFirst([_fail, _every, _kind, .. _keys.Select(key => key.Option), _also, _from, _to]);
    }

    protected override Campaign Create(ParseResult arguments, Scenario scenario, double? afterFaultS, int? only) =>
        new Sweep(scenario, new(arguments.GetRequiredValue(_fail), arguments.GetRequiredValue(_every)!.Value)
        {
            Kind = arguments.GetValue(_kind) ?? InjectedFault.ThrustLoss,
            Keys =
            [
                .. _keys.Where(key => arguments.GetResult(key.Option) is { Implicit: false }).Select(key => (
                    key.Key,
                    key.Option is Option<bool> flag
                        ? arguments.GetValue(flag) ? "true" : "false"
                        : arguments.GetRequiredValue((Option<string>)key.Option))),
            ],
            Also = arguments.GetValue(_also),
            FromS = arguments.GetValue(_from),
            ToS = arguments.GetValue(_to),
            AfterFaultS = afterFaultS,
        });

    /// <summary>The option also answers to the key's own spelling, such as --rateDegps.</summary>
    private static Option OptionFor(RecordKey key)
    {
        string name = Sweep.OptionOf(key.Name);
        string[] aliases = name == $"--{key.Name}" ? [] : [$"--{key.Name}"];
        Option option = key.Property.PropertyType == typeof(bool)
            ? new Option<bool>(name, aliases)
            : new Option<string>(name, aliases) { HelpName = "VALUE" };
        option.Description = key.Declaration.Description.TrimEnd('.') + (key.KindNames is null ? "" : $" (for {key.KindNames})");
        return option;
    }
}
