namespace FlightGuidance.Onboard.Tests.Flights;

[Parallelizable(ParallelScope.Children)]
internal sealed class SecondFaultTests
{
    [TestCase("C", 1440, "B", 3036)]
    [TestCase("B", 588, "C", 2562)]
    public void OneThatHasEscapedCanLoseItsThrustToo(string first, int firstS, string second, int secondS)
    {
        string faults = Flight.Faults(Flight.Fault("thrustLoss", first, firstS), Flight.Fault("thrustLoss", second, secondS));

        Assert.That(Flight.Of(Flight.Swap, $"durationS={secondS + 6000}", faults).Summary.MinDistanceM, Is.GreaterThan(10));
    }

    [TestCase("linkLoss")]
    [TestCase("thrustLoss")]
    public void AWeakThrusterIsUsedInTheSecondInWhichItsPartnerIsFoundToHaveFailed(string kind)
    {
        Flight flight = Flight.Of(
            Flight.Hold,
            "durationS=600",
            "outputStepS=5",
            Flight.Faults(Flight.Fault("thrustDegraded", "A", 100), Flight.Fault(kind, "B", 220)));

        double foundS = flight.Summary.Faults[1].DetectedAtS!.Value;
        Assert.That(flight.Summary.Faults[0].DetectedAtS, Is.LessThan(foundS));
        Assert.That(flight.Between(0, foundS, foundS + 20).Max(sample => sample.MeanThrustBodyN.Length), Is.GreaterThan(0.005));
    }

    [TestCase("thrustLoss", 757, "null")]
    [TestCase("thrustStuck", 757, "null")]
    [TestCase("thrustStuck", 30, "0")]
    public void AThrusterFaultDoesNoHarmOnceDeadReckoningHasEnded(string kind, int afterS, string deadReckoningS)
    {
        Flight flight = Flight.Of(
            Flight.Swap,
            $"faultManagement.deadReckoningS={deadReckoningS}",
            Flight.Faults(Flight.Fault("navigationNaN", "C", 1256), Flight.Fault(kind, "C", 1256 + afterS)));

        Assert.That(flight.Summary.MinDistanceM, Is.GreaterThan(10));
        Assert.That(flight.Between(2, 1256 + afterS, 6000).Select(sample => sample.MeanThrustBodyN.Length), Has.All.Zero);
    }

    [Test]
    public void DeadReckoningGoesOnIfNobodyElseCouldEscape()
    {
        string[] outages = [.. "ABC".Select(name => Flight.Fault("navigationOutage", $"{name}", 600, ""","durationS":900"""))];

        Assert.That(
            Flight.Of(Flight.Hold, "durationS=1600", Flight.Faults(outages)).Modes, Is.EqualTo(new[] { FlightMode.Hold }));
    }
}
