using FlightGuidance.Simulation.Assessment.Summaries;

namespace FlightGuidance.Onboard.Tests.Flights;

[Parallelizable(ParallelScope.Children)]
internal sealed class ContingencyTests
{
    [Test]
    public void TheEscapeStartsNoDriftOnlyToUndoIt()
    {
        // The safe formation's slots are 50 m apart, and the cheapest escape alone would drift 125 m.
        RunSummary summary = Flight.Of("loss-of-a", "durationS=20000").Summary;

        Assert.That(summary.Separations!.Greatest.DistanceM, Is.LessThan(55));
        Assert.That((summary.DeltaVMps < 0.17, summary.MinDistanceM > 11.25), Is.EqualTo((true, true)));
    }

    [Test]
    public void ASatelliteCarriesOnWithoutAThrusterThatItDoesNotNeed()
    {
        string loss = Flight.Fault("thrustLoss", "B", 300, ""","axis":"R","announced":true""");
        Flight flight = Flight.Of(
            Flight.Swap, "satellites[*].thrustAxes=RTN", "guidance.searchStarts=6", "durationS=5000", Flight.Faults(loss));

        Assert.That(flight.Modes, Does.Not.Contain(FlightMode.Escape));
        Assert.That(flight.Events.Select(entry => entry.Kind), Does.Contain("thrustersLimited"));
        Assert.That((flight.Last[1].Relative.PositionM - new Astrodynamics.Vector3D(0, -6.5, 5.6)).Length, Is.LessThan(0.1));
    }

    [Test]
    public void ASatelliteWithOneDeadAxisUsesTheOtherToKeepApart()
    {
        // Two that cross the orbit plane 6.5 m apart would otherwise come that close.
        string more = ""","axis":"N","announced":true""";
        Flight flight = Flight.Of(
            Flight.Hold, "durationS=4000",
            Flight.Faults(Flight.Fault("thrustLoss", "A", 0, more), Flight.Fault("thrustLoss", "B", 0, more)));

        Assert.That(flight.Events.Select(entry => entry.Description), Has.None.Contains("whatever thrust they have left"));
        Assert.That(flight.Summary.MinDistanceM, Is.GreaterThan(10));
    }

    [Test]
    public void AFormationOfMovingSlotsGetsABackupOfTheSameShape()
    {
        // On a projected circle of 40 m, three satellites are 40 √3 apart in the along-track, normal plane.
        Flight flight = Flight.Of(
            Flight.Hold,
            """formations={"epm":{"generator":{"kind":"projectedCircular","radiusM":40}}}""",
            "faultManagement.recoveryWaitS=3100",
            "durationS=15000",
            Flight.Faults(Flight.Fault("thrustLoss", "A", 0, ""","announced":true""")));
        Astrodynamics.Vector3D baselineM = flight.Last[1].Relative.PositionM - flight.Last[2].Relative.PositionM;

        Assert.That((flight.Summary.FinalMode, flight.Summary.MinDistanceM > 10), Is.EqualTo((FlightMode.Backup, true)));
        Assert.That(double.Hypot(baselineM.Y, baselineM.Z), Is.EqualTo(40 * Math.Sqrt(3)).Within(1));
    }

    [Test]
    public void ABackupThatCannotBeMadeGetsAnEvent()
    {
        Flight flight = Flight.Of(
            Flight.Hold,
            "formations.epm.afterArrival=drift",
            "faultManagement.recoveryWaitS=3100",
            "durationS=3500",
            Flight.Faults(Flight.Fault("thrustLoss", "A", 0, ""","announced":true""")));

        Assert.That(flight.Events.Single(entry => entry.Kind == "transferSkipped").Description, Does.StartWith("The backup"));
    }

    [TestCase("commands[0].durationS=1500", "the thrust is not enough")]
    [TestCase("""noThrustWindows=[{"startS":200,"endS":4400}]""", "no-thrust windows")]
    [TestCase("satellites[*].thrustAxes=T", "no working thruster")]
    [TestCase("formations.cspm.slots.B.positionM=[0,-3.3,5.6]", "inside the keep-out")]
    public void AMissNamesItsCause(string change, string cause) => Assert.That(
        Flight.Of(Flight.Swap, change, "durationS=1100", "guidance.searchStarts=3").Events
            .First(entry => entry.Kind == "targetUnreachable").Description,
        Does.Contain(cause));
}
