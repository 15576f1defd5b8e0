using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies;
using FlightGuidance.Simulation.Studies.Serving;
using FlightGuidance.Simulation.Tests.Runs;
using FlightGuidance.SpaceEnvironment.Base;
using static FlightGuidance.Simulation.Tests.Network.Outages;

namespace FlightGuidance.Simulation.Tests.Network;

internal sealed class TakeOverTests
{
    private static (RunSummary Summary, Recording Recording) Fly(params string[] overrides) =>
        Recording.Fly(Trio.With([Trio.Nominal, .. overrides]));

    // The loss of a satellite that spares the computer is what a perfect take-over must equal.
    [TestCase("computerLoss", "position")]
    [TestCase("linkLoss", "gnss")]
    public void ATakeOverFliesAsIfTheComputerHadLived(string kind, string sensors)
    {
        string[] common = [Trio.Swap(), "durationS=1500", $"errors.navigation.sensors={sensors}"];
        (RunSummary summary, Recording each) = Fly([.. common, Each, Inject(Fault(kind, "A", 600))]);
        (_, Recording spared) = Fly([.. common, Inject(Fault("satelliteLoss", "A", 600))]);

        Assert.Multiple(() =>
        {
            Assert.That(each.Of(1), Is.EqualTo(spared.Of(1)));
            Assert.That(each.Times("leaderChanged"), Is.EqualTo(new[] { (0.0, "A"), (600.0, "B") }));
            Assert.That(spared.Times("leaderChanged"), Is.Empty);
            Assert.That(summary.Faults.Single().DetectedAtS, Is.EqualTo(615));
            Assert.That(summary.Reasons, Is.Empty);
            Assert.That(summary.FalseAlarms, Is.Zero);
        });
    }

    [Test]
    public void AComputerThatComesBackLearnsTheUplinkThatItMissed()
    {
        (RunSummary summary, Recording recording) = Fly(
            Each, "durationS=1100", Inject(Fault("linkLoss", "A", 100, 320)),
            """commands=[{"atS":9000,"formation":"cspm","durationS":4500,"uplinkAtS":200}]""",
            """orders=[{"kind":"cancel","command":0,"atS":1000}]""");

        // It is 321 seconds behind, and gains 31 in each tick.
        Assert.Multiple(() =>
        {
            Assert.That(recording.Times("standbyReady"), Is.EqualTo(new[] { (430.0, "A") }));
            Assert.That(recording.Times("leaderChanged"), Is.EqualTo(new[] { (0.0, "A"), (100.0, "B"), (431.0, "A") }));
            Assert.That(recording.Times("commandAccepted").Select(each => each.TimeS), Is.EqualTo(new[] { 200.0, 1000 }));
            Assert.That(recording.Of(0)[^1].Telemetry?.InService, Is.True);
            Assert.That(summary.FalseAlarms, Is.Zero);
        });
    }

    [Test]
    public void AComputerThatWasAwayTooLongObeysButNeverLeads()
    {
        (RunSummary summary, Recording recording) =
            Fly(Each, Trio.Unguided, "durationS=16700", "outputStepS=100", Inject(Fault("linkLoss", "A", 100, 16500)));

        Assert.Multiple(() =>
        {
            Assert.That(recording.Times("standbyLost"), Is.EqualTo(new[] { (16600.0, "A") }));
            Assert.That(recording.Times("leaderChanged").Last(), Is.EqualTo((100.0, "B")));
            Assert.That(recording.Of(0)[^1].Telemetry?.InService, Is.True);
            Assert.That(summary.Warnings, Has.One.Contains("can no longer take over"));
        });
    }

    [TestCase("linkLoss", "A", "AB")]
    [TestCase("computerLoss", "A", "B")]
    [TestCase("computerLoss", "B", "A")]
    public void APairIsSafeWhetherOneEscapesOrBoth(string kind, string satellite, string escapers)
    {
        (RunSummary summary, Recording recording) =
            Fly([.. Pair, Each, "durationS=20000", "outputStepS=500", Inject(Fault(kind, satellite, 300))]);

        Assert.Multiple(() =>
        {
            Assert.That(recording.Times("agreedEscapeBegun"), Is.EqualTo(escapers.Select(name => (315.0, $"{name}"))));
            Assert.That(summary.Reasons, Is.Empty);
            Assert.That(summary.FinalMode, Is.EqualTo(FlightMode.Escape));
            Assert.That((summary.Faults.Single().DetectedAtS, summary.FalseAlarms), Is.EqualTo((315.0, 0)));
        });
    }

    [TestCase("linkLoss")]
    [TestCase("computerLoss")]
    public void APairThatMeetsAgainKnowsWhatEachHasFlown(string kind)
    {
        (RunSummary summary, Recording recording) =
            Fly([.. Pair, Each, "durationS=9000", "outputStepS=500", Inject(Fault(kind, "A", 300, 900))]);

        Assert.Multiple(() =>
        {
            Assert.That(recording.Events.Where(each => each.Description.Contains("jump", StringComparison.Ordinal)), Is.Empty);
            Assert.That(summary.Reasons, Is.Empty);
            Assert.That((summary.FinalMode, summary.FalseAlarms), Is.EqualTo((FlightMode.Hold, 0)));
        });
    }

    [Test]
    public void AfterASecondLossTheLastOneEscapesFromBoth()
    {
        (RunSummary summary, Recording recording) = Fly(
            Each, "durationS=12000", "outputStepS=500", Inject(Fault("linkLoss", "A", 100), Fault("computerLoss", "B", 1000)));

        Assert.That(recording.Times("agreedEscapeBegun"), Is.EqualTo(new[] { (1015.0, "C") }));
        Assert.That(summary.Reasons, Is.Empty);
    }

    [TestCase("computerLoss", "A", "")]
    [TestCase("linkLoss", "A", "A")]
    [TestCase("linkLoss", "B", "AC")]
    [TestCase("computerLoss", "B", "AC")]
    public void WithOneComputerWhoeverHearsNoCommandsStopsThrusting(string kind, string satellite, string commanded)
    {
        (RunSummary summary, Recording recording) = Fly("durationS=400", Inject(Fault(kind, satellite, 100)));
        bool Thrusts(int index) => recording.Of(index)[^1].DeltaVMps > recording.Of(index)[100 / 5].DeltaVMps;

        Assert.Multiple(() =>
        {
            Assert.That(string.Concat("ABC".Where((_, index) => Thrusts(index))), Is.EqualTo(commanded));
            Assert.That((summary.Faults.Single().DetectedAtS, summary.FalseAlarms), Is.EqualTo((115.0, 0)));
        });
    }

    [Test]
    public void NoticingAPairsSilenceIsNoFalseAlarm(
        [Values("single", "each")] string computers,
        [Values("linkLoss", "computerLoss")] string kind,
        [Values("A", "B")] string satellite)
    {
        (RunSummary summary, _) =
            Fly([.. Pair, Gnss, $"computers={computers}", "durationS=200", Inject(Fault(kind, satellite, 50, 100))]);

        Assert.That((summary.Faults.Single().DetectedAtS, summary.FalseAlarms), Is.EqualTo((65.0, 0)));
    }

    [Test]
    public void TheLossOfTheOnlyComputerExcusesTheManoeuvreButNotTheKeepOut()
    {
        (RunSummary summary, _) = Fly(Trio.Swap(), Inject(Fault("computerLoss", "A", 600)));

        Assert.That(summary.Manoeuvres.Single().AbortedAtS, Is.EqualTo(615));
        Assert.That(summary.Reasons, Has.Length.EqualTo(1).And.One.Contains("inside the keep-out"));
    }

    [Test]
    public void AnUplinkWaitsForALeaderThatCanHearIt()
    {
        (_, Recording recording) =
            Fly("durationS=120", Inject(Fault("linkLoss", "A", 100, 10)), """orders=[{"kind":"abort","atS":103}]""");

        Assert.That(recording.Times("commandAccepted").Single().TimeS, Is.EqualTo(110));
    }

    [TestCase("computers=single", null)]
    [TestCase(Each, null)]
    [TestCase(Each, 1e6)]
    public void OutagesAllocateNothingAndReplayExactly(string computers, double? realtimeFactor)
    {
        Scenario scenario = Trio.With(
            Trio.Nominal, Gnss, computers, "durationS=600", """orders=[{"kind":"abort","atS":250}]""",
            Inject(Fault("computerLoss", "A", 50, 400), Fault("linkLoss", "B", 200, 100)));
        using MemoryStream log = new();

        RunResult result =
            ClosedLoop.Run(scenario, new() { MeasureTiming = true, ReplayLog = log, RealtimeFactor = realtimeFactor });
        log.Position = 0;
        ReplayResult replay = Replayer.Replay(log);

        Assert.That(result.Timing?.AllocatedBytes, Is.Zero);
        Assert.That((replay.Ticks, replay.FirstDifference), Is.EqualTo((601L, (string?)null)));
    }

    [Test]
    public void ServeRefusesSeveralComputersByName() => Assert.That(
        () => new FlightServer(Trio.With(Each)), Throws.TypeOf<BadInputException>().With.Message.Contains("\"computers\""));
}
