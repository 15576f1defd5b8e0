using FlightGuidance.Reporting.Files;
using FlightGuidance.Simulation.Campaigns;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Reporting.Campaigns;

/// <summary>Lays out a campaign's folder for Slurm, and submits its jobs. Submitting it again resumes it.</summary>
internal static class SlurmSubmission
{
    /// <returns>The numbers of the two jobs, or null if the campaign is complete already.</returns>
    public static (string Array, string Merge)? Submit(SlurmJobs jobs, bool replace)
    {
        Sbatch.CheckPresent();
        using (CampaignFolder whole = CampaignFolder.Open(jobs.Folder, jobs.Header, replace))
        {
            if (!whole.Journal.MissingRuns.Any())
            {
                return null;
            }

            // A shard that is foreign, or still running, is better refused here than in the log of a job.
            foreach ((Shard shard, string folder) in jobs.ShardFolders.Where(shard => Directory.Exists(shard.Folder)))
            {
                CampaignFolder.Open(folder, jobs.Header with { Shard = shard }, replace).Dispose();
            }

            Directory.CreateDirectory(jobs.WorkFolder);
            foreach ((string path, string text) in new[] { jobs.ShardScript, jobs.MergeScript })
            {
                TextFile.WriteWhole(path, writer => writer.Write(text));
            }
        }

        string array = Sbatch.Submit(jobs.ShardArguments());
        try
        {
            return (array, Sbatch.Submit(jobs.MergeArguments(array)));
        }
        catch (BadInputException problem)
        {
            throw new BadInputException(
                $"{problem.Message}\nThe shards are job {array}. "
                + $"When they end, merge them with: sh {ShellWords.Quote(jobs.MergeScript.Path)}",
                problem);
        }
    }
}
