using CsCheck;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Guidance;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Studies;

namespace FlightGuidance.Simulation.Tests.Runs;

internal sealed class HighOrbitTests
{
    private const string Above = """{ "positionM": [144, 0, 0] }""";
    private const string Geostationary = """referenceOrbit={ "semiMajorAxisM": 42164e3, "inclinationDeg": 0 }""";

    private const string Eccentric =
        """referenceOrbit={ "semiMajorAxisM": 36943e3, "eccentricity": 0.8111, "inclinationDeg": 59, "meanAnomalyDeg": 300 }""";

    [Test]
    public void TheStepFollowsOnlyAHighOrbitByDefault()
    {
        static (int, bool) Step(params string[] overrides) =>
            Pairs.With(Above, overrides).Guidance is var guidance ? (guidance.StepS, guidance.StepFollowsOrbit) : default;

        Assert.That(
            new[] { Step(), Step("guidance.stepS=auto"), Step(Geostationary), Step(Geostationary, "guidance.stepS=60") },
            Is.EqualTo(new[] { (25, false), (25, true), (375, true), (60, false) }));
    }

    [Test]
    public void AGeostationaryHoldCostsTheTideUnderSunAndMoon()
    {
        RunSummary run = ClosedLoop.Run(
            Pairs.With(Above, Geostationary, "environment=earth", "environment.gravityDegree=4", "durationS=6000")).Summary;

        Assert.That(run.DeltaVMps, Is.EqualTo(3 * Math.Pow(Pairs.RateRadps(42164e3), 2) * 144 * 6000).Within(2).Percent);
        Assert.That((run.HoldErrorM < 0.01, run.FalseAlarms), Is.EqualTo((true, 0)));
    }

    [TestCase(1, false)]
    [TestCase(0.01, true)]
    public void AHoldIsLeftRoundThePerigeeOnlyIfTheThrustIsTooLittle(double thrustN, bool isLeft)
    {
        RunSummary run = ClosedLoop.Run(
            Pairs.With(Above, Eccentric, FormattableString.Invariant($"satellites.B.maxThrustN={thrustN}"), "durationS=24000"))
            .Summary;

        Assert.That((run.Verdict, run.FinalMode), Is.EqualTo((Verdict.Pass, FlightMode.Hold)));
        Assert.That(run.Warnings.Any(warning => warning.Contains("through the perigee")), Is.EqualTo(isLeft));
        Assert.That(run.HoldErrorM, Is.LessThan(0.25));
    }

    [Test]
    public void StepsThatFollowTheOrbitAreWholeCyclesAndCanBeFoundAgain() =>
        Gen.Select(Gen.Double[0.06, 0.96], Gen.Double[-3.14, 3.14], Gen.Double[0.01, 3], Gen.Int[1, 400]).Sample(
            (eccentricity, anomalyRad, orbits, cycleS) =>
            {
                KeplerianElements elements = new(7e6 / (1 - eccentricity), eccentricity, 1, 0, 0, anomalyRad);
                OrbitClock clock = new(elements.ToInertial(Pairs.MuM3ps2), GravityField.Earth);
                StepGrid grid = StepGrid.AlongOrbit(100, 100 + Math.Ceiling(orbits * clock.PeriodS), 300, clock, cycleS);
                return Enumerable.Range(0, grid.Steps).All(step => (grid.TimeS(step) - 100) % cycleS == 0
                    && grid.LengthS(step) > 0
                    && grid.StepAt(grid.TimeS(step)) == step
                    && grid.StepAt(grid.TimeS(step + 1) - 0.5) == step);
            },
            seed: "0N0XIzNsQ0O2",
            threads: 1);
}
