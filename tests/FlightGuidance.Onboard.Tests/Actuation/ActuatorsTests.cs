using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard.Actuation;
using FlightGuidance.Onboard.Health;
using FlightGuidance.Onboard.Model;
using FlightGuidance.Onboard.Navigation;

namespace FlightGuidance.Onboard.Tests.Actuation;

internal sealed class ActuatorsTests
{
    private static readonly AttitudeTurn Upright = AttitudeTurn.None(Attitude.ColdSkyPointing);
    private static readonly ThrustDemand Flat = new(new(0, 0, 1e9), new(0, 0, 1e9));

    [Test]
    public void TheCommandIsMassTimesAccelerationOnTheBodyAxesAndMakesUpForAWeakThruster()
    {
        Actuators actuators = new(Duo.Mission);
        Vector3D demandMps2 = new(1e-5, 2e-5, 3e-5);
        SatelliteEstimate weakY = Duo.At(default) with { Thrusters = new(default, new(0, -0.5, 0), default) };

        ThrustCommand command =
            actuators.Command(0, 0, new(demandMps2, demandMps2), AttitudeTurn.None(Attitude.EarthPointing), Duo.Sound, weakY);

        Assert.Multiple(() =>
        {
            Assert.That((command.ThrustBodyN - new Vector3D(-1e-3, 4e-3, -3e-3)).Length, Is.LessThan(1e-15));
            Assert.That(
                (actuators.Status(0, Duo.Sound, weakY).AuthorityMps2 - new Vector3D(2e-4, 1e-4, 2e-4)).Length,
                Is.LessThan(1e-10));
            Assert.That(actuators.Status(0, Duo.Dead, weakY).AuthorityMps2, Is.EqualTo(default(Vector3D)));
        });
    }

    [Test]
    public void TheMassFollowsTheRocketEquation()
    {
        const double ExhaustMps = 60 * 9.80665;
        Actuators actuators =
            new(Duo.Mission with { Satellites = [new(100, 10, BodyAxes.All) { SpecificImpulseS = 60 }, Duo.Craft] });
        Vector3D demandMps2 = new(0, 0.03, -0.02);

        for (int tick = 0; tick < 4000; tick++)
        {
            actuators.Command(0, tick, new(demandMps2, demandMps2), Upright, Duo.Sound, default);
        }

        double massKg = 10 / actuators.Status(0, Duo.Sound, default).AuthorityMps2.Y;
        Assert.That(massKg, Is.EqualTo(100 * Math.Exp(-0.05 * 4000 / ExhaustMps)).Within(0.01).Percent);
    }

    // Commands that were sent before the power was cut arrive afterwards, and must find it still cut.
    [Test]
    public void AfterAnyShutOffTheExpectedThrustIsWhatADelayedThrusterGives(
        [Values(0, 0.4, 1, 2.5, 5, 60)] double delayS, [Values("window", "turn", "silence")] string cause)
    {
        foreach (int closedS in new[] { 1, 2, 7 })
        {
            Actuators actuators = new(Duo.Mission with
            {
                Thrusters = new() { CommandDelayS = delayS },
                NoThrustWindows = cause == "window" ? [new(100, 100 + closedS)] : [],
            });
            AttitudeTurn turn = cause == "turn" ? new(Upright.From, Attitude.EarthPointing, 100, 100 + closedS) : Upright;
            List<double> commandsN = [];
            double SentN(int tick) => tick < 0 ? 0 : commandsN[tick];
            for (int tick = 0; tick < 300; tick++)
            {
                bool isClosed = tick >= 100 && tick < 100 + closedS;
                Capability capability = Duo.Sound with { PoweredAxes = isClosed && cause == "silence" ? default : BodyAxes.All };
                ThrustCommand command = actuators.Command(0, tick, Flat, turn, capability, default);
                commandsN.Add(command.ThrustBodyN.Z);
                bool isCut = command.ShutOffAxes.HasFlag(BodyAxes.Z);
                double arrivingN = double.Lerp(SentN(tick - (int)delayS), SentN(tick - (int)delayS - 1), delayS % 1);
                double expectedN = Duo.MassKg * actuators.Expected[0].BodyMps2.Z;

                Assert.That(expectedN, Is.EqualTo(isCut ? 0 : arrivingN).Within(1e-7), $"{closedS}, {tick}");
                Assert.That(isCut, Is.EqualTo(tick >= 100 && tick < 100 + Math.Max(closedS, delayS)), $"{closedS}, {tick}");
            }
        }
    }

    [Test]
    public void ATestFiringMovesTheSatelliteAndLeavesNoVelocity()
    {
        const int PhaseS = 20;
        Actuators actuators = new(Duo.Mission);
        (double positionM, double velocityMps) = (0, 0);

        for (int tick = 0; tick < TestProgress.Phases * PhaseS; tick++)
        {
            Capability tested = Duo.Dead with { PoweredAxes = BodyAxes.Y, Test = new(1, tick, PhaseS) };
            Assert.That(actuators.Status(0, tested, default).OwedRtnMps.Y, Is.EqualTo(-velocityMps).Within(1e-8));
            double accelerationMps2 = actuators.Command(0, tick, Flat, Upright, tested, default).ThrustBodyN.Y / Duo.MassKg;
            (positionM, velocityMps) = (positionM + velocityMps + (accelerationMps2 / 2), velocityMps + accelerationMps2);
        }

        Assert.That(
            new[] { positionM, velocityMps }, Is.EqualTo(new[] { Duo.ThrustN / Duo.MassKg * PhaseS * PhaseS, 0 }).Within(1e-12));
    }
}
