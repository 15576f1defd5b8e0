using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Tests.Scenarios;
using static FlightGuidance.Simulation.Tests.OrbitFiles.OrbitSamples;

namespace FlightGuidance.Simulation.Tests.OrbitFiles;

// The worked example of Vallado, Seago and Seidelmann, AAS 06-134.
internal sealed class FrameTests
{
    private const string Time = "2004-04-06T07:51:28.386009";
    private const string Itrf = "-1033.479383 7901.2952754 6380.3565958 -3.22563652 -2.87245145 5.531924446";
    private const string Tod = "5094.5147804 6127.3664612 6380.3445328 -4.746088567 0.786077222 5.531931288";
    private const string Gcrf = "5102.5089579 6123.0114038 6378.1369252 -4.743220156 0.790536497 5.533755728";

    private const string Orientation =
        """environment={"preset": "j2", "ut1MinusUtcS": -0.4399619, "poleXArcsec": -0.140682, "poleYArcsec": 0.333309}""";

    [TestCase("TOD", Tod)]
    [TestCase("MOD", "5094.0290167 6127.8709363 6380.2478885 -4.746262495 0.786014149 5.531791025")]
    [TestCase("TEME", "5094.1801621 6127.6446595 6380.3445327 -4.746131487 0.785818041 5.531931288")]
    public void TheFramesOfDateGiveHisJ2000OfIau1976(string frame, string state)
    {
        Scenario scenario = Load(Ephemeris($"{Time} {state}", frame));

        AssertNear(scenario, new(new(5102509.6, 6123011.52, 6378136.3), new(-4743.2196, 790.5366, 5533.75619)), 3e-4);
        Assert.That(scenario.LoadWarnings, Is.Empty);
    }

    [TestCase("GCRF", Gcrf, 0.001)]
    [TestCase("ICRF", Gcrf, 0.001)]
    [TestCase("ITRF", Itrf, 0.05)]
    [TestCase("ITRF-93", Itrf, 0.05)]
    [TestCase("ITRF2020", Itrf, 0.05)]
    public void TheFramesOfTheIersGiveHisEme2000(string frame, string state, double toleranceM)
    {
        Scenario scenario = Load(Ephemeris($"{Time} {state}", frame), Orientation);

        InertialState expected = new(new(5102509.0383, 6123011.9758, 6378136.3118), new(-4743.219766, 790.536344, 5533.756084));
        AssertNear(scenario, expected, toleranceM);
        Assert.That(scenario.LoadWarnings, Is.Empty);
    }

    [Test]
    public void AnEarthFixedFileWarnsOfAMissingOrientation() =>
        Assert.That(Load(Ephemeris($"{Time} {Itrf}", "ITRF2014")).LoadWarnings.Single(), Does.Contain("ut1MinusUtcS"));

    [Test]
    public void AFrameOfDateKeepsItsStatedEpoch()
    {
        Scenario scenario = Load(Ephemeris($"2005-01-01T00:00:00 {Tod}", $"TOD\nREF_FRAME_EPOCH = {Time}"));

        Assert.That(scenario.ReferenceState(), Is.EqualTo(Load(Ephemeris($"{Time} {Tod}", "TOD")).ReferenceState()));
        Assert.That(scenario.LoadWarnings.Single(), Does.Contain("REF_FRAME_EPOCH"));
    }

    [TestCase("#dP2024  3  1  0  0  0.00000000      96 ORBIT IGS20 FIT  IGS\n## 2303", "SP3")]
    [TestCase("# From STK\nstk.v.12.0\nBEGIN Ephemeris", "STK")]
    [TestCase("CCSDS_CDM_VERS = 1.0\nTCA = 2010-03-13T22:37:52.618", "CDM")]
    [TestCase("OBJECT_NAME,OBJECT_ID,EPOCH,MEAN_MOTION,ECCENTRICITY\n", "CSV")]
    [TestCase("PK\u0003\u0004", "zip")]
    [TestCase("No GP data found", "no orbit was found")]
    public void AnotherFormatIsRefusedByName(string text, string name) =>
        Assert.That(Samples.Refusal(() => Load(text)), Does.Contain(name).And.Contain("Accepted: a CCSDS OPM"));

    private static void AssertNear(Scenario scenario, InertialState expected, double toleranceM)
    {
        InertialState state = scenario.ReferenceState();
        Assert.That((state.PositionM - expected.PositionM).Length, Is.LessThan(toleranceM));
        Assert.That((state.VelocityMps - expected.VelocityMps).Length, Is.LessThan(2e-6 + (1e-3 * toleranceM)));
    }
}
