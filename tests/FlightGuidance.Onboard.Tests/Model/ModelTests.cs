using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard.Model;

namespace FlightGuidance.Onboard.Tests.Model;

internal sealed class ModelTests
{
    [TestCase(10, 20, 10, 30)]
    [TestCase(1.1, 2.2, 2, 3)]
    [TestCase(1.1, 0.1, 2, 3)]
    [TestCase(3.0000000000000004, 1.999999999999998, 3, 5)]
    public void AManoeuvreIsFlownOverItsWholeSecondsAndAtLeastOne(double atS, double durationS, long startTick, long endTick)
    {
        Manoeuvre manoeuvre = new(atS, 0, durationS, 0, 0);

        Assert.That((manoeuvre.StartTick, manoeuvre.EndTick), Is.EqualTo((startTick, endTick)));
    }

    [Test]
    public void ManoeuvresInTenthsOfASecondOverlapExactlyWhenTheirTenthsDo()
    {
        (int At, int Length)[] tenths =
            [.. from at in Enumerable.Range(0, 40) from length in Enumerable.Range(1, 25) select (at, length)];
        static Manoeuvre Of((int At, int Length) span) => new(span.At / 10.0, 0, span.Length / 10.0, 0, 0);

        Assert.That(
            from one in tenths
            from other in tenths
            where Of(one).Overlaps(Of(other)) != (one.At < other.At + other.Length && other.At < one.At + one.Length)
            select (one, other),
            Is.Empty);
    }

    [Test]
    public void AFullLogKeepsTheNewestEventsInOrder()
    {
        EventLog log = new(3);
        for (int tick = 0; tick < 5; tick++)
        {
            new EventWriter(log, tick, FlightMode.Hold).Raise(FlightEventKind.PlanKept, FlightReason.BudgetSpent);
        }

        Assert.That(
            Enumerable.Range(0, 4).Select(_ => log.TryTake(out FlightEvent taken) ? taken.Tick : -1).ToArray(),
            Is.EqualTo(new[] { 2, 3, 4, -1 }));
    }

    [Test]
    public void ATurnIsWidenedToWholeStepsAndClosesOnlyTheAxesThatTurn()
    {
        AttitudeTurn turn =
            AttitudeTurn.Of(new(1000, 0, 900, 30, 50), Attitude.EarthPointing, Attitude.ColdSkyPointing, 1000, 25);
        ThrustBlackouts windows = new(Duo.Mission);

        Assert.Multiple(() =>
        {
            Assert.That((turn.StartS, turn.EndS), Is.EqualTo((1025.0, 1100.0)));
            Assert.That((turn.AttitudeAt(1099), turn.AttitudeAt(1100)), Is.EqualTo((turn.From, turn.To)));
            Assert.That(
                Enumerable.Range(0, 3).Select(axis => windows.BlockedFraction(0, axis, 1000, 1100, turn)),
                Is.EqualTo(new[] { 0.75, 0, 0.75 }));
        });
    }

    [Test]
    public void AWindowClosesOnlyItsOwnThrusters()
    {
        ThrustBlackouts windows = new(Duo.Mission with
        {
            Satellites = [Duo.Craft with { ThrustAxes = BodyAxes.Y }, Duo.Craft],
            NoThrustWindows = [new(10, 30, BodyAxes.Y, 1), new(0, 500, BodyAxes.X, 0)],
        });

        Assert.Multiple(() =>
        {
            Assert.That(windows.BlockedFraction(1, 1, 20, 60, default), Is.EqualTo(0.25));
            Assert.That(windows.BlockedFraction(0, 1, 20, 60, default) + windows.BlockedFraction(1, 2, 20, 60, default), Is.Zero);
            Assert.That(windows.MostBlockedFraction(0, 100), Is.EqualTo(0.2));
            Assert.That(new[] { windows.LastEndS(0, 100), windows.LastEndS(30, 100) }, Is.EqualTo(new double?[] { 30, null }));
        });
    }

    [Test]
    public void TheScaleOfAMissionHasKeplersPeriod() =>
        Assert.That(new MissionScale(Duo.Mission).PeriodS, Is.EqualTo(5828.5).Within(0.1));

    [Test]
    public void ASlowThrottleIsUsedInPartButEnoughToCrossTheFormationInTime([Values(1000, 1500)] double durationS)
    {
        FlightConfiguration prompt = Duo.Mission with { Satellites = [Duo.Craft with { MaxThrustN = 50 }, Duo.Craft] };
        FlightConfiguration slow = prompt with { Thrusters = new() { SlewRateNps = 1e-3 } };

        // Speeding up for half the time and braking for the rest covers a T² / 4. The longest move is from -40 m to 15 m.
        double leastN = Duo.MassKg * 4 * 55 / (durationS * durationS);

        Assert.Multiple(() =>
        {
            Assert.That(UsableThrust.OfN(prompt, 0), Is.EqualTo(50));
            Assert.That(UsableThrust.OfN(slow, 0), Is.AtMost(60 * 1e-3));
            Assert.That(UsableThrust.OfN(slow, 0, 300), Is.AtMost(300 * 1e-3 / 4), "more could not be reached and undone twice");
            Assert.That(UsableThrust.OfN(slow, 0, durationS), Is.InRange(leastN, 5 * leastN));
            Assert.That(
                UsableThrust.OfN(slow with { Commands = [new(0, Duo.Swapped, durationS)] }, 0),
                Is.EqualTo(UsableThrust.OfN(slow, 0, durationS)));
        });
    }

    [Test]
    public void APassiveSatelliteBecomesTheOriginOfEverySlot()
    {
        FlightConfiguration anchored =
            (Duo.Mission with { Satellites = [Duo.Craft, Duo.Craft with { MaxThrustN = 0 }] }).Anchored();

        Assert.Multiple(() =>
        {
            Assert.That(
                anchored.Formations[Duo.Wide].Slots.Select(slot => slot.State.PositionM),
                Is.EqualTo(new Vector3D[] { new(0, 80, 0), default }));
            Assert.That((anchored.ReferenceOrbit.PositionM - new Vector3D(Duo.RadiusM, 0, -15)).Length, Is.LessThan(1e-3));
            Assert.That(Duo.Mission.Anchored(), Is.SameAs(Duo.Mission));
        });
    }
}
