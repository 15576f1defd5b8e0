using CsCheck;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Faults;
using FlightGuidance.Simulation.World.Hardware;

namespace FlightGuidance.Simulation.Tests.Hardware;

internal sealed class ThrottledThrusterTests
{
    private const double MaxThrustN = 0.025;

    [TestCase(1, 2083 * 12e-6)]
    [TestCase(-0.010001, -833 * 12e-6)]
    [TestCase(0.0009, 0)]
    [TestCase(double.NaN, 0)]
    public void ClipsAndQuantisesTheCommand(double commandN, double expectedN) => Assert.That(
        Impulses(new() { MinThrustN = 1e-3, ResolutionN = 12e-6 }, [commandN]), Is.EqualTo(new[] { expectedN }).Within(1e-15));

    [Test]
    public void DelaysByAFractionOfASecondToo() => Assert.That(
        Impulses(new() { CommandDelayS = 1.25 }, [0.02, 0, 0, 0]), Is.EqualTo(new[] { 0, 0.015, 0.005, 0 }).Within(1e-15));

    [Test]
    public void RampsAtTheSlewRate() => Assert.That(
        Impulses(new() { SlewRateNps = 0.004 }, [0.006, 0.006, 0.006, 0, 0, 0]),
        Is.EqualTo(new[] { 0.002, 0.0055, 0.006, 0.004, 0.0005, 0 }).Within(1e-15));

    [Test]
    public void StaysLitForTheLeastOnTime() => Assert.That(
        Impulses(new() { MinOnTimeS = 2.5 }, [0.01, 0, -0.02, 0, 0, 0]),
        Is.EqualTo(new[] { 0.01, 0.01, -0.005, -0.02, -0.02, 0 }).Within(1e-15));

    [Test]
    public void BurnsOnBothSidesOfAReversal()
    {
        ThrottledThruster thruster = new(new() { SlewRateNps = 0.02 }, MaxThrustN);
        thruster.Command(0, 0.01, shutOff: false);
        thruster.Advance(0, 1, AxisFault.Healthy);
        thruster.Command(1, -0.01, shutOff: false);

        AxisImpulse reversal = thruster.Advance(1, 2, AxisFault.Healthy);

        Assert.That(
            new[] { reversal.SignedNs, reversal.MagnitudeNs, reversal.MomentNs2 },
            Is.EqualTo(new[] { 0, 0.005, -0.02 / 12 }).Within(1e-15));
    }

    [TestCase(0.0, null, false, 0)]
    [TestCase(0.4, null, false, 0.004)]
    [TestCase(1.0, -0.5, false, -0.0125)]
    [TestCase(1.0, -0.5, true, 0)]
    public void ObeysFaultsAndTheShutOffAtOnce(double factor, double? stuckLevel, bool shutOff, double expectedNs)
    {
        ThrottledThruster thruster = new(new() { CommandDelayS = 1 }, MaxThrustN);
        thruster.Command(0, 0.01, shutOff: false);
        thruster.Advance(0, 1, AxisFault.Healthy);
        thruster.Command(1, 0.01, shutOff);

        Assert.That(thruster.Advance(1, 2, new(factor, stuckLevel)).SignedNs, Is.EqualTo(expectedNs).Within(1e-15));
    }

    [Test]
    public void TheImpulseIsTheSameAtAnyIntegrationStep() =>
        Gen.Select(
            Gen.Double[-0.03, 0.03].Array[30], Gen.Double[0, 3], Gen.Double[0, 4], Gen.Double[1e-3, 0.05], Gen.Int[2, 9]).Sample(
            (commandsN, delayS, onTimeS, slewNps, stepsPerTick) =>
            {
                ThrusterErrorSpec limits =
                    new() { MinThrustN = 0.005, CommandDelayS = delayS, MinOnTimeS = onTimeS, SlewRateNps = slewNps };
                Assert.That(Impulses(limits, commandsN, stepsPerTick), Is.EqualTo(Impulses(limits, commandsN)).Within(1e-14));
            },
            seed: "0000000000001",
            threads: 1);

    private static double[] Impulses(ThrusterErrorSpec limits, double[] commandsN, int stepsPerTick = 1)
    {
        ThrottledThruster thruster = new(limits, MaxThrustN);
        return [.. commandsN.Select((commandN, tick) =>
        {
            thruster.Command(tick, commandN, shutOff: false);
            return Enumerable.Range(0, stepsPerTick).Sum(step =>
                thruster.Advance(
                    tick + ((double)step / stepsPerTick), tick + ((step + 1.0) / stepsPerTick), AxisFault.Healthy).SignedNs);
        })];
    }
}
