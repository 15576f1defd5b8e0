using CsCheck;
using FlightGuidance.Onboard.Actuation;

namespace FlightGuidance.Onboard.Tests.Actuation;

internal sealed class ThrusterDriverTests
{
    private const double MostN = 0.025;

    private static readonly ThrusterSettings T5 = new()
    {
        MinThrustN = 1e-3,
        ResolutionN = 12e-6,
        SlewRateNps = 2.5e-3,
        CommandDelayS = 1.5,
        MinOnTimeS = 3,
    };

    [Test]
    public void AnySteadyDemandIsMetOnAverageByCommandsThatAThrusterCanFollow() =>
        Gen.OneOf(Gen.Double[-0.024, 0.024], Gen.Double[-1e-3, 1e-3]).Sample(
            demandN =>
            {
                const int DurationS = 2000;
                ThrusterDriver driver = new(T5, MostN);
                double[] commandsN = new double[DurationS];
                for (int tick = 0; tick < DurationS; tick++)
                {
                    commandsN[tick] = driver.Command(demandN, demandN * driver.LookAheadS);
                }

                int[] pulsesS = [.. string.Concat(commandsN.Select(command => command == 0 ? ' ' : 'x'))
                    .Split(' ').SkipLast(1).Select(pulse => pulse.Length).Where(length => length > 0)];
                Assert.Multiple(() =>
                {
                    // What is in the pipeline at the end is the only difference.
                    Assert.That(commandsN.Sum(), Is.EqualTo(demandN * DurationS).Within((10 * Math.Abs(demandN)) + 0.01));
                    Assert.That(commandsN.Select(Math.Abs), Has.All.Zero.Or.InRange(T5.MinThrustN, MostN));
                    Assert.That(commandsN.Select(command => command * demandN), Has.None.Negative);
                    Assert.That(pulsesS, Has.All.AtLeast(T5.MinOnTimeS));
                });
            },
            seed: "0000000000005",
            iter: 40,
            threads: 1);

    [Test]
    public void AnIdealThrusterIsGivenTheDemandItself()
    {
        ThrusterDriver driver = new(new(), MostN);
        double[] demandsN = [0, 0.025, -0.01, 1e-6, 0];

        Assert.That(demandsN.Select(demandN => driver.Command(demandN, demandN)), Is.EqualTo(demandsN));
    }

    [Test]
    public void AThrusterAsWeakAsTheLeastThrustStillLights([Values(1e-3, 1.005e-3, 1.01e-3)] double maxThrustN)
    {
        // The first two have no multiple of the resolution between the least thrust and their own.
        ThrusterDriver driver = new(T5, maxThrustN);

        double[] commandsN = [.. Enumerable.Range(0, 200).Select(_ => driver.Command(5e-4, 5e-4 * driver.LookAheadS))];

        Assert.Multiple(() =>
        {
            Assert.That(commandsN.Where(commandN => commandN != 0), Has.All.InRange(T5.MinThrustN, maxThrustN));
            Assert.That(commandsN.Average(), Is.EqualTo(5e-4).Within(10).Percent);
        });
    }
}
