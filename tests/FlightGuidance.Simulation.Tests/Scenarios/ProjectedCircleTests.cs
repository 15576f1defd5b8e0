using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Forces;

namespace FlightGuidance.Simulation.Tests.Scenarios;

internal sealed class ProjectedCircleTests
{
    private const string Circle = """{"generator": {"kind": "projectedCircular", "radiusM": 100, "phaseDeg": 90}}""";

    // The eccentricity alone stretches the circle by up to twice its own size.
    [Test]
    public void ACircleStaysRoundForAnOrbitAtAnyInclination(
        [Values(0, 1, 1.2, 3, 10, 45, 98, 178.8, 180)] double inclinationDeg, [Values(0, 130)] double perigeeDeg)
    {
        Scenario scenario = On(inclinationDeg, $"referenceOrbit.argumentOfPerigeeDeg={perigeeDeg}", $"formations.near={Circle}");
        FormationTruth truth = new(new(GravityField.Earth), scenario.ReferenceState(), scenario.InitialStates(), [0, 0]);

        for (int step = 0; step < 590; step++)
        {
            Assert.That((truth.Relative[0].PositionM with { X = 0 }).Length, Is.EqualTo(100).Within(3));
            truth.Advance(10, new StepAcceleration[2]);
        }
    }

    [Test]
    public void ALaterCircleIsRoundOnArrivalAndALongHoldGetsAWarning()
    {
        const double ArrivalS = 3 * 86400;
        string[] later = [$"formations.far={Circle}", """commands=[{"atS": 255200, "durationS": 4000, "formation": "far"}]"""];
        Scenario scenario = On(1.2, later);
        FormationTruth truth = new(new(GravityField.Earth), scenario.ReferenceState(), [], []);
        for (double timeS = 0; timeS < ArrivalS; timeS += 20)
        {
            truth.Advance(20, []);
        }

        RtnState state = RelativeOrbit.ToRtn(scenario.Formations[1].Slots[0].RoeM!.Value, truth.Reference, GravityField.Earth);

        Assert.That((state.PositionM with { X = 0 }).Length, Is.EqualTo(100).Within(3));
        Assert.That(scenario.LoadWarnings, Is.Empty);
        Assert.That(On(1.2, [.. later, "durationS=400000"]).LoadWarnings.Single(), Does.Contain("perigee turns"));
    }

    private static Scenario On(double inclinationDeg, params string[] overrides) => Samples.With(
    [
        FormattableString.Invariant($"referenceOrbit.inclinationDeg={inclinationDeg}"),
        "referenceOrbit.eccentricity=0.01",
        .. overrides,
    ]);
}
