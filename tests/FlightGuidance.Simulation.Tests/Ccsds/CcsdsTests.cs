using System.Globalization;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Tests.Scenarios;
using FlightGuidance.SpaceEnvironment.Time;
using static FlightGuidance.Simulation.Tests.OrbitFiles.OrbitSamples;
using static FlightGuidance.Simulation.Tests.Scenarios.Samples;

namespace FlightGuidance.Simulation.Tests.Ccsds;

public class CcsdsTests
{
    private const string Metadata = """
        OBJECT_NAME = TEST
        CENTER_NAME = Earth
        REF_FRAME = EME2000
        TIME_SYSTEM = UTC
        """;

    private const string Opm = $"""
        CCSDS_OPM_VERS = 2.0
        COMMENT X = 1
        {Metadata}
        EPOCH = 2024-061T12:00:00.5Z
        X = 7000 [km]
        Y = 0
        Z = 0
        X_DOT = 0 [km/s]
        Y_DOT = 4.5
        Z_DOT = 6
        MASS = 100 [kg]
        """;

    private const string Oem = $"""
        CCSDS_OEM_VERS = 2.0
        META_START
        {Metadata}
        META_STOP
        2024-03-01T12:00:00.500 7.0e+003 0 0 0 4.5 6 0 0 0
        2024-03-01T12:00:01.500 6999.99593 4.499999 5.999999 -0.00814 4.499997 5.999997
        COVARIANCE_START
        EPOCH = 2024-03-01T12:00:00.500
        1e-4
        COVARIANCE_STOP
        """;

    private const string XmlSegment = """
        <body><segment>
        <metadata><CENTER_NAME>EARTH</CENTER_NAME><REF_FRAME>J2000</REF_FRAME><TIME_SYSTEM>UTC</TIME_SYSTEM></metadata>
        <data><stateVector><EPOCH>2024-03-01T12:00:00.5</EPOCH><X units="km">7000</X><Y>0</Y><Z>0</Z>
        <X_DOT units="km/s">0</X_DOT><Y_DOT>4.5</Y_DOT><Z_DOT>6</Z_DOT></stateVector>
        <covarianceMatrix><EPOCH>2024-03-01T12:00:00.5</EPOCH><CX_X>1e-4</CX_X></covarianceMatrix></data>
        </segment></body>
        """;

    private const string OpmXml =
        $"""<?xml version="1.0" encoding="UTF-8"?><opm id="CCSDS_OPM_VERS" version="2.0">{XmlSegment}</opm>""";
    private const string OemXml = $"""<ndm xmlns="urn:ccsds:schema:ndmxml"><oem version="3.0">{XmlSegment}</oem></ndm>""";

    private static readonly Instant Epoch = Instant.FromUtc(new(2024, 3, 1, 12, 0, 0, 500));
    private static readonly InertialState State = new(new(7e6, 0, 0), new(0, 4500, 6000));
    private static readonly Dictionary<string, string> Forms =
        new() { ["OPM"] = Opm, ["OEM"] = Oem, ["OPM XML"] = OpmXml, ["OEM XML"] = OemXml };

    private static IEnumerable<string> FormNames => Forms.Keys;

    [TestCaseSource(nameof(FormNames))]
    public void EveryFormGivesTheReferenceOrbitAndItsEpoch(string form)
    {
        Scenario scenario = Load(Forms[form]);

        // The file is gone by now.
        Scenario again = ScenarioLoader.Parse(ScenarioWriter.ToJson(scenario));
        Assert.That((again.ReferenceState(), again.Epoch), Is.EqualTo((State, Epoch)));
        Assert.That(scenario.LoadWarnings, Is.Empty);
    }

    [Test]
    public void AnEpochThatTheReferenceFileLacksGivesWayWithAWarning()
    {
        Scenario scenario = Load(Opm, "epoch=2026-01-01");

        Assert.That(scenario.Epoch, Is.EqualTo(Epoch));
        Assert.That(scenario.LoadWarnings.Single(), Does.Contain("2026-01-01T00:00:00Z").And.Contain("2024-03-01T12:00:00.5Z"));
    }

    [Test]
    public void ASlotComesFromAFileOfTheSameEpochOnly()
    {
        using var folder = new SampleFolder();
        string Slot(string text) =>
            $$"""formations.near.slots.A={"file": "{{folder.Write("a.opm", text).Replace('\\', '/')}}"}""";

        Vector3D position = Load(Oem, Slot(Opm.Replace("7000", "7000.02"))).InitialStates()[0].PositionM;

        Assert.That((position - new Vector3D(20, 0, 0)).Length, Is.LessThan(1e-6));
        Assert.That(Refusal(() => Load(Oem, Slot(Opm.Replace("T12", "T13")))), Does.Contain("no state at the scenario's epoch"));
    }

    [TestCase("GPS", 18)]
    [TestCase("TAI", 37)]
    [TestCase("TT", 69.184)]
    public void AtomicTimesAreConvertedToUtc(string system, double aheadS) =>
        Assert.That(Epoch.SecondsSince(Load(Opm.Replace("UTC", system)).Epoch), Is.EqualTo(aheadS).Within(1e-9));

    [Test]
    public void BetweenStatesTheEphemerisIsFollowedAndNotOurOwnGravity()
    {
        // A circle about a point mass, read with J2 switched on: coasting alone would be 2 m out.
        const double RadiusKm = 7000;
        double rate = Math.Sqrt(398600.4418 / Math.Pow(RadiusKm, 3));
        string Line(int minute, double angle) => string.Create(
            CultureInfo.InvariantCulture,
            $"2024-03-01T12:0{minute}:00 {RadiusKm * Math.Cos(angle)} {RadiusKm * Math.Sin(angle)} 0 "
            + $"{-RadiusKm * rate * Math.Sin(angle)} {RadiusKm * rate * Math.Cos(angle)} 0\n");
        string oem = $"CCSDS_OEM_VERS = 2.0\nMETA_START\n{Metadata}\nMETA_STOP\n{Line(0, 0)}{Line(1, 60 * rate)}";

        InertialState state = Load(oem, "epoch=2024-03-01T12:00:20Z").ReferenceState();

        (double sine, double cosine) = Math.SinCos(20 * rate);
        Assert.That((state.PositionM - (7e6 * new Vector3D(cosine, sine, 0))).Length, Is.LessThan(2e-3));
        Assert.That((state.VelocityMps - (7e6 * rate * new Vector3D(-sine, cosine, 0))).Length, Is.LessThan(1e-4));
    }

    [TestCase("USEABLE_START_TIME =\nUSEABLE_STOP_TIME = \nREF_FRAME_EPOCH=\nSTOP_TIME =")]
    [TestCase("OBJECT_ID =\nINTERPOLATION =")]
    public void EmptyOptionalKeysAreLeftOut(string keys) =>
        Assert.That(Load(Oem.Replace("META_STOP", $"{keys}\nMETA_STOP")).ReferenceState(), Is.EqualTo(State));

    [Test]
    public void TheDataMarkersOfOtherMessagesArePassedOver() =>
        Assert.That(Load($"{Oem.Replace("META_STOP", "META_STOP\nDATA_START")}\nDATA_STOP").ReferenceState(), Is.EqualTo(State));

    [Test]
    public void AStateThatCannotBePropagatedIsRefused() => Assert.That(
        Refusal(() => Load(Oem.Replace("7.0e+003", "0"), "epoch=2024-03-01T12:00:01Z")), Does.Contain("the Earth's centre"));

    [TestCase("OPM", "Earth", "MARS", "line 4: the centre (CENTER_NAME) is \"MARS\"")]
    [TestCase("OPM", "EME2000", "RTN", "the frame (REF_FRAME) is \"RTN\"")]
    [TestCase("OPM", "UTC", "MET", "the time system (TIME_SYSTEM) is \"MET\"")]
    [TestCase("OPM", "REF_FRAME", "FRAME", "REF_FRAME is missing")]
    [TestCase("OPM", "7000 [km]", "7000000 [m]", "X must be in km")]
    [TestCase("OPM", "7000", "6400", "inside the Earth")]
    [TestCase("OPM", "4.5", "4,5", "decimal comma")]
    [TestCase("OPM", "Z = 0", "Y = 1", "Y is a duplicate")]
    [TestCase("OPM", "Z = 0", "", "lacks Z")]
    [TestCase("OPM", "061T", "367T", "expected a time")]
    [TestCase("OPM", "2.0", "4.0", "versions 1.0 to 3.0")]
    [TestCase("OPM", "OPM", "TDM", "tracking data message (TDM). Accepted: ")]
    [TestCase("OPM XML", "opm", "cdm", "conjunction data message (CDM). Accepted: ")]
    [TestCase("OPM", "12:00:00.5", "23:59:60", "none is known at that time")]
    [TestCase("OEM", " 0 0 0\n", " 0\n", "line 8: expected KEYWORD = value, or an epoch and 6 or 9 numbers")]
    [TestCase("OEM", "12:00:01", "11:00:01", "not in time order")]
    [TestCase("OPM XML", "</body>", "", "not valid XML")]
    [TestCase("OPM XML", "<opm ", "<!DOCTYPE opm [<!ENTITY x \"EARTH\">]><opm ", "entities are not resolved")]
    public void ARefusalNamesItsCause(string form, string right, string wrong, string expected) =>
        Assert.That(
            Refusal(() => Load(Forms[form].Replace(right, wrong))), Does.Contain("referenceOrbit.file").And.Contain(expected));

    [TestCaseSource(nameof(FormNames))]
    public void ADamagedMessageIsReadOrRefused(string form) =>
        Assert.That(CountRead(Mutations.Of(Forms[form], 2000, seed: 2)), Is.InRange(10, 1500));

    [TestCase("orekit_ISS.resampled.truncated.txt", 545284.043961596)]
    [TestCase("orekit_oemLowerCaseValue.oem", -1600194.956730110)]
    [TestCase("sease_LEO_60s.oem", -4706641.429430507)] // In the ICRF, and turned by ERFA's frame bias.
    public void OtherToolsFilesAreUsed(string name, double firstXM) =>
        Assert.That(Load(Outside(name)).ReferenceState().PositionM.X, Is.EqualTo(firstXM).Within(1e-8));

    // Both give the same state near the geostationary orbit, in frames that differ by a rotation.
    [TestCase("orekit_OPMExample2.txt")]
    [TestCase("orekit_OPMExample5.txt")]
    public void OtherToolsHighOrbitsAreUsed(string name) => Assert.That(
        Load(Outside(name)).ReferenceState().PositionM.Length,
        Is.EqualTo(new Vector3D(6655994.2, -40218575.1, -82917.7).Length).Within(1e-3));

    [TestCase("orekit_OEMExample2.txt", "MRT")]
    [TestCase("orekit_OEMExample3.txt", "MARS BARYCENTER")]
    [TestCase("sease_sample12.oem", "MARS BARYCENTER")]
    public void OtherToolsFilesAreRefusedByName(string name, string cause)
    {
        string text = Outside(name);

        Assert.That(Refusal(() => Load(text)), Does.Match(cause));
    }

    /// <summary>Samples from Orekit, bradsease/oem and galactics/beyond, which are not ours to ship.</summary>
    private static string Outside(string name)
    {
        string path = Path.Combine(Repository, "..", "shared", "reference", "ccsds", name);
        if (!File.Exists(path))
        {
            Assert.Ignore("The outside samples are not in ../shared/reference/ccsds.");
        }

        return File.ReadAllText(path);
    }
}
