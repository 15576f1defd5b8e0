using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.OrbitFiles;
using FlightGuidance.SpaceEnvironment.OrbitFiles.Objects;
using static FlightGuidance.Simulation.Tests.OrbitFiles.OrbitSamples;
using static FlightGuidance.Simulation.Tests.Scenarios.Samples;

namespace FlightGuidance.Simulation.Tests.OrbitFiles;

// Entries are written "name,number,designator", with a semicolon between them.
internal sealed class ObjectChoiceTests
{
    [TestCase("A,70001,2026-020G;B,70001,2026-020G", 1, TestName = "ARenamedObjectIsOne")]
    [TestCase("A,99999,2026-020G;B,70001,26020G", 1, TestName = "ADesignatorOutlastsAPlaceholderNumber")]
    [TestCase("A,T0005,;B,270005,UNKNOWN", 1, TestName = "ANumberHasSeveralSpellings")]
    [TestCase("A,99999,;a,0,NONE;A,70001,2026-020G", 1, TestName = "ANameJoinsWhatNothingElseIdentifies")]
    [TestCase("A,70001,;A,70002,", 2, TestName = "NamesakesWithTwoNumbersAreTwo")]
    [TestCase("A,0,2026-020A;A,0,2026-020B", 2, TestName = "NamesakesWithTwoDesignatorsAreTwo")]
    [TestCase("A,99999,2026-999A;A,99999,2026-999B", 2, TestName = "ProvisionalDesignatorsTellNamesakesApart")]
    [TestCase("A,99999,2026-999A;B,99999,2026-999A", 2, TestName = "AProvisionalDesignatorJoinsNothing")]
    [TestCase("A,00000,UNKNOWN;B,00000,UNKNOWN", 2, TestName = "PlaceholdersJoinNothing")]
    [TestCase("UNKNOWN,99999,;UNKNOWN,99999,", 2, TestName = "AnonymousSetsAreNotTakenForOneObject")]
    [TestCase("A,,;A,70001,;A,70002,", 3, TestName = "ASetThatFitsTwoObjectsJoinsNeither")]
    public void TheObjectsAreTheSameInEitherOrder(string entries, int expected)
    {
        Assert.That(OrbitFile.Parse(Sets(entries)), Has.Count.EqualTo(expected));
        Assert.That(OrbitFile.Parse(Sets(string.Join(';', entries.Split(';').Reverse()))), Has.Count.EqualTo(expected));
    }

    [TestCase("OLD,70001,;NEW,70001,;C,70002,", "new", 2)]
    [TestCase("A,99999,26999A;B,99999,26999B", "B", 3)]
    [TestCase("A,,2026-020A;A,,2026-020B", "26020b", 3)]
    [TestCase("70002,70001,;B,70002,", "70002", 3)]
    public void AChoiceFindsItsObject(string entries, string wanted, int line) =>
        Assert.That(OrbitFileObject.Choose(OrbitFile.Parse(Sets(entries)), wanted).Line, Is.EqualTo(line));

    [Test]
    public void AChoiceThatFitsTwoIsRefusedWithBoth() => Assert.That(
        Refusal(() => Load(Sets("CUBE-A,99999,;CUBE-B,99999,"), "referenceOrbit.object=99999")),
        Does.Contain("\"CUBE-A\" on line 2; \"CUBE-B\" on line 3"));

    [TestCase("2026-010A", 7000e3)]
    [TestCase("2026-010B", 7001e3)]
    public void SegmentsWithOneNameAndTwoDesignatorsAreTwoObjects(string designator, double expectedM)
    {
        Scenario scenario = Load(Segment("2026-010A", 7000) + Segment("2026-010B", 7001), $"referenceOrbit.object={designator}");

        Assert.That(scenario.ReferenceState().PositionM.X, Is.EqualTo(expectedM));
        Assert.That(scenario.LoadWarnings, Is.Empty);
    }

    [Test]
    public void SegmentsThatNothingTellsApartGetAWarningIfTheyDisagree()
    {
        Assert.That(Load(Segment("UNKNOWN", 7000) + Segment("UNKNOWN", 7001)).LoadWarnings.Single(), Does.Contain("both cover"));
        Assert.That(Load(Segment("UNKNOWN", 7000) + Segment("UNKNOWN", 7000)).LoadWarnings, Is.Empty);
    }

    private static string Segment(string designator, int radiusKm) => Ephemeris($"2026-03-01T00:00:00 {radiusKm} 0 0 0 0 7.55")
        .Replace("CENTER_NAME", $"OBJECT_NAME = CUBESAT\nOBJECT_ID = {designator}\nCENTER_NAME");

    private static string Sets(string entries) =>
        "OBJECT_NAME,NORAD_CAT_ID,OBJECT_ID,EPOCH,MEAN_MOTION,ECCENTRICITY,INCLINATION,RA_OF_ASC_NODE,ARG_OF_PERICENTER,"
        + "MEAN_ANOMALY,BSTAR\n"
        + string.Concat(entries.Split(';').Select(entry => $"{entry},2026-03-01T00:00:00,15.1,0.001,97,120,80,10,0\n"));
}
