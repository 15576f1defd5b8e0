using System.Text.RegularExpressions;

namespace FlightGuidance.Simulation.Studies.Campaigns.Slurm;

/// <summary>A submitted job. Its number means something only on its cluster, which is null for the local one.</summary>
internal sealed partial record SlurmJob(string Number, string? Cluster)
{
    /// <summary>As sbatch gives it with --parsable.</summary>
    public string Parsable => Cluster is null ? Number : $"{Number};{Cluster}";

    /// <summary>Points any of Slurm's commands at the job's cluster.</summary>
    public string[] ClusterOptions => Cluster is null ? [] : [$"--clusters={Cluster}"];

    /// <summary>Finds the job in an answer of sbatch.</summary>
    public static SlurmJob? Find(string answer) =>
        Answer().Match(answer) is { Success: true, Groups: [_, Group number, Group cluster] }
            ? new(number.Value, cluster.Success ? cluster.Value : null)
            : null;

    public override string ToString() => Cluster is null ? $"job {Number}" : $"job {Number} on cluster {Cluster}";

    /// <summary>The parsable answer, or the usual one, which a site's wrapper may give instead.</summary>
    [GeneratedRegex(@"^(?:Submitted batch job )?([0-9]+)(?:(?:;| on cluster )(\S+))?(?:[; ].*)?$", RegexOptions.Multiline)]
    private static partial Regex Answer();
}
