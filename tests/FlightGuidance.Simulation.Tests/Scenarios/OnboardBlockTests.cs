using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies.Campaigns.Design;
using FlightGuidance.Simulation.Tests.Runs;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Tests.Scenarios;

internal sealed class OnboardBlockTests
{
    [Test]
    public void APresetReplacesTheSizesOfErrorsAndLeavesTheHardware()
    {
        Scenario scenario = Trio.With(
            """errors={"preset":"harsh","navigation":{"sensors":"gnss","periodS":30},"thrusters":{"minThrustN":0.002}}""",
            "onboard.errors=nominal");

        FlightConfiguration told = scenario.ToOnboardConfiguration();

        Assert.That(
            (told.Navigation.PositionNoiseM, told.Navigation.BiasM, told.Thrusters.ScaleError), Is.EqualTo((0.01, 0, 0.01)));
        Assert.That((told.Navigation.Sensors, told.Navigation.PeriodS), Is.EqualTo((SensorKind.Gnss, 30)));
        Assert.That((told.Thrusters.MinThrustN, scenario.Errors.Navigation.PositionNoiseM), Is.EqualTo((0.002, 0.03)));
    }

    [Test]
    public void EachPartIsLaidOverTheScenariosOwn()
    {
        Scenario scenario = Trio.With(
            "errors=harsh", "onboard.errors.navigation.biasM=0", "onboard.referenceOrbit.meanAnomalyDeg=0.4",
            "onboard.satellites.b.massKg=1250");

        FlightConfiguration told = scenario.ToOnboardConfiguration();

        Assert.That((told.Navigation.PositionNoiseM, told.Navigation.BiasM), Is.EqualTo((0.03, 0)));
        Assert.That(told.Satellites.Select(satellite => satellite.MassKg), Is.EqualTo(new[] { 1300, 1250, 1300 }));
        Assert.That(
            (told.ReferenceOrbit.PositionM - scenario.ReferenceState().PositionM).Length,
            Is.EqualTo(7148137 * double.DegreesToRadians(0.4)).Within(0.5).Percent);
    }

    [TestCase("seed=1", StartKnowledge.Known, StartKnowledge.Measured)]
    [TestCase("onboard={}", StartKnowledge.Measured, StartKnowledge.Measured)]
    [TestCase("onboard.start=known", StartKnowledge.Known, StartKnowledge.Known)]
    public void TheStartHasItsDefaultsAndIsStored(string assignment, StartKnowledge inARun, StartKnowledge whenServed)
    {
        Scenario scenario = Trio.With(assignment);
        Scenario stored = ScenarioLoader.Parse(ScenarioWriter.ToJson(scenario));

        Assert.That(scenario.ToOnboardConfiguration().Navigation.Start, Is.EqualTo(inARun));
        Assert.That(scenario.WithMeasuredStartByDefault().Onboard.Start, Is.EqualTo(whenServed));
        Assert.That(stored.WithMeasuredStartByDefault().Onboard.Start, Is.EqualTo(inARun));
        Assert.That(stored.Onboard.KnowsDispersions, Is.EqualTo(scenario.Onboard.KnowsDispersions));
    }

    [TestCase("seed=1", 1950, 0.03)]
    [TestCase("onboard={}", 1300, 0.01)]
    public void WithTheBlockACampaignDispersesOnlyTheTruth(string assignment, double toldMassKg, double toldNoiseM)
    {
        Scenario scenario = Trio.With(Trio.Nominal, assignment, """dispersions={"massFactor":1.5,"navigationErrorFactor":3}""");

        Scenario run = ScenarioLoader.Parse(ScenarioWriter.ToJson(new MonteCarlo(scenario, 1).Prepare(0).Scenario));

        FlightConfiguration told = run.ToOnboardConfiguration();
        Assert.That((run.Satellites[0].MassKg, run.Errors.Navigation.PositionNoiseM), Is.EqualTo((1950, 0.03)));
        Assert.That((told.Satellites[0].MassKg, told.Navigation.PositionNoiseM), Is.EqualTo((toldMassKg, toldNoiseM)));
    }

    [TestCase("onboard.errors=nomnal", "onboard.errors.preset")]
    [TestCase("onboard.errors.navigation.sensors=gnss", "the sensors that it has")]
    [TestCase("onboard.errors.navigaton.biasM=1", "Did you mean \"navigation\"")]
    [TestCase("onboard.satellites.Z.massKg=1", "onboard.satellites.Z")]
    [TestCase("onboard.satellites.A.maxThrustN=0", "thrusters at all")]
    [TestCase("onboard.satellites.A.body.antennaM=[1,0,0]", "has no body")]
    [TestCase("onboard.referenceOrbit.semiMajorAxisM=7148", "kilometres")]
    [TestCase("""onboard.referenceOrbit={"kind":"tle","file":"x"}""", "only the true orbit")]
    [TestCase("onboard=3", "an object")]
    public void ABadBlockIsRefusedByName(string assignment, string message) =>
        Assert.That(() => Trio.With(assignment), Throws.TypeOf<BadInputException>().With.Message.Contains(message));
}
