using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Avionics.Outside;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Loop.Monitors;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies;
using FlightGuidance.Simulation.Studies.Plans;
using FlightGuidance.Simulation.Tests.Scenarios;
using FlightGuidance.Simulation.World;
using FlightGuidance.SpaceEnvironment.Forces;

namespace FlightGuidance.Simulation.Tests.Runs;

internal sealed class EnvironmentTests
{
    private const string Earth = "environment=earth";
    private const string FarSlot = """formations.epm.slots.A={"roeM": [0, 15000000, 0, 0, 0, 0]}""";

    private static readonly string[] WithAreas = [Earth, "satellites[*].dragAreaM2=10", "satellites[*].solarAreaM2=10"];

    private static readonly string[] Decaying =
        [Earth, Trio.Unguided, "referenceOrbit.semiMajorAxisM=6528137", "satellites.B.dragAreaM2=500"];

    [Test]
    public void AnObjectOverridesEarthAndReadsBack()
    {
        Scenario scenario = Trio.With("environment.gravityDegree=8");

        Assert.That(scenario.Environment, Is.EqualTo(EnvironmentSpec.Earth with { GravityDegree = 8 }));
        Assert.That(ScenarioLoader.Parse(ScenarioWriter.ToJson(scenario)).Environment, Is.EqualTo(scenario.Environment));
        Assert.That(ScenarioLoader.Parse(ScenarioWriter.ToJson(Trio.With())).Environment, Is.EqualTo(EnvironmentSpec.J2));
    }

    [TestCase("satellites.B.dragAreaM2=0", "dragAreaM2 is 0 for \"B\"")]
    [TestCase("satellites.C.solarAreaM2=0", "solarAreaM2 is 0 for \"C\"")]
    [TestCase("gravity.j2=0", "only the onboard model")]
    [TestCase("errors.forces.j3=1e-6", "j3 and j4 are not added")]
    [TestCase("errors.forces.differentialDragMps2=1e-7", "differentialDragMps2 is not added")]
    public void AnIdleKeyGetsAWarning(string change, string warning) =>
        Assert.That(
            Trio.With([.. WithAreas, "errors=harsh", change]).LoadWarnings, Has.Length.EqualTo(1).And.All.Contains(warning));

    [TestCase("1971-12-31")]
    [TestCase("2100-01-01")]
    public void AnEpochBeyondTheModelsIsRefused(string epoch)
    {
        Assert.That(Samples.Refusal(() => Trio.With(Earth, $"epoch={epoch}")), Does.Contain("the years 1972 to 2099"));
        Assert.That(Trio.Fly(Trio.Unguided, $"epoch={epoch}", "durationS=5").Verdict, Is.EqualTo(Verdict.Pass));
    }

    [TestCase("2099-12-20", false)]
    [TestCase("2099-12-31", true)]
    public void ARunThatLeavesTheModelledYearsGetsAWarning(string epoch, bool isWarned) => Assert.That(
        Trio.With(Earth, $"epoch={epoch}", "durationS=100000").LoadWarnings.Any(warning => warning.Contains("1972 to 2099")),
        Is.EqualTo(isWarned));

    [Test]
    public void NoForceCountsTwice()
    {
        const string Forces = """errors.forces={"j3": -2.5e-6, "j4": -1.6e-6, "differentialDragMps2": 1e-7}""";

        Assert.That(Coast([.. WithAreas, Forces]).Inertial(0), Is.EqualTo(Coast(WithAreas).Inertial(0)));
        Assert.That(Coast(Earth, Forces).Inertial(0), Is.Not.EqualTo(Coast(Earth).Inertial(0)));
    }

    [Test]
    public void TheReferenceFeelsNoSurfaceForce() => Assert.That(
        Coast(WithAreas).Reference,
        Is.EqualTo(Coast(Earth, "environment.atmosphere=none", "environment.solarPressure=false").Reference));

    [Test]
    public void SurfaceForcesActOnTheTrueMass()
    {
        string[] uncertain = [.. WithAreas, "errors.massError=0.2"];
        double trueKg = new SimulatedWorld(Trio.With(uncertain)).Propulsion[0].MassKg;
        Vector3D unpushedM = Coast(Earth).Inertial(0).PositionM;
        double PushM(string[] overrides) => (Coast(overrides).Inertial(0).PositionM - unpushedM).Length;

        Assert.That(trueKg, Is.Not.EqualTo(1300).Within(1).Percent);
        Assert.That(PushM(uncertain) / PushM(WithAreas), Is.EqualTo(1300 / trueKg).Within(0.01).Percent);
    }

    [Test]
    public void APlanIsCheckedInTheEnvironment()
    {
        static double MissM(params string[] overrides) =>
            PlanRun.Run(Trio.With([Trio.Swap(), .. overrides])).Plan!.OpenLoop.PositionErrorM;

        Assert.That(MissM(Earth), Is.LessThan(0.05));
        Assert.That(MissM(Earth, "satellites.A.solarAreaM2=100"), Is.GreaterThan(1));
    }

    [Test]
    public void AReentryEndsTheRunByNameAndKeepsTheFlightSoFar([Values("1300", "0.01")] string massKg)
    {
        using MemoryStream log = new();
        Recording recording = new();
        RunSummary summary = ClosedLoop.Run(
            Trio.With([.. Decaying, "durationS=20000", $"satellites.B.massKg={massKg}"]),
            new() { Observer = recording, ReplayLog = log }).Summary;

        Assert.That((summary.Stop?.Cause, summary.Interrupted), Is.EqualTo((StopCause.Reentry, false)));
        Assert.That(summary.Reasons, Has.One.StartsWith("B re-enters at"));
        Assert.That(recording.Samples[^1].TimeS, Is.EqualTo(summary.EndS).And.LessThan(20000));
        Assert.That(recording.Of(1)[^1].Inertial.PositionM.Length, Is.LessThan(6378137 + FormationTruth.ReentryAltitudeM));
        log.Position = 0;
        ReplayResult replayed = Replayer.Replay(log);
        Assert.That((replayed.Ticks, replayed.FirstDifference), Is.EqualTo(((long)summary.EndS, (string?)null)));
    }

    [TestCase("1300")]
    [TestCase("0.01")]
    public void AReentryEndsOnlyThatSatellitesDrift(string massKg)
    {
        PassiveSafety drift = Trio.Fly(
            [.. Decaying, $"satellites.B.massKg={massKg}", "durationS=1", "passiveSafety.durationS=86400"]).PassiveSafety!;

        Assert.That((drift.Reentries.Single().Satellite, drift.DurationS), Is.EqualTo(("B", 86400.0)));
        Assert.That(drift.Reentries[0].AtS, Is.InRange(100, 40000));
        Assert.That(drift.Separations.Greatest.DistanceM, Is.InRange(1e3, 14e6));
    }

    [Test]
    public void AFarSatelliteCoastsAsItWouldAlone([Values("j2", "earth")] string environment)
    {
        const string At = "[-6000000, 3500000, 100000]", Moving = "[-2000, -3500, 6400]";
        string[] common = [$"environment={environment}", Trio.Unguided];
        FormationTruth far = Coast(
            [.. common, $$"""formations.epm.slots.A={"inertialPositionM": {{At}}, "inertialVelocityMps": {{Moving}} }"""]);
        FormationTruth alone = Coast(
            [.. common, $$"""referenceOrbit={"kind": "cartesian", "positionM": {{At}}, "velocityMps": {{Moving}} }"""]);

        Assert.That((far.Inertial(0).PositionM - alone.Reference.PositionM).Length, Is.LessThan(1e-5));
    }

    [Test]
    public void AFarSatelliteRaisesNoAlarm([Values("j2", "earth")] string environment) =>
        Assert.That(Trio.Fly($"environment={environment}", Trio.Unguided, FarSlot, "durationS=100").FalseAlarms, Is.Zero);

    [TestCase("guidance.enabled=true", "slots.A.roeM: the slot is too far")]
    [TestCase("""commands=[{"formation": "cspm"}]""", "for guidance")]
    [TestCase("formations.epm.slots.A.roeM=[-900000,0,0,0,0,0]", "inside the Earth")]
    [TestCase("formations.epm.slots.A.roeM=[0,0,9000000,0,0,0]", "inside the Earth")]
    [TestCase("""formations.epm.slots.A={"positionM": [0, 0, 0], "velocityMps": [0, 9000, 0]}""", "escapes the Earth")]
    public void AFarSlotThatCannotBeFlownIsRefused(string change, string message) =>
        Assert.That(Samples.Refusal(() => Trio.With(Trio.Unguided, FarSlot, change)), Does.Contain(message));

    private static FormationTruth Coast(params string[] overrides)
    {
        SimulatedWorld world = new(Trio.With(overrides));
        while (world.TimeS < 1000)
        {
            world.StepTo(world.TimeS + 1);
        }

        return world.Truth;
    }
}
