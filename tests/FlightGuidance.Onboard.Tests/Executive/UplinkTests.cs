using FlightGuidance.Onboard.Guidance;
using static FlightGuidance.Onboard.FlightMode;
using static FlightGuidance.Onboard.FlightReason;

namespace FlightGuidance.Onboard.Tests.Executive;

internal sealed class UplinkTests
{
    private static readonly Uplink Swap = new(1) { Formation = Duo.Swapped, AtS = 1000, DurationS = 2000 };
    private static readonly Uplink CancelSwap = new(2, UplinkKind.Cancel) { Command = 1 };
    private static readonly Uplink Abort = new(3, UplinkKind.Abort);

    // Sent at 500 s, with a stored command from 5000 s to 6000 s.
    private static readonly (Uplink Uplink, FlightReason? Refusal)[] Answers =
    [
        (Swap, null),
        (Swap with { AtS = 0 }, null),
        (Swap with { AtS = 3000 }, null),
        (Swap with { AtS = 6000, DurationS = 5850, SlewStartS = 5000, SlewDurationS = 850 }, null),
        (CancelSwap with { Command = -1 }, null),
        (new(1, UplinkKind.InService), null),
        (new(1, (UplinkKind)99), UnknownKind),
        (Swap with { Id = -1 }, DuplicateId),
        (Swap with { Formation = -1 }, UnknownFormation),
        (Swap with { Formation = 4 }, UnknownFormation),
        (Swap with { Formation = Duo.Crowded }, SlotsInsideKeepOut),
        (Swap with { AtS = -1 }, InvalidTimes),
        (Swap with { AtS = double.NaN }, InvalidTimes),
        (Swap with { AtS = 1e300 }, InvalidTimes),
        (Swap with { DurationS = 0 }, InvalidTimes),
        (Swap with { DurationS = double.NaN }, InvalidTimes),
        (Swap with { SlewStartS = double.NaN }, InvalidTimes),
        (Swap with { SlewDurationS = -1 }, InvalidTimes),
        (Swap with { SlewStartS = 1500, SlewDurationS = 501 }, InvalidTimes),
        (Swap with { AtS = 6000, DurationS = 5900 }, TooLong),
        (Swap with { DurationS = double.PositiveInfinity }, TooLong),
        (Swap with { AtS = 100, DurationS = 400 }, TooLate),
        (Swap with { AtS = 499.2, DurationS = 0.5 }, TooLate),
        (Swap with { AtS = 3001 }, Overlap),
        (Swap with { AtS = 5999 }, Overlap),
        (Swap with { AtS = 4500 }, Overlap),
        (CancelSwap, UnknownCommand),
        (new(1, UplinkKind.OutOfService) { Satellite = 2 }, UnknownSatellite),
        (new(1, UplinkKind.InService) { Satellite = -1 }, UnknownSatellite),
    ];

    [Test]
    public void AnUplinkIsAnsweredAtOnceAndARefusedOneChangesNothing()
    {
        FlightConfiguration mission = Duo.Mission with { Commands = [new(5000, Duo.Wide, 1000)] };
        ExecutiveBench undisturbed = new(mission);
        undisturbed.RunTo(7000);
        foreach ((Uplink uplink, FlightReason? refusal) in Answers)
        {
            ExecutiveBench bench = new(mission);
            bench.RunTo(500);

            bench.Send(uplink);
            bench.RunTo(7000);

            FlightEventKind kind = refusal is null ? FlightEventKind.CommandAccepted : FlightEventKind.CommandRefused;
            FlightEvent answer = new(500, kind, refusal ?? Ordered, Hold, -1, 0) { CommandId = uplink.Id };
            Assert.That(bench.Events[1], Is.EqualTo(answer), $"{uplink}");
            if (refusal is not null)
            {
                Assert.That(bench.Events.Where(each => each != answer), Is.EqualTo(undisturbed.Events), $"{uplink}");
            }
        }
    }

    [Test]
    public void WhatTheMissionOrAFaultForbidsIsRefused()
    {
        ExecutiveBench unguided = new(Duo.Mission with { Guidance = new(10) { Enabled = false } });
        ExecutiveBench passive = new(Duo.Mission with { Satellites = [Duo.Craft with { MaxThrustN = 0 }, Duo.Craft] });
        ExecutiveBench roomy = new(Duo.Mission with { Guidance = new(10) { LongestCommandS = 9000 } });
        ExecutiveBench failed = new(Duo.Mission);
        failed.Set(0, Duo.Dead);

        Assert.Multiple(() =>
        {
            Assert.That(unguided.Send(Abort), Is.EqualTo(GuidanceOff));
            Assert.That(passive.Send(new(1, UplinkKind.OutOfService)), Is.EqualTo(NoThrusters));
            Assert.That(roomy.Send(Swap with { DurationS = 9001 }), Is.EqualTo(TooLong));
            Assert.That(roomy.Send(Swap with { DurationS = 9000 }), Is.Null);
            Assert.That(failed.Send(new(1, UplinkKind.InService)), Is.EqualTo(FaultStands));
            Assert.That(failed.Send(Swap with { AtS = 0 }), Is.EqualTo(SatelliteOutOfService));
            Assert.That(failed.Send(Swap), Is.Null, "The satellite may be back by then");
            Assert.That(new[] { failed.Send(Abort), failed.Send(Abort) }, Is.EqualTo(new FlightReason?[] { null, DuplicateId }));
        });
    }

    [Test]
    public void CommandsThatMeetButForRoundingDoNotOverlap()
    {
        ExecutiveBench bench = new(Duo.Mission);

        bench.Send(Swap with { AtS = 1.1, DurationS = 2.2 });
        bench.Send(Swap with { Id = 2, AtS = 3.3 });
        bench.RunTo(2100);

        Assert.That(bench.Done(1).Concat(bench.Done(2)), Is.EqualTo(new[] { (3L, Arrived), (2003L, Arrived) }));
    }

    [Test]
    public void TheQueueHolds32UplinksWhateverWasStoredAndFliesThemInTimeOrder([Values(0, 5)] int stored)
    {
        ExecutiveBench bench = new(Duo.Mission with
        {
            Commands = [.. Enumerable.Range(0, stored).Select(index => new ManoeuvreCommand(10 * index, Duo.Line, 10))],
        });
        bench.RunTo(100);
        FlightReason? Send(int id) => bench.Send(Swap with { Id = id, AtS = 5000 - (100 * id), DurationS = 100 });

        Assert.That(Enumerable.Range(1, 32).Select(Send).ToArray(), Has.All.Null);
        Assert.That(Send(33), Is.EqualTo(QueueFull));
        Assert.That(new[] { bench.Send(CancelSwap with { Id = 99 }), Send(33) }, Has.All.Null);
        bench.RunTo(5100);
        Assert.That(
            Enumerable.Range(2, 32).SelectMany(id => bench.Done(id)),
            Is.EqualTo(Enumerable.Range(2, 32).Select(id => (5100L - (100 * id), Arrived))));
    }

    // Before its search, during its search, and under way.
    [TestCase(100, new[] { Hold })]
    [TestCase(990, new[] { Hold })]
    [TestCase(1510, new[] { Hold, Manoeuvre, Drift, Manoeuvre, Hold })]
    public void ACancelledCommandEndsInTheFormationThatItLeft(long atS, FlightMode[] modes)
    {
        ExecutiveBench bench = new(Duo.Mission);
        bench.Send(Swap);
        bench.RunTo(atS);

        bench.Send(CancelSwap);
        bench.RunTo(9000);

        Assert.Multiple(() =>
        {
            Assert.That(bench.Done(1).Concat(bench.Done(2)), Is.EqualTo(new[] { (atS, Cancelled), (atS, Ordered) }));
            Assert.That(bench.Modes, Is.EqualTo(modes));
            Assert.That(bench.Begun.Skip(1).Select(leg => leg.Manoeuvre.Formation), Has.All.EqualTo(Duo.Line));
        });
    }

    // The slew is from 1500 s to 2100 s, and the search for a transfer has three cycles.
    [TestCase(1200, 1300)]
    [TestCase(1700, 2175)]
    public void TheReturnAfterACancelWaitsOnlyForASlewThatHasBegun(long atS, double returnS)
    {
        ExecutiveBench bench = new(Duo.Mission);
        bench.Send(Swap with { SlewStartS = 500, SlewDurationS = 600 });
        bench.RunTo(atS);

        bench.Send(CancelSwap);
        bench.RunTo(2500);

        Assert.That(bench.Begun.Single(leg => leg.Kind == LegKind.Transfer).Manoeuvre.AtS, Is.EqualTo(returnS));
    }

    [Test]
    public void AnAbortDropsEveryCommandAndLastsThroughARecoveryUntilTheNextOne()
    {
        ExecutiveBench bench = new(Duo.Mission with
        {
            Commands = [new(4000, Duo.Line, 1000)],
            FaultManagement = new() { SafeFormation = Duo.Wide },
        });
        bench.Send(Swap);
        bench.RunTo(1510);

        bench.Send(Abort);
        bench.RunTo(9000);
        bench.Set(0, Duo.Dead);
        bench.RunTo(9100);
        bench.Set(0, Duo.Sound);
        bench.RunTo(20000);
        bench.Send(Swap with { Id = 4, AtS = 20000 });
        bench.RunTo(23000);

        Assert.Multiple(() =>
        {
            Assert.That(bench.Done(1).Concat(bench.Done(3)), Is.EqualTo(new[] { (1510L, AbortOrdered), (1525L, Clear) }));
            Assert.That(
                bench.Modes, Is.EqualTo(new[] { Hold, Manoeuvre, Escape, Safe, Escape, Escape, Safe, Manoeuvre, Hold }));
            Assert.That(
                bench.Begun.Where(leg => leg.Kind != LegKind.Guard).Select(leg => leg.Manoeuvre.Formation),
                Is.EqualTo(new[] { Duo.Swapped, Duo.Wide, Duo.Wide, Duo.Swapped }));
        });
    }

    [Test]
    public void WhateverHappensEachAcceptedUplinkIsDoneExactlyOnce()
    {
        HashSet<FlightReason> endings = [];
        for (int seed = 0; seed < 150; seed++)
        {
            Random random = new(seed);
            ExecutiveBench bench = new(Duo.Mission with
            {
                Commands = [new(2000, Duo.Wide, 1000)],
                FaultManagement = new() { SafeFormation = seed % 2 == 0 ? Duo.Wide : null, RecoveryWaitS = 3500 },
            })
            {
                Rejects = kind => kind != LegKind.Guard && random.Next(6) == 0,
            };
            for (int step = 0; step < 50; step++)
            {
                bench.Send(RandomUplinks.Draw(random, bench.Tick, longestS: 1500));
                bench.Set(1, random.Next(8) == 0 ? Duo.Dead : Duo.Sound);
                bench.IsClear = random.Next(4) > 0;
                bench.RunTo(bench.Tick + (random.Next(3) == 0 ? 0 : random.Next(600)));
            }

            bench.IsClear = true;
            bench.RunTo(bench.Tick + 5000);

            Assert.That(RandomUplinks.WronglyAnswered(bench.Events), Is.Empty, $"Seed {seed}");
            endings.UnionWith(bench.Events.Where(each => each.Kind == FlightEventKind.CommandDone).Select(each => each.Reason));
        }

        Assert.That(
            endings,
            Is.EquivalentTo(
                new[] { Arrived, Ordered, Cancelled, AbortOrdered, SatelliteOutOfService, BudgetSpent, Clear, Commanded }));
    }
}
