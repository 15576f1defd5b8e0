using FlightGuidance.Reporting.Files;
using FlightGuidance.Reporting.Html;
using FlightGuidance.Simulation.Campaigns;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Reporting.Campaigns;

/// <summary>
/// The folder of a campaign, locked while it is open. It is written in place so that it can be resumed: the journal
/// grows as runs finish, and each result appears whole once all have. Files of other names are never touched.
/// </summary>
internal sealed class CampaignFolder : IDisposable
{
    private const string ReportName = "report.html";

    private static readonly string[] FileNames =
        [CampaignSummaryFile.Name, ReportName, RunsFile.Name, CampaignHeader.ScenarioFileName];

    private CampaignFolder(Journal journal) => Journal = journal;

    public Journal Journal { get; }

    /// <summary>
    /// Begins a campaign or resumes it; with <paramref name="replace"/>, begins it anew over any earlier result.
    /// </summary>
    public static CampaignFolder Open(string path, CampaignHeader header, bool replace = false)
    {
        if (!File.Exists(Journal.PathIn(path)))
        {
            MakeRoom(path, replace);
        }

        var folder = new CampaignFolder(replace
            ? Journal.Restart(path, header, () => Array.ForEach(FileNames, name => File.Delete(Path.Combine(path, name))))
            : Journal.Resume(path, header));
        try
        {
            folder.WriteIfMissing(CampaignHeader.ScenarioFileName, writer => writer.Write(header.ScenarioJson));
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

    /// <summary>Sums up a complete journal and writes the results that are not there yet, summary.json last.</summary>
    public CampaignSummary Finish()
    {
        if (Journal.MissingRuns.Any())
        {
            throw new InvalidOperationException("The campaign still lacks runs.");
        }

        CampaignSummary summary = CampaignStatistics.Summarise(Journal.Header, Journal.Rows);
        WriteIfMissing(RunsFile.Name, writer => RunsFile.Write(writer, summary.VariedColumns, Journal.Rows));
        WriteIfMissing(ReportName, writer => CampaignReport.Write(writer, summary, Journal.Rows));
        WriteIfMissing(CampaignSummaryFile.Name, writer => CampaignSummaryFile.Write(writer, summary));
        return summary;
    }

    public void Dispose() => Journal.Dispose();

    private static void MakeRoom(string path, bool replace)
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

    private void WriteIfMissing(string name, Action<TextWriter> write)
    {
        string path = Path.Combine(Journal.Folder, name);
        if (!File.Exists(path))
        {
            // A process that was killed while it wrote this file has left its beginning.
            Array.ForEach(Directory.GetFiles(Journal.Folder, $"{name}.*.partial"), File.Delete);
            TextFile.WriteWhole(path, write);
        }
    }
}
