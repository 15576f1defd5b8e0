using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies;
using FlightGuidance.Simulation.Studies.Plans;

namespace FlightGuidance.Simulation.Tests.Runs;

internal sealed class PropulsionRunTests
{
    private const string ColdGas = "errors.thrusters.model=coldGas";
    private const string Beside = """{ "positionM": [0, 0, 100] }""";
    private const double ExhaustSpeedMps = 60 * 9.80665;

    [TestCase(ColdGas, 1.05)]
    [TestCase("errors.thrusters.model=t5", 1.15)]
    public void ANewtonClassThrusterArrivesForLittleMoreThanThePlan(string model, double mostShare)
    {
        RunSummary run = ClosedLoop.Run(Approach(Trio.Nominal, model)).Summary;

        Assert.That(run.Reasons, Is.Empty);
        Assert.That(run.DeltaVMps, Is.LessThan(mostShare * PlanRun.Run(Approach()).DeltaVMps));
    }

    [TestCase(0.02, null)]
    [TestCase(2, "shortest pulse binds")]
    public void AnArrivalIsFinerThanAPulseOrSaysWhyNot(double pulseS, string? cause)
    {
        // The shorter pulse changes the velocity by 0.13 mm/s.
        RunSummary run = ClosedLoop.Run(Pairs.With(
            Beside,
            [
                .. Pairs.To("""{ "positionM": [0, 300, 0] }""", 1500), ColdGas, "requirements.arrivalVelocityMps=1e-5",
                FormattableString.Invariant($"errors.thrusters.minPulseS={pulseS}"),
            ])).Summary;

        Assert.That(run.Reasons.FirstOrDefault(), cause is null ? Is.Null : Does.Contain(cause));
    }

    [Test]
    public void ARampThatIsTooSlowIsNamed() => Assert.That(
        ClosedLoop.Run(Approach("errors.thrusters.slewRateNps=1e-6")).Summary.Reasons[0], Does.Contain("ramp binds"));

    // With all its thrust the plan would graze the keep-out's margins, but the ramp leaves it kilometres short.
    [Test]
    public void ARampThatIsTooSlowIsNamedBeforeTheKeepOut() => Assert.That(
        ClosedLoop.Run(ScenarioLoader.Load("atv-rendezvous", ["errors=nominal"])).Summary.Reasons[0], Does.Contain("ramp binds"));

    [Test]
    public void PulsesShowAFaultAndThenItsEnd()
    {
        (RunSummary run, Recording recording) = Recording.Fly(Pairs.With(
            Beside,
            Trio.Nominal,
            ColdGas,
            "errors.thrusters.commandDelayS=0.5",
            "durationS=4500",
            """faults=[{ "kind": "thrustLoss", "satellite": "B", "atS": 100, "durationS": 60 }]"""));

        Assert.That((run.Faults[0].DetectionDelayS < 60, run.FalseAlarms), Is.EqualTo((true, 0)));
        Assert.That(recording.Events.Select(happened => happened.Kind), Does.Contain("faultCleared"));
    }

    [TestCase("thrustStuck")]
    [TestCase("navigationJump")]
    public void AStrongThrustersFaultIsToldFromAJump(string kind)
    {
        for (int atS = 100; atS < 104; atS++)
        {
            RunSummary run = ClosedLoop.Run(Pairs.With(
                Beside,
                Trio.Nominal,
                ColdGas,
                "satellites.B.maxThrustN=15",
                "durationS=200",
                $$"""faults=[{ "kind": "{{kind}}", "satellite": "B", "atS": {{atS}} }]""")).Summary;

            Assert.That((run.Faults[0].DetectionDelayS < 25, run.FalseAlarms), Is.EqualTo((true, 0)), $"at {atS} s");
        }
    }

    [Test]
    public void AnEmptyTankIsSeenComingAndIsNoFault()
    {
        // Holding 100 m across track takes n² z.
        double lastsS = 0.03 * ExhaustSpeedMps / (150 * Math.Pow(Pairs.RateRadps(Pairs.LowAxisM), 2) * 100);
        (RunSummary run, Recording recording) =
            Recording.Fly(Pairs.With(Beside, Trio.Nominal, ColdGas, "satellites.B.propellantKg=0.03", "durationS=1500"));
        double TimeOf(string kind) => recording.Events.Single(happened => happened.Kind == kind).TimeS;

        Assert.That(TimeOf("propellantLow") / lastsS, Is.InRange(0.65, 0.8));
        Assert.That(TimeOf("propellantSpent") / lastsS, Is.InRange(0.85, 1));
        Assert.That((run.FalseAlarms, run.Satellites[1].PropellantKg < 0.03), Is.EqualTo((0, true)));
    }

    [Test]
    public void TheSummarySaysHowLongTheTankLasts()
    {
        double perDayMps = Math.Pow(Pairs.RateRadps(Pairs.LowAxisM), 2) * 100 * 86400;
        SatelliteSummary used =
            ClosedLoop.Run(Pairs.With(Beside, "satellites.B.propellantKg=10", "durationS=600")).Summary.Satellites[1];

        Assert.That(used.DeltaVPerDayMps, Is.EqualTo(perDayMps).Within(1).Percent);
        Assert.That(used.PropellantLastsDays, Is.EqualTo(10 * ExhaustSpeedMps / (150 * perDayMps)).Within(1).Percent);
    }

    [Test]
    public void ATankStopsEvenAStuckThruster() => Assert.That(
        ClosedLoop.Run(Pairs.With(
            Beside,
            "satellites.B.propellantKg=0.01",
            "faultManagement.enabled=false",
            "durationS=60",
            """faults=[{ "kind": "thrustStuck", "satellite": "B" }]""")).Summary.DeltaVMps,
        Is.EqualTo(ExhaustSpeedMps * Math.Log(150 / 149.99)).Within(1e-6));

    [Test]
    public void ACommandThatTheTankCannotPayForIsRefused()
    {
        Scenario scenario = Approach("satellites.B.propellantKg=0.005", "durationS=300");
        RunSummary run = ClosedLoop.Run(scenario).Summary;

        Assert.That(PlanRun.Run(scenario).Reasons.Single(), Does.Contain("propellant binds"));
        Assert.That(run.Reasons.Single(), Does.Contain("propellant will not last"));
        Assert.That(run.Satellites[1].PropellantKg, Is.LessThan(0.003));
        Assert.That(run.FinalMode, Is.Not.EqualTo(FlightMode.Escape));
    }

    private static Scenario Approach(params string[] overrides) => Pairs.With(
        """{ "positionM": [0, -2000, 0] }""", [.. Pairs.To("""{ "positionM": [0, -100, 0] }""", 11700), .. overrides]);
}
