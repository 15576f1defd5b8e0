using System.Text.Json.Nodes;

namespace FlightGuidance.Cli.Tests;

internal sealed class FlightCodeCommandTests
{
    [Test]
    public void BenchWritesItsFigures()
    {
        using TemporaryFolder folder = new();

        Fgsim bench = Fgsim.Run(
            "bench", "epm-hold", "--set", "durationS=1000", "--warm-up", "0", "--scaling", "3", "--out", folder["bench"]);

        JsonNode timing = JsonNode.Parse(File.ReadAllText(folder["bench/timing.json"]))!;
        Assert.Multiple(() =>
        {
            Assert.That(bench.Status, Is.Zero);
            Assert.That(bench.Output, Does.Contain("Worst observed").And.Contain("in mode hold").And.Contain("part: solve"));
            Assert.That((int?)timing["guidanceCycleUs"]!["count"], Is.EqualTo(41));
            Assert.That((int?)timing["allocatedBytes"], Is.Zero);
            Assert.That(timing["scaling"]!.AsArray().Select(point => (int?)point!["satellites"]), Is.EqualTo(new[] { 2, 3 }));

            // The same linear program under Clohessy-Wiltshire dynamics, solved with HiGHS.
            Assert.That((double?)timing["scaling"]![0]!["deltaVMps"], Is.EqualTo(0.5489).Within(1).Percent);
        });
    }

    [Test]
    public void ReplayOfAFolderWithoutALogIsBadInput()
    {
        using TemporaryFolder folder = new();

        Fgsim replay = Fgsim.Run("replay", folder.Root);

        Assert.Multiple(() =>
        {
            Assert.That(replay.Status, Is.EqualTo(2));
            Assert.That(replay.Error, Does.Contain("replay.fglog: there is no such file"));
        });
    }
}
