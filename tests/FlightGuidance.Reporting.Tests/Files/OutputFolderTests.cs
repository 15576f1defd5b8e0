using FlightGuidance.Reporting.Files;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Reporting.Tests.Files;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class OutputFolderTests : IDisposable
{
    private readonly TemporaryFolder _root = new();

    private string Target => _root["result"];

    public void Dispose() => _root.Dispose();

    [Test]
    public void AResultAppearsOnlyWhenItIsCommitted()
    {
        using OutputFolder folder = Staged(Target, "new");
        Assert.That(Target, Does.Not.Exist);
        folder.Commit();
        Assert.That(Content(Target), Is.EqualTo("new"));
        Assert.That(Directory.GetFileSystemEntries(_root.Root), Is.EqualTo([Target]));
    }

    [Test]
    public void AnAbandonedResultLeavesNotEvenItsParents()
    {
        Staged(_root["a/b/c"], "new").Dispose();
        Assert.That(Directory.GetFileSystemEntries(_root.Root), Is.Empty);
    }

    [Test]
    public void AnEmptyFolderIsFilledAndKeptEvenAfterAKilledRun()
    {
        Directory.CreateDirectory(Target);
        Staged(Target, "abandoned").Dispose();
        Assert.That(Directory.GetFileSystemEntries(Target), Is.Empty);

        _ = Staged(Target, "killed");
        Commit(Target, "new");
        Commit(Target, "newer", replace: true);
        Assert.That(Content(Target), Is.EqualTo("newer"));
    }

    [Test]
    public void AnEarlierResultIsReplacedOnlyOnRequestAndAsAWhole()
    {
        Commit(Target, "old", fileName: "only-in-the-old.txt");
        Assert.That(
            () => OutputFolder.At(Target, replace: false), Throws.TypeOf<BadInputException>().With.Message.Contains("--force"));

        Staged(Target, "abandoned", replace: true).Dispose();
        Assert.That(Path.Combine(Target, "only-in-the-old.txt"), Does.Exist);

        Commit(Target + "/", "new", replace: true);
        Assert.That(Directory.GetFiles(Target, "*.txt").Select(Path.GetFileName), Is.EqualTo(["data.txt"]));
        Assert.That(Directory.GetFileSystemEntries(_root.Root), Is.EqualTo([Target]));
    }

    [Test]
    public void TheUsersOwnFilesAreNeverReplaced([Values] bool besideAResult)
    {
        Directory.CreateDirectory(Target);
        if (besideAResult)
        {
            Commit(Target, "old");
        }

        File.WriteAllText(Path.Combine(Target, "summary.json"), "mine");
        Assert.That(
            () => OutputFolder.At(Target, replace: true),
            Throws.TypeOf<BadInputException>().With.Message.Contains("summary.json"));
    }

    [Test]
    public void AFileSavedDuringTheRunStopsTheReplacementAndBothResultsAreKept()
    {
        Commit(Target, "old");
        OutputFolder folder = Staged(Target, "new", replace: true);
        File.WriteAllText(Path.Combine(Target, "notes.md"), "mine");

        Assert.That(() => folder.Commit(), Throws.TypeOf<IOException>().With.Message.Contains(folder.StagingPath));
        folder.Dispose();
        Assert.That((Content(Target), Content(folder.StagingPath)), Is.EqualTo(("old", "new")));
    }

    [Test]
    public void AnInterruptedResultGoesBesideAnEarlierOne()
    {
        Commit(Target, "old");
        using OutputFolder folder = Staged(Target, "part", replace: true);
        string path = folder.Commit(complete: false);
        Assert.That((path, Content(path), Content(Target)), Is.EqualTo((Target + "-interrupted", "part", "old")));
    }

    [TestCase("file")]
    [TestCase("file/below")]
    public void AFileInTheWayIsNamed(string path)
    {
        File.WriteAllText(_root["file"], "mine");
        Assert.That(
            () => OutputFolder.At(_root[path], replace: true),
            Throws.TypeOf<BadInputException>().With.Message.Contains("is a file"));
    }

    [Test, Platform(Exclude = "Win", Reason = "Links need a privilege there.")]
    public void ALinkToAResultStaysALink()
    {
        Commit(Target, "old");
        Directory.CreateSymbolicLink(_root["latest"], Target);
        Commit(_root["latest"], "new", replace: true);
        Assert.That((Content(Target), new DirectoryInfo(_root["latest"]).LinkTarget), Is.EqualTo(("new", Target)));
    }

    private static OutputFolder Staged(string path, string content, bool replace = false, string fileName = "data.txt")
    {
        var folder = OutputFolder.At(path, replace);
        File.WriteAllText(folder.PathOf(fileName), content);
        return folder;
    }

    private static void Commit(string path, string content, bool replace = false, string fileName = "data.txt")
    {
        using OutputFolder folder = Staged(path, content, replace, fileName);
        folder.Commit();
    }

    private static string Content(string folder) => File.ReadAllText(Path.Combine(folder, "data.txt"));
}
