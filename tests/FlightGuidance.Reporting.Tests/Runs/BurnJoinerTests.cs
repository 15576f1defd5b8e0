using FlightGuidance.Reporting.Burns;

namespace FlightGuidance.Reporting.Tests.Runs;

internal sealed class BurnJoinerTests
{
    [TestCase(4e-4, 1)]
    [TestCase(0.02, 3)]
    public void PulsesAreOneBurnUnlessAValveCouldCloseBetweenThem(double gapS, int expected)
    {
        List<Burn> burns = [];
        BurnJoiner joiner = new(burns.Add);
        for (int second = 0; second < 3; second++)
        {
            joiner.Add(0, new(1, second + (gapS / 2), second + 1 - (gapS / 2), 2000, 0.1, 0.7));
        }

        joiner.Finish();

        Assert.That(burns, Has.Count.EqualTo(expected));
        Assert.That(burns.Sum(burn => burn.Firing.DeltaVMps), Is.EqualTo(0.3).Within(1e-12));
    }
}
