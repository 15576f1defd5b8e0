using System.Collections.Immutable;
using System.CommandLine;
using FlightGuidance.Cli.Shell;
using FlightGuidance.Reporting.Campaigns;
using FlightGuidance.Simulation.Studies.Campaigns.Slurm;
using FlightGuidance.Simulation.Studies.Campaigns.Storage;
using FlightGuidance.SpaceEnvironment.Base;
using static FlightGuidance.Reporting.Text.Wording;

namespace FlightGuidance.Cli.Commands.Campaigns;

/// <summary>The options that hand a campaign to Slurm.</summary>
internal sealed class SlurmOptions
{
    private const int DefaultShards = 10;

    private readonly Option<bool> _slurm = new("--slurm")
    {
        Description = "Submit the shards as a Slurm job array, and the merge as a job that waits for it",
    };
    private readonly Option<int?> _shards = TypedOptions.Integer(
        "--shards", "N", $"The size of the array [default: {DefaultShards}]", 1, SlurmJobs.MaxShards);

    private readonly Option<string[]> _sbatch = new("--sbatch")
    {
        HelpName = "OPTION",
        Description = "One option for sbatch, as in --sbatch=--partition=short; may be repeated",
    };

    public SlurmOptions(Command command) => Array.ForEach<Option>([_slurm, _shards, _sbatch], command.Options.Add);

    /// <summary>The command that starts this fgsim: the installed tool itself, or dotnet followed by fgsim.dll.</summary>
    private static ImmutableArray<string> Launcher =>
        Environment.ProcessPath is { } process && Path.GetFileNameWithoutExtension(process) != "dotnet"
            ? [process]
            : [Environment.ProcessPath ?? "dotnet", typeof(SlurmOptions).Assembly.Location];

    public bool IsAsked(ParseResult arguments)
    {
        string[] passedOn = arguments.GetValue(_sbatch) ?? [];
        if (!arguments.GetValue(_slurm) && (passedOn.Length > 0 || arguments.GetValue(_shards) is not null))
        {
            throw new BadInputException("--shards and --sbatch go with --slurm. To fly one shard here, give --shard I/N.");
        }

        return passedOn.FirstOrDefault(option => !option.StartsWith('-')) is { } stray
            ? throw new BadInputException(
                $"--sbatch takes an option with its value, as in --sbatch=--partition=short, not '{stray}'.")
            : arguments.GetValue(_slurm);
    }

    /// <returns>False if the campaign is complete already, so that nothing was submitted.</returns>
    public bool Submit(ParseResult arguments, CampaignHeader header, string path, int? workers, bool replace, Terminal terminal)
    {
        string folder = string.IsNullOrWhiteSpace(path) ? path : Path.GetFullPath(path);
        var jobs = new SlurmJobs(header, folder, Launcher, Math.Min(header.Runs, arguments.GetValue(_shards) ?? DefaultShards))
        {
            Workers = workers,
            SbatchOptions = SbatchOptions.Parse(
                arguments.GetValue(_sbatch) ?? [], Environment.GetEnvironmentVariable(SbatchOptions.ArrayVariable)),
        };
        if (new SlurmSubmission(jobs, terminal.Warning).Submit(replace) is not { } queued)
        {
            return false;
        }

        terminal.Line(queued.IsNew
            ? $"Submitted {Count(jobs.Shards, "shard")} as {queued.Array}, and their merge as {queued.Merge}."
            : $"The shards are already submitted as {queued.Array}, and their merge is {queued.Merge}.");
        terminal.Line($"The results will be in {path}, and the logs in {jobs.WorkFolder}.");
        return true;
    }
}
