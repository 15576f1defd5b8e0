using System.CommandLine;
using FlightGuidance.Cli.Shell;
using FlightGuidance.Reporting.Campaigns;
using FlightGuidance.Reporting.Files;
using FlightGuidance.Simulation.Studies.Campaigns.Storage;

namespace FlightGuidance.Cli.Commands.Campaigns;

internal sealed class MergeCommand : CliCommand
{
    private readonly Argument<string[]> _folders = new("DIR")
    {
        Description = "The folder of each shard, in any order",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly OutputOptions _output;

    public MergeCommand()
        : base("merge", "Join the shards of a campaign, sweep or trade", "merge out/shard-0 out/shard-1 --out out/whole")
    {
        Arguments.Add(_folders);
        _output = new(this);
        _output.Out.Required = true;
        _output.Out.Description = "The output folder";
    }

    public override ExitStatus Execute(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        string path = arguments.GetRequiredValue(_output.Out)!;
        using var shards = new ShardSet(arguments.GetRequiredValue(_folders));
        Array.ForEach([.. shards.Gaps], terminal.Warning);
        terminal.WarnIf(DiskSpace.Warning(path, CampaignFolder.ExpectedBytes(shards.Header.Runs)));
        return CampaignOutcome.Show(
            terminal, shards.Header, CampaignFolder.Merge(shards, path, arguments.GetValue(_output.Force)), path);
    }
}
