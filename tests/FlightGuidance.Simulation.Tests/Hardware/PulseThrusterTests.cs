using CsCheck;
using FlightGuidance.Onboard.Actuation;
using FlightGuidance.Simulation.World.Faults;
using FlightGuidance.Simulation.World.Hardware;

namespace FlightGuidance.Simulation.Tests.Hardware;

internal sealed class PulseThrusterTests
{
    private static readonly AxisFault Sound = new(1, null);

    [TestCase(0.6, 0.35, 0.5, 0.3)]
    [TestCase(0.6, 0, 0.35, 0)]
    [TestCase(-5, 0, 1, -2)]
    [TestCase(0.039, 0, 1, 0)]
    [TestCase(double.NaN, 0, 1, 0)]
    public void FiresInFullInTheMiddleOfTheSecond(double commandN, double fromS, double toS, double expectedNs)
    {
        PulseThruster thruster = new(new(), 2);
        thruster.Command(0, commandN, false);

        Assert.That(thruster.Advance(fromS, toS, Sound).SignedNs, Is.EqualTo(expectedNs).Within(1e-12));
    }

    [Test]
    public void GivesWhatFlightCodeExpectsAndWhatWasAskedWithinAPulse() =>
        Gen.Select(Gen.Double[0, 2.5], Gen.OneOfConst(0, 0.02, 0.5, 2.5), Gen.Double[-0.3, 0.3].Array[30]).Sample(
            (delayS, pulseS, demandsNs) =>
            {
                PulseThruster thruster = new(new() { CommandDelayS = delayS, MinPulseS = pulseS }, 2);
                PulseDriver driver = new(new() { CommandDelayS = delayS, MinPulseS = pulseS }, 2);
                (double givenNs, double worst) = (0, 0);
                for (int tick = 0; tick < 45; tick++)
                {
                    double demandNs = demandsNs.ElementAtOrDefault(tick);
                    thruster.Command(tick, driver.Command(demandNs, demandNs), false);
                    AxisImpulse given = thruster.Advance(tick, tick + 1, Sound);
                    givenNs += given.SignedNs;
                    worst += Math.Abs(
                        given.SignedNs - driver.ExpectedN) + Math.Abs(given.MomentNs2 - driver.Expected.ImpulseMomentNs2);
                }

                return worst < 1e-9 && Math.Abs(givenNs - demandsNs.Sum()) < (2 * pulseS) + 1e-8;
            },
            seed: "0N0XIzNsQ0O2",
            threads: 1);
}
