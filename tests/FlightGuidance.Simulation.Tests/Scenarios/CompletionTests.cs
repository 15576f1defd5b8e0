using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;
using static FlightGuidance.Simulation.Tests.Scenarios.Samples;

namespace FlightGuidance.Simulation.Tests.Scenarios;

/// <summary>Defaults, shorthands and overrides, and what flight code is told of them.</summary>
public class CompletionTests
{
    [Test]
    public void TheRequiredKeysAloneGiveOneOrbitWithNoErrors()
    {
        Scenario scenario = With();

        Assert.That(scenario.DurationS, Is.EqualTo(6015));
        Assert.That(scenario.Errors, Is.EqualTo(ErrorSpec.None));
        Assert.That(scenario.Requirements.MinDistanceM, Is.EqualTo(10));
        Assert.That(scenario.Formations[0].Slots[0].VelocityMps, Is.EqualTo(new Vector3D(0, 0, 0)));
        Assert.That(
            scenario.InitialStates().Select(state => state.PositionM),
            Is.EqualTo(new Vector3D[] { new(0, 0, -5.6), new(0, 6.5, 5.6) }));
    }

    [Test]
    public void ACommandTakesThreeQuartersOfAnOrbitAndEndsTheRun()
    {
        Scenario scenario = With("""commands=[{"atS": 100, "formation": "far"}]""");

        Assert.That(scenario.Commands[0].DurationS, Is.EqualTo(4500));
        Assert.That(scenario.DurationS, Is.EqualTo(4600));
    }

    [Test]
    public void TheLengthOfTheRunWaitsForAShortestDuration()
    {
        Scenario scenario = With("commands[0].formation=far", "commands[0].atS=50", "commands[0].durationS=shortest");

        Assert.That(scenario.DurationS, Is.Null);
        Assert.That(scenario.ToFlightConfiguration, Throws.InvalidOperationException);
        Assert.That(scenario.WithCommandDurations([2000]).DurationS, Is.EqualTo(2050));
    }

    [TestCase("satellites[1].massKg=900", 1300, 900)]
    [TestCase("satellites.1.massKg=9e2", 1300, 900)]
    [TestCase("SATELLITES.a.MASSKG=+.5", 0.5, 1200)]
    [TestCase("satellites[*].massKg=7", 7, 7)]
    public void AnOverrideFindsItsEntry(string assignment, double firstKg, double secondKg) =>
        Assert.That(With(assignment).Satellites.Select(satellite => satellite.MassKg), Is.EqualTo(new[] { firstKg, secondKg }));

    [Test]
    public void AnOverrideChangesOneValueOfAPresetAndLeavesThePresetAlone()
    {
        ErrorSpec errors = With("errors=nominal", "errors.thrusters.noise=0.25").Errors;

        Assert.That(errors, Is.EqualTo(ErrorSpec.Nominal with { Thrusters = ErrorSpec.Nominal.Thrusters with { Noise = 0.25 } }));
        Assert.That(ErrorSpec.Nominal.Thrusters.Noise, Is.EqualTo(0.005));
    }

    [Test]
    public void OverridingAKindDropsTheKeysOfTheOldOne()
    {
        Scenario scenario =
            With("referenceOrbit.kind=cartesian", "referenceOrbit.positionM=[7e6,0,0]", "referenceOrbit.velocityMps=[0,7550,0]");

        Assert.That(scenario.ReferenceState(), Is.EqualTo(new InertialState(new(7e6, 0, 0), new(0, 7550, 0))));
    }

    [Test]
    public void AnInertialSlotBecomesAnRtnState()
    {
        // On this orbit R, T and N are x, y and z, and the frame turns at 7550 / 7e6 rad/s.
        RtnState state = With(
            """referenceOrbit={"kind": "cartesian", "positionM": [7e6, 0, 0], "velocityMps": [0, 7550, 0]}""",
            """formations.near.slots.A={"inertialPositionM": [7000070, 0, 3], "inertialVelocityMps": [0, 7550, 0]}""")
            .InitialStates()[0];

        Assert.That((state.PositionM - new Vector3D(70, 0, 3)).Length, Is.LessThan(1e-9));
        Assert.That((state.VelocityMps - new Vector3D(0, -0.0755, 0)).Length, Is.LessThan(1e-12));
    }

    [TestCase("line", "spacingM", 20, 20)]
    [TestCase("ring", "radiusM", 100, 100)]
    [TestCase("projectedCircular", "radiusM", 100, 100)]
    public void GeneratorsSpaceSixSatellitesEvenlyAboutTheReference(string kind, string key, double sizeM, double neighbourM)
    {
        Vector3D[] positions = [.. With(
            """satellites=[{"name": "S", "count": 6, "massKg": 50, "maxThrustN": 0.01}]""",
            $$$"""formations.near={"generator": {"kind": "{{{kind}}}", "{{{key}}}": {{{sizeM}}}}}""",
            "referenceOrbit.meanAnomalyDeg=40").InitialStates().Select(state => state.PositionM with { X = 0 })];

        Assert.That(positions.Zip(positions.Skip(1), (one, next) => (next - one).Length), Is.All.EqualTo(neighbourM).Within(0.3));
        Assert.That(positions.Aggregate((sum, position) => sum + position).Length, Is.LessThan(0.1));
    }

    [Test]
    public void ADescriptionMayBeEmptyOrHaveManyLines([Values("", "One.\r\n\tTwo.\n")] string text) => Assert.That(
        ScenarioLoader.Parse(ScenarioWriter.ToJson(With() with { Description = text })).Description, Is.EqualTo(text));

    [Test]
    public void NamesMatchInAnyCaseAndAwkwardOnesStayText()
    {
        Scenario scenario = ScenarioLoader.Parse(
            Minimal.Replace("\"A\"", "\"../=a,\\\"b\\\"\"").Replace("\"B\"", "\"x.y\""),
            """formations.near.slots["X.Y"].positionM[1]=30""",
            """faults=[{"kind": "THRUSTLOSS", "satellite": "X.y"}]""");

        Assert.That(scenario.Satellites[0].Name, Is.EqualTo("../=a,\"b\""));
        Assert.That(scenario.Faults[0].Satellite, Is.EqualTo("x.y"));
        Assert.That(scenario.InitialStates()[1].PositionM.Y, Is.EqualTo(30));
    }

    [Test]
    public void FlightCodeIsToldTheStatedSizesOfTheErrors()
    {
        FlightConfiguration flight = With(Elaborate).WithCommandDurations([4500, 3000]).ToFlightConfiguration();

        Assert.That(
            flight.Commands,
            Is.EqualTo(
                new ManoeuvreCommand[] { new(0, 1, 4500) { SlewDurationS = 60, Id = -1 }, new(9000, 2, 3000) { Id = -2 } }));
        Assert.That(flight.NoThrustWindows.Single(), Is.EqualTo(new NoThrustWindow(1, 2.5, BodyAxes.Z, 1)));
        Assert.That(flight.Formations[0].Attitude, Is.EqualTo(Attitude.EarthPointing));
        Assert.That(flight.Satellites[0].ThrustAxes, Is.EqualTo(BodyAxes.Y | BodyAxes.Z));
        Assert.That(flight.FaultManagement, Is.EqualTo(new FaultSettings { SafeFormation = 1 }));
        Assert.That(flight.Navigation.PositionNoiseM, Is.EqualTo(0.03));
        Assert.That(flight.Thrusters.ScaleError, Is.EqualTo(Math.Sqrt(0.0009 + 0.0004)).Within(1e-15));
    }

    [TestCase(typeof(GuidanceSettings), typeof(GuidanceSpec))]
    [TestCase(typeof(FaultSettings), typeof(FaultManagementSpec))]
    [TestCase(typeof(SatelliteConfiguration), typeof(SatelliteSpec))]
    public void EveryFlightSettingHasAKey(Type settings, Type keys) =>
        Assert.That(
            settings.GetProperties().Select(property => property.Name.Replace("Radps", "Degps")), // Scenarios are in degrees.
            Is.SubsetOf(keys.GetProperties().Select(key => key.Name)));

    [Test]
    public void TheOrbitPhaseMovesElementsAndStatesAlike()
    {
        Scenario byElements = With("referenceOrbit.eccentricity=0.01");
        Scenario byState = byElements with { ReferenceOrbit = OrbitSpec.Cartesian(byElements.ReferenceState()) };

        Vector3D expected =
            With("referenceOrbit.eccentricity=0.01", "referenceOrbit.meanAnomalyDeg=70").ReferenceState().PositionM;

        Assert.That((byElements.WithOrbitPhase(70).ReferenceState().PositionM - expected).Length, Is.LessThan(1e-5));
        Assert.That((byState.WithOrbitPhase(70).ReferenceState().PositionM - expected).Length, Is.LessThan(1e-5));
    }

    [Test]
    public void TheWrittenScenarioReadsBackTheSame()
    {
        Scenario scenario = With(Elaborate);
        string written = ScenarioWriter.ToJson(scenario);

        Scenario again = ScenarioLoader.Parse(written);

        Assert.That(ScenarioWriter.ToJson(again), Is.EqualTo(written));
        Assert.That(
            again.Formations.SelectMany(formation => formation.Slots),
            Is.EqualTo(scenario.Formations.SelectMany(formation => formation.Slots)));
        Assert.That((again.Errors, again.Seed), Is.EqualTo((scenario.Errors, 9007199254740993)));
        Assert.That(again.Epoch.ToString(), Is.EqualTo("2031-05-06T05:08:09.1234567Z"));
    }

    [TestCase("after the end of the run", """faults=[{"kind": "thrustLoss", "satellite": "A", "atS": 7000}]""")]
    [TestCase("can never fire", "errors=nominal", "satellites[1].maxThrustN=5e-4")]
    [TestCase("no thrust errors", "dispersions.thrustErrorFactor=2")]
    [TestCase("no navigation errors", "dispersions.navigationErrorFactor=2")]
    public void AKeyThatCanHaveNoEffectGetsAWarning(string expected, params string[] overrides) =>
        Assert.That(With(overrides).LoadWarnings.Single(), Does.Contain(expected));

    [Test]
    public void TheStatedLimitsThemselvesAreAccepted()
    {
        Scenario scenario = With(
            """satellites=[{"name": "S", "count": 64, "massKg": 50, "maxThrustN": 0.01}]""",
            """formations.near={"generator": {"kind": "ring", "radiusM": 1}}""",
            """commands=[{"formation": "far", "durationS": 125000}]""",
            "durationS=63244800");

        Assert.That(scenario.Satellites[^1].Name, Is.EqualTo("S64"));
    }
}
