using System.Collections.Concurrent;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loop.Observing;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies.Campaigns;
using FlightGuidance.Simulation.Studies.Campaigns.Design;
using FlightGuidance.Simulation.Studies.Campaigns.Results;
using FlightGuidance.Simulation.Studies.Campaigns.Storage;
using FlightGuidance.Simulation.Tests.Runs;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Tests.Campaigns;

/// <summary>The journal and the runner, with a flight that costs nothing.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class JournalTests : IDisposable
{
    private const int Runs = 6;

    private readonly TemporaryFolder _folder = new();
    private readonly MonteCarlo _campaign = new(Trio.With("dispersions.fault={}"), Runs);
    private readonly ConcurrentQueue<long> _flownSeeds = new();

    private CampaignHeader Header => CampaignHeader.Of(_campaign, Shard.Whole);

    private string JournalPath => Journal.PathIn(_folder.Root);

    // Whether the process is killed or the disk fills, what is left is some beginning of the file.
    [Test]
    public void AJournalCutAnywhereResumesWithNoRunLostOrFlownTwice()
    {
        string[] expected = Complete();
        byte[] whole = File.ReadAllBytes(JournalPath);
        int[] lineEnds = [.. whole.Index().Where(each => each.Item == '\n').Select(each => each.Index)];
        foreach (int length in lineEnds.SelectMany(end => new[] { end - 40, end, end + 1 }).Concat([0, 1, lineEnds[0] + 4]))
        {
            File.WriteAllBytes(JournalPath, whole[..length]);
            _flownSeeds.Clear();

            Assert.That(Complete(), Is.EqualTo(expected), $"cut at {length}");
            Assert.That(_flownSeeds, Has.Count.EqualTo(Math.Min(Runs, lineEnds.Count(end => end >= length))), $"cut at {length}");
            Assert.That(File.ReadAllBytes(JournalPath), Is.EqualTo(whole), $"cut at {length}");
        }
    }

    [Test]
    public void ADamagedRowIsFlownAgainAndADoubledOneCountsOnce()
    {
        string[] expected = Complete();
        string[] lines = File.ReadAllLines(JournalPath);
        lines[3] = lines[3].Replace("\"deltaVMps\":", "\"deltaVMps\":1", StringComparison.Ordinal);
        File.WriteAllText(JournalPath, string.Join('\n', [.. lines, lines[1], ""]));
        _flownSeeds.Clear();

        Assert.That(Complete(), Is.EqualTo(expected));
        Assert.That(_flownSeeds, Is.EqualTo(new[] { SeedOf(2) }));
    }

    [Test]
    public void AJournalThatGainedCarriageReturnsKeepsItsRowsAndResumes([Values("\r\n", "\r\r\n")] string lineEnd)
    {
        string[] expected = Complete();
        File.WriteAllText(JournalPath, '\uFEFF' + string.Join(lineEnd, [.. File.ReadAllLines(JournalPath)[..^1], ""]));
        _flownSeeds.Clear();

        Assert.That((Complete(), Complete()), Is.EqualTo((expected, expected)));
        Assert.That(_flownSeeds, Has.Count.EqualTo(1));
    }

    [Test]
    public void ARunThatThrowsFailsAndTheRestGoOn()
    {
        using Journal journal = Journal.Resume(_folder.Root, Header);
        RunSummary Flight(Scenario scenario, IRunObserver? observer, CancellationToken cancellation) =>
            scenario.Seed == SeedOf(1) ? throw new ArithmeticException("boom") : Fly(scenario, observer, cancellation);

        new CampaignRunner(_campaign, 2) { Flight = Flight }.Complete(journal);

        Assert.That(
            journal.Rows.Select(row => row.Verdict == Verdict.Pass), Is.EqualTo(new[] { true, false, true, true, true, true }));
        Assert.That(journal.Rows.ElementAt(1).Reasons, Is.EqualTo(new[] { "The run threw ArithmeticException: boom" }));
    }

    [Test]
    public void AFigureThatIsNotFiniteFailsItsRun([Values(double.NaN, double.PositiveInfinity)] double value)
    {
        using Journal journal = Journal.Resume(_folder.Root, Header);

        new CampaignRunner(_campaign, 1) { Flight = (run, _, token) => Fly(run, null, token) with { HoldErrorM = value } }
            .Complete(journal);

        Assert.That(journal.Rows.SelectMany(row => row.Reasons), Has.Exactly(Runs).Contains("holdErrorM is not a finite"));
    }

    [Test]
    public void ARunThatIsInterruptedIsNotRecorded()
    {
        using var interruption = new CancellationTokenSource();
        using Journal journal = Journal.Resume(_folder.Root, Header);
        RunSummary Flight(Scenario scenario, IRunObserver? observer, CancellationToken cancellation)
        {
            if (scenario.Seed == SeedOf(2))
            {
                interruption.Cancel();
            }

            return Fly(scenario, observer, cancellation);
        }

        Assert.Catch<OperationCanceledException>(
            () => new CampaignRunner(_campaign, 1) { Flight = Flight }.Complete(journal, interruption.Token));
        Assert.That(journal.MissingRuns, Is.EqualTo(new[] { 2, 3, 4, 5 }));
    }

    [Test]
    public void AJournalInUseIsRefused()
    {
        using Journal first = Journal.Resume(_folder.Root, Header);
        Action[] uses =
        [
            () => Journal.Resume(_folder.Root, Header),
            () => Journal.Read(_folder.Root),
            () => Journal.Restart(_folder.Root, Header, () => Assert.Fail("The results of a running campaign were discarded.")),
        ];

        Array.ForEach(uses, use => Assert.That(use, Throws.TypeOf<BadInputException>().With.Message.Contains("is in use")));
    }

    [TestCase("""{"formatVersion":2,"runs":"unlike today's"}""", "has formatVersion 2")]
    [TestCase("""{"formatVersion":1}""", "is damaged")]
    [TestCase("null", "is damaged")]
    [TestCase("run,seed", "is damaged")]
    public void AJournalThatCannotBeReadIsRefusedAndKept(string firstLine, string expected)
    {
        File.WriteAllText(JournalPath, $"{firstLine}\n");

        Assert.That(
            () => Journal.Resume(_folder.Root, Header), Throws.TypeOf<BadInputException>().With.Message.Contains(expected));
        Assert.That(File.ReadAllText(JournalPath), Is.EqualTo($"{firstLine}\n"));
    }

    public void Dispose() => _folder.Dispose();

    private long SeedOf(int run) => _campaign.Prepare(run).Scenario.Seed;

    private RunSummary Fly(Scenario scenario, IRunObserver? observer, CancellationToken cancellation)
    {
        _flownSeeds.Enqueue(scenario.Seed);
        return new()
        {
            Reasons = [],
            EndS = 1,
            Interrupted = cancellation.IsCancellationRequested,
            Separations = null,
            Satellites = [new("A", scenario.Seed / 3.0, 0, default)],
            Manoeuvres = [],
        };
    }

    private string[] Complete()
    {
        using Journal journal = Journal.Resume(_folder.Root, Header);
        new CampaignRunner(_campaign, 1) { Flight = Fly }.Complete(journal);
        Assert.That(
            journal.Rows.Select(row => row.DeltaVMps), Is.EqualTo(Enumerable.Range(0, Runs).Select(run => SeedOf(run) / 3.0)));
        return [.. journal.Rows.Select(row => $"{row.Run} {row.Seed} {string.Join(' ', row.Varied)}")];
    }
}
