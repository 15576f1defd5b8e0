using FlightGuidance.Reporting.Files;
using FlightGuidance.Simulation.Studies.Campaigns.Results;
using FlightGuidance.Simulation.Studies.Campaigns.Slurm;
using FlightGuidance.Simulation.Studies.Campaigns.Storage;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Reporting.Campaigns;

/// <summary>The jobs that will finish a campaign.</summary>
/// <param name="Array">The shards.</param>
/// <param name="Merge">Their merge.</param>
/// <param name="IsNew">False if an earlier command submitted the shards.</param>
internal sealed record QueuedCampaign(SlurmJob Array, SlurmJob Merge, bool IsNew);

/// <summary>
/// Lays out a campaign's folder for Slurm, and submits its jobs. Submitting it again, once they have ended, resumes it.
/// </summary>
internal sealed class SlurmSubmission(SlurmJobs jobs, Action<string> warn)
{
    /// <returns>Null if the campaign is complete already.</returns>
    public QueuedCampaign? Submit(bool replace)
    {
        SlurmClient.CheckPresent();
        if (Directory.Exists(jobs.WorkFolder) && (replace || Journal.HeaderIn(jobs.Folder)?.IsExtendedBy(jobs.Header) == true))
        {
            RefuseIfQueued(replace ? "--force cannot replace it" : "it cannot be extended yet");
        }

        using (CampaignFolder whole = CampaignFolder.Open(jobs.Folder, jobs.Header, replace))
        {
            if (whole.Journal.IsComplete)
            {
                return null;
            }
        }

        Directory.CreateDirectory(jobs.WorkFolder);
        using var submitted = new SubmittedJobs(jobs.WorkFolder);
        if (submitted is { Array: { } earlier, Merge: { } waiting } && IsQueued(waiting))
        {
            return new(earlier, waiting, IsNew: false);
        }

        SlurmJob? queued = submitted.Array is { } latest && IsQueued(latest) ? latest : null;
        SlurmJob array = queued ?? SubmitShards(replace);
        submitted.Record(array, merge: null);
        SlurmJob merge = SubmitMerge(array);
        submitted.Record(array, merge);
        return new(array, merge, IsNew: queued is null);
    }

    private bool IsQueued(SlurmJob job)
    {
        bool? queued = SlurmClient.IsQueued(job);
        if (queued is null)
        {
            warn($"There is no squeue on the PATH, so the earlier {job} is taken to have ended.");
        }

        return queued ?? false;
    }

    private void RefuseIfQueued(string consequence)
    {
        using var submitted = new SubmittedJobs(jobs.WorkFolder);
        if (new[] { submitted.Array, submitted.Merge }.OfType<SlurmJob>().Where(IsQueued).ToArray() is [var first, ..] queued)
        {
            throw new BadInputException(
                $"Slurm still has jobs for {jobs.Folder}, so {consequence}. Wait for them, or end them with: "
                + ShellWords.Join(["scancel", .. first.ClusterOptions, .. queued.Select(job => job.Number)]));
        }
    }

    private SlurmJob SubmitShards(bool replace)
    {
        // A shard that is foreign, or still running, is better refused here than in the log of a job.
        using (Journal whole = Journal.Read(jobs.Folder))
        {
            foreach ((Shard shard, string folder) in
                jobs.ShardFolders.Where(shard => whole.Recorded > 0 || Directory.Exists(shard.Folder)))
            {
                // The runs that the campaign has already are not flown again.
                using CampaignFolder part = CampaignFolder.Open(folder, jobs.Header with { Shard = shard }, replace);
                foreach (RunRow row in whole.RowsOf(shard))
                {
                    part.Journal.Add(row);
                }
            }
        }

        foreach ((string path, string text) in new[] { jobs.ShardScript, jobs.MergeScript })
        {
            TextFile.WriteWhole(path, writer => writer.Write(text));
        }

        if (jobs.SbatchOptions.Indices is not "" and string indices && indices != jobs.Indices)
        {
            warn($"The array is {jobs.Indices}, as --shards sets it, not {indices}. Only a limit such as %4 is used.");
        }

        return SlurmClient.Submit(jobs.ShardArguments());
    }

    private SlurmJob SubmitMerge(SlurmJob array)
    {
        try
        {
            return SlurmClient.Submit(jobs.MergeArguments(array));
        }
        catch (BadInputException problem)
        {
            throw new BadInputException(
                $"{problem.Message}\nThe shards are {array}. "
                + $"When they end, merge them with: sh {ShellWords.Quote(jobs.MergeScript.Path)}",
                problem);
        }
    }
}
