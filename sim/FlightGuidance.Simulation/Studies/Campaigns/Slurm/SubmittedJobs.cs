using System.Text;
using FlightGuidance.Simulation.Studies.Campaigns.Storage;

namespace FlightGuidance.Simulation.Studies.Campaigns.Slurm;

/// <summary>
/// The file that names a campaign's latest jobs: the array, then the merge. It is locked while open, so that two commands
/// cannot both submit.
/// </summary>
internal sealed class SubmittedJobs : IDisposable
{
    private readonly JournalFile _file;

    public SubmittedJobs(string workFolder)
    {
        _file = new(Path.Combine(workFolder, "jobs.txt"), writable: true);
        SlurmJob?[] jobs = [.. _file.Scan().Select(each => SlurmJob.Find(Encoding.UTF8.GetString(each.Line.Span)))];
        (Array, Merge) = (jobs.ElementAtOrDefault(0), jobs.ElementAtOrDefault(1));
    }

    public SlurmJob? Array { get; private set; }

    public SlurmJob? Merge { get; private set; }

    public void Record(SlurmJob array, SlurmJob? merge)
    {
        (Array, Merge) = (array, merge);
        _file.Clear();
        foreach (SlurmJob job in new[] { array, merge }.OfType<SlurmJob>())
        {
            _file.Append(Encoding.UTF8.GetBytes($"{job.Parsable}\n"));
        }
    }

    public void Dispose() => _file.Dispose();
}
