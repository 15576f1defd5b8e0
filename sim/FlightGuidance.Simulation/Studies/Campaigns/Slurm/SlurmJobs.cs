using System.Collections.Immutable;
using FlightGuidance.Simulation.Studies.Campaigns.Results;
using FlightGuidance.Simulation.Studies.Campaigns.Storage;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Studies.Campaigns.Slurm;

/// <summary>A campaign as two Slurm jobs: an array of shards, and the merge that waits for it.</summary>
/// <param name="Header">The whole campaign.</param>
/// <param name="Folder">The full path of its folder, which every node must see.</param>
/// <param name="Launcher">The command that starts fgsim.</param>
/// <param name="Shards">The size of the array.</param>
internal sealed record SlurmJobs(CampaignHeader Header, string Folder, ImmutableArray<string> Launcher, int Shards)
{
    /// <summary>Slurm's default limit on the size of an array is 1001.</summary>
    public const int MaxShards = 1000;

    private const string Subfolder = "slurm";
    private const string TaskIndex = "\"$SLURM_ARRAY_TASK_ID\"";
    private const string TaskProcessors = "\"${SLURM_CPUS_PER_TASK:-1}\"";

    /// <summary>For each shard; null for as many as the processors that Slurm gives it.</summary>
    public int? Workers { get; init; }

    public SbatchOptions SbatchOptions { get; init; } = new([], null);

    public string Indices => $"0-{Shards - 1}";

    /// <summary>Holds the scripts, the logs and the shards.</summary>
    public string WorkFolder => Path.Combine(Folder, Subfolder);

    public IEnumerable<(Shard Shard, string Folder)> ShardFolders =>
        Enumerable.Range(0, Shards).Select(index => (new Shard(index, Shards), $"{ShardPrefix}{index}"));

    public (string Path, string Text) ShardScript => Script(
        "shard.sh",
        ShellWords.Join([.. Launcher, .. Header.Arguments(Folder)])
        + $" --shard {TaskIndex}/{Shards} --workers {(Workers is null ? TaskProcessors : Workers)}"
        + $" --out {ShellWords.Quote(ShardPrefix)}{TaskIndex}{Header.CommandEnd}");

    public (string Path, string Text) MergeScript => Script(
        "merge.sh", ShellWords.Join([.. Launcher, "merge", .. ShardFolders.Select(shard => shard.Folder), "--out", Folder]));

    private string ShardPrefix => Path.Combine(WorkFolder, $"{Shards}-shards", "shard-");

    /// <summary>The shards that earlier submissions of a campaign began, into however many it was split.</summary>
    public static IEnumerable<string> ShardFoldersIn(string folder) =>
        Directory.Exists(Path.Combine(folder, Subfolder))
            ? Directory.GetDirectories(Path.Combine(folder, Subfolder), "*-shards").SelectMany(Directory.GetDirectories)
            : [];

    public string[] ShardArguments() =>
        Arguments("shards", "shard-%a.log", Workers ?? 1, $"--array={Indices}{SbatchOptions.Throttle}", ShardScript.Path);

    // A shard in which a run fails ends with status 1, and is to be merged all the same.
    public string[] MergeArguments(SlurmJob array) =>
        Arguments("merge", "merge.log", 1, [.. array.ClusterOptions, $"--dependency=afterany:{array.Number}", MergeScript.Path]);

    /// <summary>
    /// If an option is given twice, sbatch takes the later. So the user's options come after the defaults, and before the options
    /// that must not be overridden.
    /// </summary>
    private string[] Arguments(string job, string log, int processors, params string[] last) =>
    [
        $"--job-name=fgsim-{job}", $"--output={LogPattern(log)}", $"--cpus-per-task={processors}",
        .. SbatchOptions.PassedOn, "--parsable", .. last,
    ];

    /// <summary>
    /// Escapes % in the folder, which Slurm reads as a pattern. A backslash in the path turns all patterns off, and the shards
    /// then share one log.
    /// </summary>
    private string LogPattern(string log) =>
        !OperatingSystem.IsWindows() && WorkFolder.Contains('\\')
            ? Path.Combine(WorkFolder.Replace(@"\", @"\\", StringComparison.Ordinal), log)
            : Path.Combine(WorkFolder.Replace("%", "%%", StringComparison.Ordinal), log);

    private (string, string) Script(string name, string command) =>
        (Path.Combine(WorkFolder, name), $"#!/bin/sh\nexec {command}\n");
}
