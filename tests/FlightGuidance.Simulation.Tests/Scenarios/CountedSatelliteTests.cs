using FlightGuidance.Simulation.Scenarios;
using static FlightGuidance.Simulation.Tests.Scenarios.Samples;

namespace FlightGuidance.Simulation.Tests.Scenarios;

internal sealed class CountedSatelliteTests
{
    private static readonly string[] Three =
    [
        """satellites=[{"name": "S", "count": 3, "massKg": 10, "maxThrustN": 1}]""",
        """formations={"near": {"generator": {"kind": "line", "spacingM": 50}}}""",
    ];

    [Test]
    public void AnOverrideCanNameOneOfThem()
    {
        Scenario scenario = With([.. Three, "satellites.S.massKg=20", "satellites.s2.massKg=30", "satellites.S3.massKg=40"]);

        Assert.That(
            scenario.Satellites.Select(satellite => (satellite.Name, satellite.MassKg)),
            Is.EqualTo([("S1", 20.0), ("S2", 30.0), ("S3", 40.0)]));
        Assert.That(Refusal(() => With([.. Three, "satellites.S4.massKg=1"])), Does.Contain("no entry \"S4\""));
    }

    [Test]
    public void TheirNumbersCountTowardsTheLengthOfAName()
    {
        string Name(int length) => $"satellites.0.name={new string('x', length)}";

        Assert.That(With([.. Three, Name(999)]).Satellites[2].Name, Has.Length.EqualTo(ScenarioLimits.TextLength));
        Assert.That(Refusal(() => With([.. Three, Name(1000)])), Does.Contain("count adds"));
    }
}
