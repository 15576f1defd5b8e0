using FlightGuidance.Reporting.Files;
using FlightGuidance.Reporting.Html;
using FlightGuidance.Simulation.Studies.Campaigns;
using FlightGuidance.Simulation.Studies.Campaigns.Results;
using FlightGuidance.Simulation.Studies.Campaigns.Slurm;
using FlightGuidance.Simulation.Studies.Campaigns.Storage;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Reporting.Campaigns;

/// <summary>
/// The folder of a campaign, locked while it is open. It is written in place so that it can be resumed: the journal
/// grows as runs finish, and each result appears whole once all have. Files of other names are never touched.
/// </summary>
internal sealed class CampaignFolder : IDisposable
{
    private const string ReportName = "report.html";

    /// <summary>
    /// Partial results go in a subfolder. In the campaign's own folder, the build that can finish the campaign would take them
    /// for its final results.
    /// </summary>
    private const string PartialSubfolder = "partial-results";

    private static readonly string[] FileNames =
    [
        CampaignSummaryFile.Name, ReportName, RunsFile.Name, VerificationFile.Name, EnvelopesFile.Name,
        CampaignHeader.ScenarioFileName,
    ];

    private CampaignFolder(Journal journal) => Journal = journal;

    public Journal Journal { get; }

    /// <summary>About what the journal, the table and the report of so many runs take.</summary>
    public static double ExpectedBytes(int runs) => DiskSpace.ReportBytes + (3500.0 * runs);

    /// <summary>The folder that holds the results of a campaign whose own folder is <paramref name="path"/>.</summary>
    public static string ResultsPath(string path, CampaignSummary summary) =>
        summary.IsPartial ? Path.Combine(path, PartialSubfolder) : path;

    /// <summary>
    /// Begins, resumes or extends a campaign; with <paramref name="replace"/>, begins it anew over any earlier result.
    /// </summary>
    public static CampaignFolder Open(string path, CampaignHeader header, bool replace = false)
    {
        if (!File.Exists(Journal.PathIn(path)))
        {
            PrepareEmptyFolder(path, replace);
        }

        var folder = new CampaignFolder(replace
            ? Journal.Restart(path, header, () => DeleteResults(path))
            : Journal.Resume(path, header, () => DeleteResults(path)));
        try
        {
            folder.WriteScenario(path);
            return folder;
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    /// <summary>Joins shards into a folder, whose results then equal those of the campaign flown whole.</summary>
    public static CampaignSummary Merge(ShardSet shards, string path, bool replace = false)
    {
        using CampaignFolder folder = Open(path, shards.Header, replace);
        shards.CopyTo(folder.Journal);
        return folder.Finish();
    }

    /// <summary>Gives the results of all the runs that another build finished, in the folder or in its Slurm shards.</summary>
    public static CampaignSummary Recover(string path)
    {
        CampaignHeader header;
        string[] shards;
        using (var stored = new CampaignFolder(Journal.Read(path)))
        {
            header = stored.Journal.Header;
            shards = stored.Journal.IsComplete ? [] : [.. SlurmJobs.ShardFoldersIn(path).Where(IsOwnShard)];
            if (shards is [])
            {
                return stored.Finish();
            }
        }

        using CampaignFolder whole = Open(path, header);
        foreach (string folder in shards)
        {
            using Journal shard = Journal.Read(folder);
            foreach (RunRow row in shard.Rows.Where(row => header.Shard.Holds(row.Run)))
            {
                whole.Journal.Add(row);
            }
        }

        return whole.Finish();

        bool IsOwnShard(string folder) => Journal.HeaderIn(folder) is { } found && found.DifferenceFrom(header) is null;
    }

    /// <summary>
    /// Sums up the journal and writes the results that are not there yet, summary.json last. Only another build's journal
    /// may lack runs, and its results are then partial.
    /// </summary>
    public CampaignSummary Finish()
    {
        if (!Journal.IsComplete && !Journal.Header.IsOfAnotherBuild)
        {
            throw new InvalidOperationException("The campaign still lacks runs.");
        }

        CampaignSummary summary = CampaignStatistics.Summarise(Journal.Header, Journal.Rows);
        DeletePartialResults(Journal.Folder);
        string results = Directory.CreateDirectory(ResultsPath(Journal.Folder, summary)).FullName;
        WriteScenario(results);
        WriteIfMissing(results, RunsFile.Name, writer => RunsFile.Write(writer, summary, Journal.Rows));
        if (!summary.Verification.IsEmpty)
        {
            WriteIfMissing(results, VerificationFile.Name, writer => VerificationFile.Write(writer, summary));
        }

        if (summary.Kind != CampaignKind.Trade)
        {
            WriteIfMissing(results, EnvelopesFile.Name, writer => EnvelopesFile.Write(writer, Journal.Rows));
        }

        WriteIfMissing(results, ReportName, writer => CampaignReport.Write(writer, summary, Journal.Rows));
        WriteIfMissing(results, CampaignSummaryFile.Name, writer => CampaignSummaryFile.Write(writer, summary));
        return summary;
    }

    public void Dispose() => Journal.Dispose();

    private static void PrepareEmptyFolder(string path, bool replace)
    {
        string manifest = Path.Combine(path, ResultManifest.FileName);
        if (string.IsNullOrWhiteSpace(path) || File.Exists(path))
        {
            throw new BadInputException($"--out needs the name of a folder, which '{path}' is not.");
        }

        if (File.Exists(manifest))
        {
            // An empty result takes the place of an earlier run's, under the same checks as for any other command.
            using OutputFolder empty = OutputFolder.At(path, replace);
            empty.Commit();
            File.Delete(manifest);
        }
        else if (FileNames.FirstOrDefault(name => Path.Exists(Path.Combine(path, name))) is { } taken)
        {
            throw new BadInputException(
                $"{path} holds a {taken} but no {Journal.FileName}, so it cannot be resumed or replaced. Choose another --out.");
        }

        Directory.CreateDirectory(path);
    }

    private static void DeleteResults(string path)
    {
        DeletePartialResults(path);
        Array.ForEach(FileNames, name => File.Delete(Path.Combine(path, name)));
    }

    private static void DeletePartialResults(string path)
    {
        string partial = Path.Combine(path, PartialSubfolder);
        if (Directory.Exists(partial) && !File.Exists(Journal.PathIn(partial)))
        {
            Array.ForEach(FileNames, name => File.Delete(Path.Combine(partial, name)));
            if (!Directory.EnumerateFileSystemEntries(partial).Any())
            {
                Directory.Delete(partial);
            }
        }
    }

    private static void WriteIfMissing(string folder, string name, Action<TextWriter> write)
    {
        string path = Path.Combine(folder, name);
        if (!File.Exists(path))
        {
            // A process that was killed while it wrote this file has left its beginning.
            Array.ForEach(Directory.GetFiles(folder, $"{name}.*.partial"), File.Delete);
            TextFile.WriteWhole(path, write);
        }
    }

    private void WriteScenario(string folder) =>
        WriteIfMissing(folder, CampaignHeader.ScenarioFileName, writer => writer.Write(Journal.Header.ScenarioJson));
}
