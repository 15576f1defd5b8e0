using System.Globalization;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Planning;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies;
using FlightGuidance.Simulation.Studies.Plans;

namespace FlightGuidance.Simulation.Tests.Runs;

internal sealed class PlanRunTests
{
    [TestCase("T", true)]
    [TestCase("TN", false)]
    public void APlanSaysIfItsLastCentimetresAreDear(string axes, bool dear)
    {
        // J2 pushes a pair that changes places along track a little out of the orbit plane.
        static string Slots(string name, int alongM) =>
            $$"""formations.{{name}}.slots={ "A": { "positionM": [0, 90, 0] }, """
            + $$""" "B": { "positionM": [0, {{alongM}}, 0] }, "C": { "positionM": [0, {{-alongM}}, 0] } }""";
        Scenario scenario = Trio.With(
            Slots("epm", 15), Slots("cspm", -15), Trio.Swap("9000"), $"satellites[*].thrustAxes={axes}",
            "satellites[*].massKg=200", "referenceOrbit.inclinationDeg=51.6");

        Assert.That(PlanRun.Run(scenario).Warnings.Any(warning => warning.Contains("can barely act on")), Is.EqualTo(dear));
    }

    [Test]
    public void APlanIsSampledAtEachStepAndFlownOpenLoop()
    {
        Recording recording = new();

        RunSummary summary = PlanRun.Run(Trio.With(Trio.Nominal, Trio.Swap(atS: "300")), observer: recording);

        Assert.Multiple(() =>
        {
            Assert.That(summary.Reasons, Is.Empty);
            Assert.That(
                recording.Samples.Select(sample => sample.TimeS),
                Is.EqualTo(Enumerable.Range(0, 181).Select(step => 300 + (25 * step))));
            Assert.That(recording.Of(1)[^1].DeltaVMps, Is.EqualTo(summary.Satellites[1].DeltaVMps).Within(1e-9));
            Assert.That(summary.Plan!.OpenLoop.PositionErrorM, Is.LessThan(0.002));
            Assert.That(summary.Plan.OpenLoop.MinDistanceM, Is.GreaterThan(9.99));
        });
    }

    [Test]
    public void TheOpenLoopFlightShowsUpAWrongPlan()
    {
        Scenario scenario = Trio.With(Trio.Swap());
        ManoeuvrePlan plan = new ManoeuvrePlanner(PlanRun.Configuration(scenario), 0).Plan();
        Array.Clear(plan.AccelerationsRtnMps2[1]);

        RunSummary summary = PlanRun.Run(scenario, readyPlan: plan);

        Assert.That(summary.Warnings, Has.One.Contains("misses its target"));
    }

    [Test]
    public void WithNoCommandTheHoldIsPlanned()
    {
        RunSummary summary = PlanRun.Run(Trio.With(Trio.Nominal, "durationS=86400"));

        // n²z for one orbit.
        Assert.That(summary.Satellites.Select(satellite => satellite.DeltaVMps), Is.All.EqualTo(0.03676).Within(2).Percent);
    }

    [TestCase("formations.epm.afterArrival=drift")]
    [TestCase("satellites[*].maxThrustN=0.001")]
    [TestCase(Trio.Unguided)]
    public void AFormationLeftToDriftClaimsNoArrival(string cause) =>
        Assert.That(PlanRun.Run(Trio.With(cause, "durationS=1000")).Manoeuvres, Is.Empty);

    [Test]
    public void ARequestThatIsTooQuickNamesTheLimitAndADurationThatWorks()
    {
        RunSummary refused = PlanRun.Run(Trio.With(Trio.Swap("1000")));
        string shortestS = refused.Plan!.ShortestDurationS!.Value.ToString(CultureInfo.InvariantCulture);

        Assert.Multiple(() =>
        {
            Assert.That(refused.Reasons, Has.One.Match($"thrust limit binds.*would need.*works is {shortestS} s"));
            Assert.That(PlanRun.Run(Trio.With(Trio.Swap(shortestS))).Reasons, Is.Empty);
        });
    }

    [Test]
    public void ARunThatIsTooQuickSaysTheSame() =>
        Assert.That(Trio.Fly(Trio.Swap("1000")).Reasons[0], Does.Match("thrust limit binds.*shortest duration"));

    [Test]
    public void TheShortestDurationCanBeFlown()
    {
        RunSummary summary = Trio.Fly(Trio.Nominal, Trio.Swap("\"shortest\""));

        Assert.Multiple(() =>
        {
            Assert.That(summary.Reasons, Is.Empty);
            Assert.That(summary.Manoeuvres[0].EndS, Is.InRange(1000, 4500).And.EqualTo(summary.EndS));
        });
    }

    [Test]
    public void NoShortestDurationIsARefusal() => Assert.That(
        () => ShortestDurations.Resolve(Trio.With(Trio.Swap("\"shortest\""), "formations.cspm.slots.C.positionM=[0,0,5.6]")),
        Throws.TypeOf<InfeasibleRequestException>().With.Message.Contains("target is inside the keep-out"));

    [TestCase("epm", "start is inside the keep-out")]
    [TestCase("cspm", "target is inside the keep-out")]
    public void SlotsInsideTheKeepOutAreNamedAsSuch(string formation, string words)
    {
        string[] overrides = [Trio.Swap(), $"formations.{formation}.slots.A.positionM=[0,0,-1.9]"];

        Assert.Multiple(() =>
        {
            Assert.That(PlanRun.Run(Trio.With(overrides)).Reasons, Has.One.Contains(words));
            Assert.That(Trio.Fly(overrides).Reasons, Has.One.Contains(words));
        });
    }

    [Test]
    public void AFormationThatCannotBeHeldIsReportedBeforeTheRun()
    {
        List<string> warnings = [];

        ClosedLoop.Run(Trio.With("durationS=10", "formations.epm.slots.A.positionM=[0,0,-21.65]"), new() { Warn = warnings.Add });

        // m n² z is 30.7 mN.
        Assert.That(
            warnings,
            Has.One.Match(@"cannot hold the formation epm.*A would need 3[01][.\d]* mN on body z \(N\), where it has 25 mN"));
    }
}
