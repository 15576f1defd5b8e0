using FlightGuidance.Simulation.Loop.Observing;

namespace FlightGuidance.Onboard.Tests.Flights;

/// <summary>Flights in which two things meet that are each harmless alone.</summary>
[Parallelizable(ParallelScope.Children)]
internal sealed class SafetyTests
{
    private const string Quick = "guidance.searchStarts=2";

    [TestCase(5, 2, 0)]
    [TestCase(2.5, 0.5, 0)]
    [TestCase(30, 7, 0)]
    [TestCase(5, 2, 20)]
    public void AWindowShorterThanTheCommandDelayRaisesNoAlarm(double delayS, double windowS, double leastOnS) =>
        AssertUneventful(Flight.Of(
            Flight.Hold,
            "durationS=2800",
            FormattableString.Invariant($"errors.thrusters.commandDelayS={delayS}"),
            FormattableString.Invariant($"errors.thrusters.minOnTimeS={leastOnS}"),
            FormattableString.Invariant($$"""noThrustWindows=[{"startS":2010,"endS":{{2010 + windowS}}}]""")));

    [Test]
    public void ASilenceShorterThanTheCommandDelayRaisesNoAlarm() => AssertUneventful(Flight.Of(
        Flight.Hold,
        "durationS=2800",
        "errors.thrusters.commandDelayS=10",
        Flight.Faults(Flight.Fault("satelliteLoss", "B", 2010, ""","durationS":2"""))));

    [Test]
    public void ATurnShorterThanTheCommandDelayRaisesNoAlarm() => AssertUneventful(Flight.Of(
        Flight.Swap,
        Quick,
        "durationS=1500",
        "errors.thrusters.commandDelayS=40",
        "formations.cspm.slots.B.positionM=[0,6.5,5.6]",
        "formations.cspm.slots.C.positionM=[0,-6.5,5.6]",
        "commands[0].durationS=1200",
        "commands[0].slewStartS=700",
        "commands[0].slewDurationS=5"));

    [TestCase("epm-to-cspm-12m", 12, 5200)]
    [TestCase("epm-to-cspm-12m", 12, 4510)]
    [TestCase(Flight.Swap, 10, 5900)]
    public void ADriftBetweenTwoCommandsKeepsTheKeepOut(string scenario, double keepOutM, int backAtS)
    {
        Flight flight = Flight.Of(
            scenario,
            "guidance.searchStarts=4",
            "formations.cspm.afterArrival=drift",
            $$"""commands=[{"formation":"cspm","durationS":4500},{"atS":{{backAtS}},"formation":"epm","durationS":4500}]""",
            $"durationS={backAtS + 1000}");

        Assert.Multiple(() =>
        {
            Assert.That(flight.Summary.MinDistanceM, Is.GreaterThan(keepOutM));
            Assert.That(flight.Modes.TakeLast(2), Is.EqualTo(new[] { FlightMode.Drift, FlightMode.Manoeuvre }));
        });
    }

    [TestCase("thrustLoss", ""","durationS":100,"announced":true,"axis":"N" """)]
    [TestCase("thrustLoss", ""","durationS":100,"announced":true,"axis":"T" """)]
    [TestCase("satelliteLoss", ""","durationS":100""")]
    public void AStuckThrusterStaysOffWhenAnotherFaultClears(string kind, string more)
    {
        Flight flight = Flight.Of(
            Flight.Hold,
            Quick,
            "durationS=1600",
            Flight.Faults(Flight.Fault("thrustStuck", "B", 600), Flight.Fault(kind, "B", 1000, more)));

        Assert.Multiple(() =>
        {
            Assert.That(flight.Between(1, 900, 1600).Select(sample => sample.MeanThrustBodyN.Length), Is.Not.Empty.And.All.Zero);
            Assert.That(flight.Last[1].Telemetry!.Value.InService, Is.False);
        });
    }

    [TestCase("1.1", "2.2", "3.3", "")]
    [TestCase("1.1", "2.2", "3.3", ""","uplinkAtS":0""")]
    [TestCase("0.1", "1.1", "1.2", "")]
    [TestCase("100.1", "200.2", "300.3", "")]
    public void CommandsThatMeetButForRoundingAreBothFlown(string atS, string durationS, string nextS, string more)
    {
        Flight flight = Flight.Of(
            Flight.Hold,
            Quick,
            "durationS=420",
            $$"""
            commands=[{"formation":"epm","atS":{{atS}},"durationS":{{durationS}}{{more}}},
                      {"formation":"epm","atS":{{nextS}},"durationS":100{{more}}}]
            """);

        Assert.Multiple(() =>
        {
            Assert.That(flight.Summary.Manoeuvres.Select(each => each.PositionErrorM), Has.All.LessThan(0.05));
            Assert.That(flight.Events.Count(entry => entry.Kind == "commandCompleted"), Is.EqualTo(2));
        });
    }

    // The run is long enough for the test firing of a failed satellite to fall due.
    [TestCase("satelliteLoss", ""","durationS":100""")]
    [TestCase("thrustLoss", ""","durationS":100,"announced":true""")]
    [TestCase("navigationJump", ""","offsetM":[0,0.05,0]""")]
    public void AFaultOnASatelliteWithNoThrustNeverTakesItOutOfService(string kind, string more)
    {
        Flight flight = Flight.Of(
            Flight.Hold,
            Quick,
            "durationS=4200",
            "satellites[0].maxThrustN=0",
            """formations.epm.slots={"A":{"positionM":[0,0,0]},"B":{"positionM":[0,30,0]},"C":{"positionM":[0,-30,0]}}""",
            Flight.Faults(Flight.Fault(kind, "A", 100, more)));

        Assert.Multiple(() =>
        {
            Assert.That(
                flight.Between(0, 0, 4200).Select(sample => sample.Telemetry!.Value.InService), Is.Not.Empty.And.All.True);
            Assert.That(flight.Summary.Satellites[0].DeltaVMps, Is.Zero);
            Assert.That(flight.Summary.MinDistanceM, Is.GreaterThan(25));
        });
    }

    private static void AssertUneventful(Flight flight) => Assert.Multiple(() =>
    {
        Assert.That(flight.Events.Where(entry => entry.Kind == RunEvent.FaultDetected), Is.Empty);
        Assert.That(flight.Summary.FinalMode, Is.EqualTo(FlightMode.Hold));
    });
}
