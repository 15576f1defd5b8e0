using static FlightGuidance.Cli.Tests.Campaigns.SmallCampaign;

namespace FlightGuidance.Cli.Tests.Campaigns;

internal sealed class MergeCommandTests : IDisposable
{
    private readonly TemporaryFolder _shards = new();

    [OneTimeSetUp]
    public void FlyTheShards()
    {
        Array.ForEach([0, 1, 2], index => Fgsim.Run(Arguments(_shards[$"s{index}"], "--shard", $"{index}/3")));
        Fgsim.Run(Arguments(_shards["copy"], "--shard", "1/3"));
        Fgsim.Run(Arguments(_shards["seed"], "--shard", "2/3", "--seed", "5"));
        Fgsim.Run(Arguments(_shards["quarter"], "--shard", "2/4"));
        Fgsim.Run(new CancellationToken(canceled: true), Arguments(_shards["cut"], "--shard", "2/3"));
        Directory.CreateDirectory(_shards["empty"]);
    }

    [Test]
    public void ShardsInAnyOrderGiveTheSameFilesAsTheWhole()
    {
        using var folder = new TemporaryFolder();

        Assert.That(Merge("s2 s0 s1", folder.Root).Status, Is.Zero);
        Assert.That(Results(folder.Root), Is.EqualTo(Expected));
    }

    [Test]
    public void ThereMayBeMoreShardsThanRuns()
    {
        using var folder = new TemporaryFolder();
        Array.ForEach([0, 1], index => Fgsim.Run(Arguments(folder[$"s{index}"], "--runs", "1", "--shard", $"{index}/2")));

        Assert.That(Fgsim.Run("merge", folder["s0"], folder["s1"], "--out", folder["all"]).Status, Is.Zero);
        Assert.That(File.ReadAllLines(folder["all/runs.csv"]), Is.EqualTo(Expected[0].Split('\n')[..2]));
    }

    [TestCase("s0 s2", "Shard 1/3 is missing")]
    [TestCase("s0 s1 copy s2", "Shard 1/3 is doubled: .*s1 and .*copy")]
    [TestCase("s0 s0 s1 s2", "Shard 0/3 is doubled")]
    [TestCase("seed s0 s1", "seed is foreign: its seed is 5, not 1.\nShard 2/3 is missing")]
    [TestCase("s0 s1 s2 quarter", "quarter is foreign: it is shard 2/4")]
    [TestCase("s0 s1 cut", "Shard 2/3 in .*cut is unfinished, with 0 of its 2 runs")]
    [TestCase("s0 s1 s2 empty", "empty is not a shard")]
    [TestCase("nowhere", "nowhere is not a folder")]
    public void AWrongSetIsNamedAndWritesNothing(string shards, string expected)
    {
        Fgsim result = Merge(shards, _shards["merged"]);

        Assert.That(result.Error, Does.Match(expected));
        Assert.That((result.Status, Path.Exists(_shards["merged"])), Is.EqualTo((2, false)));
    }

    [Test]
    public void AShardIsNeverReplacedByTheMerge()
    {
        string[] before = Results(_shards["s0"]);

        Assert.That(Merge("s0 s1 s2", _shards["s0"], "--force").Status, Is.EqualTo(2));
        Assert.That(Results(_shards["s0"]), Is.EqualTo(before));
    }

    public void Dispose() => _shards.Dispose();

    private Fgsim Merge(string shards, string output, params string[] more) =>
        Fgsim.Run(["merge", .. shards.Split(' ').Select(name => _shards[name]), "--out", output, .. more]);
}
