using FlightGuidance.Onboard.Guidance;
using static FlightGuidance.Onboard.FlightMode;

namespace FlightGuidance.Onboard.Tests.Executive;

internal sealed class FlightExecutiveTests
{
    [Test]
    public void AStoredCommandIsFlownOverItsWholeSecondsAndIsNotAnswered()
    {
        ExecutiveBench bench = new(Duo.Mission with { Commands = [new(1010.5, Duo.Swapped, 2000)] });

        bench.RunTo(4000);

        Assert.That(
            bench.Events.Select(each => $"{each.Tick} {each.Kind} {each.Mode}"),
            Is.EqualTo(new[]
            {
                "0 ModeChanged Hold", "1011 ModeChanged Manoeuvre", "1011 CommandStarted Manoeuvre", "3010 ModeChanged Hold",
                "3010 CommandCompleted Hold",
            }));
    }

    [Test]
    public void AFailureLeadsToSafetyAfterHalfAnOrbitAndToTheBackupAfterTheWait()
    {
        ExecutiveBench bench = new(Duo.Mission with { FaultManagement = new() { SafeFormation = Duo.Wide } });
        bench.RunTo(1000);

        bench.Set(0, Duo.Dead);
        bench.RunTo(25000);

        Assert.Multiple(() =>
        {
            Assert.That(bench.Modes, Is.EqualTo(new[] { Hold, Escape, Safe, Backup }));
            Assert.That((bench.Events[1].Reason, bench.Events[1].Satellite), Is.EqualTo((FlightReason.ThrustLoss, 0)));
            Assert.That(bench.Events[2].Tick - 1000 - (Duo.PeriodS / 2), Is.InRange(0, 25));
            Assert.That(bench.Events[3].Tick - 1000 - 12000, Is.InRange(0, 100));
            Assert.That(Transfers(bench), Is.EqualTo(new[] { (LegKind.Transfer, Duo.Wide), (LegKind.Backup, Duo.Line) }));
        });
    }

    [Test]
    public void AnEscapeThatIsNotClearGoesOn()
    {
        ExecutiveBench bench = new(Duo.Mission) { IsClear = false };

        bench.Set(0, Duo.Dead);
        bench.RunTo(25000);

        Assert.That(bench.Modes, Is.EqualTo(new[] { Hold, Escape }));
    }

    [Test]
    public void AfterARecoveryAllReturnToTheLastFormationReached()
    {
        ExecutiveBench bench = new(Duo.Mission with { Commands = [new(0, Duo.Swapped, 500)] });
        bench.RunTo(1000);
        bench.Set(1, Duo.Dead);
        bench.RunTo(2000);

        bench.Set(1, Duo.Sound);
        bench.RunTo(9000);

        Assert.Multiple(() =>
        {
            Assert.That(bench.Modes, Is.EqualTo(new[] { Hold, Manoeuvre, Hold, Escape, Manoeuvre, Hold }));
            Assert.That(Transfers(bench).Last(), Is.EqualTo((LegKind.Transfer, Duo.Swapped)));
        });
    }

    [Test]
    public void EachTryAtATransferHasHalfAsLongAgain()
    {
        ExecutiveBench bench = new(Duo.Mission) { Rejects = kind => kind == LegKind.Transfer };

        bench.Upset(new(FlightReason.OffStation));
        bench.RunTo(1400);

        Assert.Multiple(() =>
        {
            Assert.That(
                bench.Rejected.Select(leg => leg.Manoeuvre.DurationS / Duo.PeriodS),
                Is.EqualTo(new[] { 1, 1.5, 2.25, 3.375 }).Within(25 / Duo.PeriodS));
            Assert.That(bench.Modes, Is.EqualTo(new[] { Hold, Drift }));
        });
    }

    // The gaps are shorter than a cycle, shorter than a command's search, and longer than a guard leg.
    [Test]
    public void BetweenCommandsADriftIsGuardedAtEveryMoment([Values(10, 700, 9000)] int gapS)
    {
        Formation drifting = Duo.Mission.Formations[Duo.Swapped] with { AfterArrival = AfterArrival.Drift };
        ExecutiveBench bench = new(Duo.Mission with
        {
            Formations = Duo.Mission.Formations.SetItem(Duo.Swapped, drifting),
            Commands = [new(0, Duo.Swapped, 1000), new(1000 + gapS, Duo.Line, 1000)],
        });

        bench.RunTo(1100 + gapS);

        Assert.Multiple(() =>
        {
            Assert.That((bench.Begun[1].Kind, bench.Begun[1].Manoeuvre.AtS), Is.EqualTo((LegKind.Guard, 1000.0)));
            Assert.That(
                bench.Begun.Zip(bench.Begun.Skip(1), (leg, next) => leg.Manoeuvre.EndS - next.Manoeuvre.AtS).Skip(1),
                Has.All.GreaterThan(0.4 * Duo.PeriodS),
                "What is left of a guard leg when the next leg takes over");
            Assert.That((bench.Begun[^1].Kind, bench.Mode), Is.EqualTo((LegKind.Command, Manoeuvre)));
        });
    }

    private static IEnumerable<(LegKind Kind, int Formation)> Transfers(ExecutiveBench bench) =>
        bench.Begun.Where(leg => leg.Kind != LegKind.Guard).Select(leg => (leg.Kind, leg.Manoeuvre.Formation));
}
