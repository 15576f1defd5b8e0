using FlightGuidance.Cli.Shell;

namespace FlightGuidance.Cli.Tests.Shell;

internal sealed class InterruptionTests
{
    [Test]
    public void ASignalThatArrivesTwiceCountsOnceButALaterOneEndsTheProcess()
    {
        using Interruption interruption = new();
        double[] signalsS = [100, 100.001, 100.9, 101.5];

        Assert.That(
            signalsS.Select(atS => interruption.IsFirstRequest(TimeSpan.FromSeconds(atS))),
            Is.EqualTo([true, true, true, false]));
    }
}
