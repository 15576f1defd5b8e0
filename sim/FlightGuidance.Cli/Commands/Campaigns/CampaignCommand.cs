using System.CommandLine;
using FlightGuidance.Cli.Shell;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies.Campaigns.Design;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Cli.Commands.Campaigns;

internal sealed class CampaignCommand : FaultCampaignCommand
{
    private readonly Option<int?> _runs = TypedOptions.Integer(
        "--runs", "N", "The number of runs; more than the output folder holds extends that campaign", 1, Campaign.MaxRuns);

    public CampaignCommand()
        : base(
            "campaign",
            "Fly many runs, each with its own seed and dispersions",
            "campaign epm-to-cspm-10m --runs 100",
            "campaign epm-to-cspm-10m --runs 100 --only 17",
            "campaign epm-to-cspm-10m --runs 3000 --set dispersions.fault.atS=[0,4500]",
            "campaign epm-to-cspm-10m --runs 3000 --slurm --shards 30 --sbatch=--time=20") =>
        AddFirst(_runs);

    // A run does not depend on the number of runs, so --only needs no --runs.
    protected override Campaign Create(ParseResult arguments, Scenario scenario, double? afterFaultS, int? only)
    {
        int? runs = arguments.GetValue(_runs) ?? only + 1;
        return new MonteCarlo(
            scenario, runs ?? throw new BadInputException("Give the number of runs, as in --runs 100."), afterFaultS);
    }
}
