using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies.Campaigns.Design;
using FlightGuidance.Simulation.Tests.Scenarios;

namespace FlightGuidance.Simulation.Tests.Bodies;

internal sealed class BodyKeyTests
{
    private const string Body = "satellites[0].body";

    [TestCase($$"""{{Body}}.shape={ "kind": "hexagon", "diameterM": 7 }""", "heightM: this required key is missing")]
    [TestCase($$"""{{Body}}.shape={ "kind": "hull", "pointsM": [[0,0,0], [1,0,0], [0,1,0], [1,1,0]] }""", "one plane")]
    [TestCase($$"""{{Body}}.shape={ "kind": "hull", "pointsM": [[1,1,1], [2,1,1], [1,2,1], [1,1,2]] }""",
        "must contain [0, 0, 0]")]
    [TestCase($$"""{{Body}}.shape={ "kind": "hull", "pointsM": [] }""", "there are 0 points")]
    [TestCase($"{Body}.inertiaKgM2=[1, 1, 0]", "above 0")]
    [TestCase($"{Body}.inertiaKgM2=[1, 1, 3]", "exceeds the sum")]
    [TestCase($"{Body}.inertiaKgM2=[[5,1,0], [0,5,0], [0,0,5]]", "symmetric")]
    [TestCase($$"""{{Body}}.pointing=[{ "name": "n", "axis": [0,0,0], "target": "sun", "withinDeg": 9 }]""", "cannot be zero")]
    [TestCase($$"""{{Body}}.pointing=[{ "name": "n", "axis": [0,0,1], "target": "sun" }]""", "needs withinDeg")]
    [TestCase($$"""{{Body}}.pointing=[{ "name": "n", "axis": [0,0,1], "target": "moon", "withinDeg": 9 }]""", "no target")]
    [TestCase($$"""{{Body}}.pointing=[{ "name": "n", "axis": [0,0,1], "target": "a", "withinDeg": 9 }]""", "at itself")]
    [TestCase("""faults=[{ "kind": "wheelsDegraded", "satellite": "A" }]""", "needs a body with wheels")]
    [TestCase("""dispersions.fault.kinds=["wheelsDegraded"]""", "needs a body with wheels")]
    [TestCase("requirements.maxPlumeS=0", "plumeHalfAngleDeg")]
    [TestCase("epoch=1950-01-01T00:00:00Z", "if no satellite has a body")]
    public void WhatNoBodyCanDoIsRefused(string assignment, string cause) =>
        Assert.That(Samples.Refusal(() => Boxes.With(assignment)), Does.Contain(cause));

    [TestCase("""faults=[{ "kind": "attitudeLoss", "satellite": "A" }]""")]
    [TestCase("requirements.minClearanceM=1")]
    [TestCase("requirements.maxPointingErrorDeg=1")]
    public void WhatNeedsABodyIsRefusedForPoints(string assignment) =>
        Assert.That(Samples.Refusal(() => Samples.With(assignment)), Does.Contain("a body"));

    [Test]
    public void EveryKeyOfABodyReadsBack()
    {
        string written = ScenarioWriter.ToJson(Boxes.With(
            Boxes.Wheels,
            $$"""{{Body}}.shape={ "kind": "hull", "pointsM": [[-1,-1,-1], [4,0,0], [0,4,0], [0,0,4]] }""",
            $"{Body}.inertiaKgM2=[[5,1,0], [1,6,0], [0,0,7]]",
            $$"""{{Body}}.pointing=[{ "name": "n", "axis": [0,0,1], "target": "b", "beyondDeg": 9, "formations": ["LINE"] }]""",
            "satellites[1].dragAreaM2=0"));

        Scenario read = ScenarioLoader.Parse(written);

        Assert.That(ScenarioWriter.ToJson(read), Is.EqualTo(written));
        Assert.That(read.Satellites.Select(satellite => satellite.DragAreaM2), Is.EqualTo(new double?[] { null, 0 }));
        Assert.That(read.Satellites[0].Body!.Pointing[0], Has.Property("Target").EqualTo("B"));
    }

    /// <summary>
    /// At noon on 1 January 2000, Greenwich mean sidereal time, and so the mean Sun's right ascension, was 280.46°.
    /// </summary>
    [TestCase(12, 280.46)]
    [TestCase(6, 190.46)]
    [TestCase(18, 10.46)]
    public void TheNodeFollowsFromItsLocalTime(int localTimeH, double raanDeg) => Assert.That(
        Samples.With("epoch=2000-01-01T12:00:00Z", $"referenceOrbit.ascendingNodeLocalTimeH={localTimeH}").ReferenceOrbit.RaanDeg,
        Is.EqualTo(raanDeg).Within(0.01));

    [Test]
    public void TheNodeCannotBeGivenTwice() => Assert.That(
        Samples.Refusal(() => Samples.With("referenceOrbit.raanDeg=1", "referenceOrbit.ascendingNodeLocalTimeH=6")),
        Does.Contain("Keep one of the two"));

    [Test]
    public void ASweepTakesTheFaultsOtherKeysAndASecondFault()
    {
        Sweep sweep = new(Boxes.With(), new("B", 50)
        {
            Kind = InjectedFault.AttitudeLoss,
            Keys = [("rateDegps", "3,0,-1"), ("durationS", "20")],
            Also = InjectedFault.ThrustLoss,
        });

        FaultSpec[] faults = [.. sweep.Prepare(1).Scenario.Faults];

        Assert.That(
            faults.Select(fault => fault.Kind), Is.EqualTo(new[] { InjectedFault.AttitudeLoss, InjectedFault.ThrustLoss }));
        Assert.That(faults.Select(fault => (fault.Satellite, fault.AtS, fault.EndS)), Is.All.EqualTo(("B", 50.0, 70.0)));
        Assert.That(faults[0].RateDegps, Is.EqualTo(new Astrodynamics.Vector3D(3, 0, -1)));
        Assert.That(sweep.Options, Does.Contain("--rate-degps=3,0,-1"));
    }

    [Test]
    public void ASweepRefusesAKeyOfAnotherKind() => Assert.That(
        Samples.Refusal(() => _ = new Sweep(Boxes.With(), new("B", 50) { Keys = [("factor", "0.1")] })),
        Does.Contain("only for the kind"));

    [Test]
    public void ACampaignDrawsTheRateOfATumbleInEveryDirection()
    {
        DispersionSpec spec = Boxes.With("""dispersions.fault={ "kinds": ["attitudeLoss"], "rateDegps": 3 }""").Dispersions;
        Random random = new(1);

        Astrodynamics.Vector3D[] rates =
            [.. Enumerable.Range(0, 500).Select(
                _ => new Dispersion(spec, _ => random.NextDouble()).DrawFaults(100)[0].RateDegps)];

        Assert.That(rates.Select(rate => rate.Length), Is.All.EqualTo(3).Within(1e-12));
        Assert.That(
            Enumerable.Range(0, 3).Select(axis => rates.Average(rate => rate[axis] * rate[axis])), Is.All.EqualTo(3).Within(0.4));
    }
}
