using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Loop.Observing;

namespace FlightGuidance.Simulation.Tests.Runs;

internal sealed class WordingTests
{
    [TestCase(FlightReason.ThrustLoss)]
    [TestCase(FlightReason.ThrustDegraded)]
    [TestCase(FlightReason.ThrustStuck)]
    [TestCase(FlightReason.ThrustFaultReported)]
    [TestCase(FlightReason.NavigationOutage)]
    [TestCase(FlightReason.NavigationJump)]
    [TestCase(FlightReason.NavigationInvalid)]
    [TestCase(FlightReason.SatelliteLost)]
    public void AClearedFaultIsSaidToBeOver(FlightReason fault)
    {
        FlightEvent cleared = new(900, FlightEventKind.FaultCleared, fault, FlightMode.Safe, 0, 0);

        Assert.That(
            RunEventWording.Of(cleared, Trio.With(), falseAlarm: false).Description,
            Does.Match("^Fault cleared on A: .*(again|no longer)"));
    }

    [TestCase(BodyAxes.X, "body x (R)")]
    [TestCase(BodyAxes.Y | BodyAxes.Z, "body y (T) and z (N)")]
    [TestCase(BodyAxes.None, "no axis")]
    public void AxesGoByBothTheirNames(BodyAxes axes, string words) => Assert.That(Figures.Axes(axes), Is.EqualTo(words));
}
