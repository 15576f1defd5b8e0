using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Avionics.Timing;
using FlightGuidance.Simulation.Loop.Monitors;
using FlightGuidance.Simulation.Studies;
using static FlightGuidance.Onboard.FlightMode;

namespace FlightGuidance.Onboard.Tests.Flights;

[Parallelizable(ParallelScope.Children)]
internal sealed class UplinkFlightTests
{
    private const string Quick = "guidance.searchStarts=4";

    [Test]
    public void ASwapUplinkedTenMinutesAheadCostsWithinTwoPercentOfAStoredOne()
    {
        string[] swap = ["commands[0].atS=1000", "durationS=5500"];

        ManoeuvreSummary stored = Flight.Of(Flight.Swap, swap).Summary.Manoeuvres[0];
        ManoeuvreSummary uplinked = Flight.Of(Flight.Swap, [.. swap, "commands[0].uplinkAtS=400"]).Summary.Manoeuvres[0];

        Assert.Multiple(() =>
        {
            Assert.That(uplinked.DeltaVMps, Is.EqualTo(stored.DeltaVMps).Within(2).Percent);
            Assert.That(uplinked.PositionErrorM, Is.LessThan(0.05));
        });
    }

    [TestCase(Flight.Swap, 10, "guidance.stepS=25")]
    [TestCase("epm-to-cspm-12m", 12, "formations.epm.afterArrival=drift")]
    public void ASwapThatIsDueAtOnceIsFlownSafely(string scenario, double keepOutM, string change)
    {
        RunSummary summary =
            Flight.Of(scenario, Quick, change, "commands[0].atS=110", "commands[0].uplinkAtS=110", "durationS=4610").Summary;

        Assert.Multiple(() =>
        {
            Assert.That(summary.MinDistanceM, Is.GreaterThan(keepOutM));
            Assert.That(summary.Manoeuvres[0].PositionErrorM, Is.LessThan(0.05));
        });
    }

    // Memory and usable thrust were sized with no command in sight.
    [TestCase(0)]
    [TestCase(300)]
    public void AHastyCommandGetsTheThrustThatItNeedsFromStrongSlowThrusters(int leadS)
    {
        IEnumerable<string> strong = Enumerable.Range(0, 3)
            .SelectMany(index => new[] { $"satellites[{index}].maxThrustN=2", $"satellites[{index}].thrustAxes=RTN" });
        string[] hasty =
        [
            .. strong, Quick, "errors.thrusters.slewRateNps=0.02", "commands[0].atS=310", "commands[0].durationS=800",
            "durationS=1200",
        ];

        RunSummary stored = Flight.Of(Flight.Swap, hasty).Summary;
        RunSummary uplinked = Flight.Of(Flight.Swap, [.. hasty, $"commands[0].uplinkAtS={310 - leadS}"]).Summary;

        Assert.Multiple(() =>
        {
            Assert.That(
                uplinked.Manoeuvres[0].PositionErrorM, Is.LessThan(stored.Manoeuvres[0].PositionErrorM!.Value + 0.05));
            Assert.That(uplinked.MinDistanceM, Is.GreaterThan(10));
            Assert.That(uplinked.FalseAlarms, Is.Zero);
        });
    }

    [TestCase("""{"kind":"cancel","command":0,"atS":1510}""", new[] { Drift, Manoeuvre, Hold })]
    [TestCase("""{"kind":"abort","atS":1510}""", new[] { Escape, Safe })]
    [TestCase(
        """{"kind":"outOfService","satellite":"B","atS":1510},{"kind":"inService","satellite":"B","atS":1800}""",
        new[] { Escape, Manoeuvre, Hold })]
    public void AnOrderInTheMiddleOfASwapKeepsTheKeepOut(string orders, FlightMode[] modes)
    {
        Flight flight = Flight.Of(Flight.Swap, Quick, "guidance.stepS=50", $"orders=[{orders}]", "durationS=8200");

        Assert.Multiple(() =>
        {
            Assert.That(flight.Summary.Reasons, Is.Empty);
            Assert.That(flight.Summary.Manoeuvres[0].AbortedAtS, Is.EqualTo(1510));
            Assert.That(flight.Summary.MinDistanceM, Is.GreaterThan(10));
            Assert.That(flight.Modes.Skip(2), Is.EqualTo(modes));
            Assert.That(flight.Events.Count(entry => entry.Kind == "commandDone"), Is.EqualTo(orders.Count(each => each == '{')));
            if (modes[^1] == Hold)
            {
                Assert.That(flight.Last[1].Relative.PositionM.Y, Is.EqualTo(6.5).Within(0.05), "B is where it began");
            }
        });
    }

    [Test]
    public void ARunWithEveryKindOfUplinkReplaysBitForBit()
    {
        using MemoryStream log = new();
        RunSummary summary = ClosedLoop.Run(
            Flight.Load(
                Flight.Swap,
                "guidance.searchStarts=1",
                "guidance.stepS=100",
                "durationS=800",
                """commands=[{"formation":"cspm","atS":20.5,"uplinkAtS":10,"slewStartS":100,"slewDurationS":100}]""",
                """
                orders=[{"kind":"cancel","command":0,"atS":410},{"kind":"outOfService","satellite":"C","atS":510},
                        {"kind":"inService","satellite":"C","atS":610},{"kind":"abort","atS":610}]
                """),
            new() { ReplayLog = log }).Summary;
        log.Position = 0;

        ReplayResult replayed = Replayer.Replay(log);

        Assert.Multiple(() =>
        {
            Assert.That(summary.FinalMode, Is.AnyOf(Escape, Safe));
            Assert.That((replayed.Ticks, replayed.FirstDifference), Is.EqualTo((801L, (string?)null)));
        });
    }

    [Test]
    public void FullFramesOfAnyUplinksAllocateNothingAndLoseNoAnswer([Range(0, 3)] int seed)
    {
        Random random = new(seed);
        FlightComputer computer = new(Duo.Mission with
        {
            Guidance = new(10) { SearchStarts = 1, StepS = seed == 0 ? 3 : 50, PivotsPerCycle = 100 },
            FaultManagement = new() { Enabled = false },
        });
        SatelliteReading[] readings = new SatelliteReading[2];
        Uplink[] uplinks = new Uplink[Uplink.MostPerTick];
        CommandFrame commands = new(new ThrustCommand[2]);
        List<FlightEvent> events = [];
        (long allocated, int sent) = (0, 0);
        RuntimeCastCache.Grow();

        for (int tick = 0; tick <= 600; tick++)
        {
            int count = tick % 200 == 0 ? uplinks.Length : random.Next(15) == 0 ? 1 : 0;
            for (int place = 0; place < count; place++)
            {
                uplinks[place] = tick == 600
                    ? new(100 + place, UplinkKind.Abort)
                    : RandomUplinks.Draw(random, tick, random.Next(2) == 0 ? 100 : 6000);
            }

            long before = GC.GetAllocatedBytesForCurrentThread();
            computer.Step(new(tick, readings) { Uplinks = uplinks.AsMemory(0, count) }, ref commands);
            (allocated, sent) = (allocated + GC.GetAllocatedBytesForCurrentThread() - before, sent + count);
            while (computer.TryTakeEvent(out FlightEvent raised))
            {
                events.Add(raised);
            }
        }

        Assert.Multiple(() =>
        {
            Assert.That(allocated, Is.Zero);
            Assert.That(
                events.Count(each => each.Kind is FlightEventKind.CommandAccepted or FlightEventKind.CommandRefused),
                Is.EqualTo(sent));
            Assert.That(RandomUplinks.WronglyAnswered(events), Is.SubsetOf(new[] { 355L }), "Only the last abort may be open");
        });
    }
}
