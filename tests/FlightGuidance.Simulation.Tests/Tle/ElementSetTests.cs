using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Tests.Scenarios;
using static FlightGuidance.Simulation.Tests.OrbitFiles.OrbitSamples;
using static FlightGuidance.Simulation.Tests.Scenarios.Samples;

namespace FlightGuidance.Simulation.Tests.Tle;

// The sets are test cases of Vallado, Crawford, Hujsak and Kelso (AIAA 2006-6753).
internal sealed class ElementSetTests
{
    private const string First = "1 00005U 58002B   00179.78495062  .00000023  00000-0  28098-4 0  4753";
    private const string Second = "2 00005  34.2682 348.7242 1859667 331.7664  19.3264 10.82419157413667";
    private const string Vanguard = $"{First}\n{Second}\n";

    private const string Decaying = """
        1 28350U 04020A   06167.21788666  .16154492  76267-5  18678-3 0  8894
        2 28350  64.9977 345.6130 0024870 260.7578  99.9590 16.47856722116490

        """;

    private static readonly (string Key, string Value)[] Fields =
    [
        ("OBJECT_NAME", "VANGUARD 1"), ("OBJECT_ID", ""), ("REF_FRAME", "TEME"), ("MEAN_ELEMENT_THEORY", "SGP/SGP4"),
        ("EPOCH", "2000-06-27T18:50:19.733568"), ("MEAN_MOTION", "10.82419157"), ("ECCENTRICITY", ".1859667"),
        ("INCLINATION", "34.2682"), ("RA_OF_ASC_NODE", "348.7242"), ("ARG_OF_PERICENTER", "331.7664"),
        ("MEAN_ANOMALY", "19.3264"), ("BSTAR", ".28098E-4"), ("NORAD_CAT_ID", "5"), ("EPHEMERIS_TYPE", "0.0"),
    ];

    private static readonly Dictionary<string, string> Forms = new()
    {
        ["TLE"] = Vanguard,
        ["pasted"] = $"\r\n0 VANGUARD 1   \r\n  {First.Replace(' ', '\u00A0')}  \r\n\r\n{Second}     0.00  4320.0\t",
        ["Alpha-5"] = Vanguard.Replace("00005", "T0005"),
        ["KVN"] = $"CCSDS_OMM_VERS = 2.0\n{string.Concat(Fields.Select(field => $"{field.Key} = {field.Value}\n"))}",
        ["XML"] = "<ndm><COMMENT>x</COMMENT><omm version=\"3.0\">"
            + $"{string.Concat(Fields.Select(field => $"<{field.Key}>{field.Value}</{field.Key}>"))}</omm></ndm>",
        ["CSV"] = Table(",", ""),
        ["spreadsheet"] = $"sep=;\r\nCCSDS_OMM_VERS;{Table(";", "\"").Replace("\n\"", "\r\n\r\n2.0;\"")};;\r\n",
        ["JSON"] = $"[{{{string.Concat(Fields.Select(field => $"\"{field.Key}\": \"{field.Value}\", "))}\"DECAY_DATE\": null}}]"
            .Replace("\"34.2682\"", "34.2682").Insert(0, "// Saved by hand.\n"),
    };

    private static IEnumerable<string> FormNames => Forms.Keys;

    [TestCaseSource(nameof(FormNames))]
    public void EveryFormGivesThePapersStateThreeDaysOn(string form)
    {
        Scenario scenario = Load(Forms[form], "referenceOrbit.kind=tle", "epoch=2000-06-30T18:50:19.733568Z");

        // From the paper's companion code, which cuts the nutation short.
        Vector3D expectedM = new(-9059941.5225, 4659697.1226, 813957.7295);
        Assert.That((scenario.ReferenceState().PositionM - expectedM).Length, Is.LessThan(0.05));
        Assert.That(scenario.LoadWarnings.Single(), Does.Contain("about a kilometre"));
    }

    [Test]
    public void TheSetGivesTheEpochAndAWideKeepOutNeedsNoWarning()
    {
        Scenario scenario = Load(Vanguard, "guidance.keepOutM=1000");

        Assert.That(scenario.Epoch.ToString(), Is.EqualTo("2000-06-27T18:50:19.733568Z"));
        Assert.That(scenario.LoadWarnings, Is.Empty);
        Assert.That(
            Load(Vanguard, "guidance.keepOutM=1000", "epoch=2000-08-01").LoadWarnings.Single(), Does.Contain("34.2 days"));
    }

    [Test]
    public void AnObjectIsChosenByAnyOfItsNames([Values("vanguard 1", "T0005", "270005", "58002B", "1958-002B")] string name)
    {
        string file = $"DAMAGED\n{Decaying.Replace("8894", "8895")}VANGUARD 1\n{Forms["Alpha-5"]}";

        Assert.That(Load(file, $"referenceOrbit.object={name}").ReferenceState(), Is.EqualTo(Load(Vanguard).ReferenceState()));
    }

    [Test]
    public void OfSeveralObjectsTheReferenceIsTheFirstAndASlotIsItsNamesake()
    {
        // A thousandth of a degree ahead.
        string ahead = Signed(Vanguard.Replace("331.7664", "331.7674").Replace("00005", "00006"));
        string file = $"{Vanguard}B\n{ahead}";

        Scenario scenario = LoadWithSlot(file, file);

        double arcM = scenario.ReferenceState().PositionM.Length * double.DegreesToRadians(1e-3);
        Assert.That(scenario.InitialStates()[1].PositionM.Y, Is.EqualTo(arcM).Within(1));
        Assert.That(scenario.LoadWarnings, Has.One.Contains("2 objects"));
        Assert.That(Refusal(() => LoadWithSlot(file, Vanguard + ahead)), Does.Contain("no object \"B\""));
    }

    [Test]
    public void OfAnObjectsHistoryTheNearestSetIsUsed()
    {
        const string Epoch = "epoch=2000-06-28";
        string later = Signed(Vanguard.Replace("00179.", "00189."));

        Assert.That(Load(later + Vanguard + later, Epoch).ReferenceState(), Is.EqualTo(Load(Vanguard, Epoch).ReferenceState()));
    }

    [TestCase(".733568", "")]
    [TestCase(".733568", ".734")]
    public void TheFractionOfTheEpochMayStandInAFieldOfItsOwn(string whole, string written)
    {
        Scenario scenario = Load($"{Forms["KVN"].Replace(whole, written)}EPOCH_MICROSECONDS = 733568\n");

        Assert.That(scenario.Epoch, Is.EqualTo(Load(Vanguard).Epoch));
    }

    [TestCase("  28098-4", " 28098-10", ".28098E-10")]
    [TestCase("  28098-4", "-28098-10", "-.28098E-10")]
    public void ADragTermMayHaveAnExponentOfTwoDigits(string usual, string written, string value)
    {
        const string Epoch = "epoch=2001-06-28";

        Assert.That(
            Load(Signed(Vanguard.Replace(usual, written)), Epoch).ReferenceState(),
            Is.EqualTo(Load(Forms["KVN"].Replace(".28098E-4", value), Epoch).ReferenceState()));
    }

    [TestCase("CREATION_DATE = 2000-06-29T00:00:00\n", "CREATION_DATE = 2000-06-28T00:00:00\n", true)]
    [TestCase("ELEMENT_SET_NO = 12\n", "ELEMENT_SET_NO = 11\n", true)]
    [TestCase("", "", false)]
    public void ASetThatWasIssuedAgainReplacesTheOlderOne(string ofNewer, string ofOlder, bool isNewerFirst)
    {
        (string newer, string older) = (Forms["KVN"] + ofNewer, Forms["KVN"].Replace("19.3264", "19.4") + ofOlder);

        Scenario scenario = Load(isNewerFirst ? newer + older : older + newer);

        Assert.That(scenario.ReferenceState(), Is.EqualTo(Load(newer).ReferenceState()));
        Assert.That(scenario.LoadWarnings, Has.One.Contains("the same epoch"));
        Assert.That(Load(newer + newer).LoadWarnings, Has.None.Contains("the same epoch"));
    }

    [TestCase("TLE", "34.2682", "34.2683", "line 2: the checksum is \"7\", but the line's digits give 8")]
    [TestCase("TLE", "413667", "4", "has 69 characters, and this has 64")]
    [TestCase("TLE", "  34.2682 ", " 34.2682  ", "inclination in columns 9 to 16")]
    [TestCase("TLE", "34.2682 348.7242 ", "34.2682348.7242  ", "column 17")]
    [TestCase("TLE", "2 00005", "2 00014", "different objects")]
    [TestCase("TLE", Second, "", "has no line 2")]
    [TestCase("TLE", "4 0  4753", "4 4  4757", "SGP4-XP")]
    [TestCase("CSV", ",0.0", "", "line 2: the row has 13 cells, and the header has 14")]
    [TestCase("CSV", "VANGUARD", "\"VANGUARD", "line 2: a quote")]
    [TestCase("KVN", "BSTAR", "EPOCH_MICROSECONDS = 5\nBSTAR", "EPOCH has another fraction")]
    [TestCase("KVN", "SGP/SGP4", "DSST", "the theory (MEAN_ELEMENT_THEORY) is \"DSST\"")]
    [TestCase("KVN", "34.2682", "0.6 [rad]", "must be in deg")]
    [TestCase("XML", "TEME", "EME2000", "the frame (REF_FRAME)")]
    [TestCase("JSON", "BSTAR", "B", "BSTAR is missing")]
    public void ARefusalNamesItsCause(string form, string right, string wrong, string expected) =>
        Assert.That(Refusal(() => Load(Forms[form].Replace(right, wrong))), Does.Contain(expected));

    [Test]
    public void ADecayedSatelliteDoesNotComeBack([Values("2006-07-01", "2007-01-01", "2026-01-01")] string epoch) =>
        Assert.That(Refusal(() => Load(Decaying, $"epoch={epoch}")), Does.Contain("decayed"));

    [TestCaseSource(nameof(FormNames))]
    public void ADamagedSetIsReadOrRefused(string form) =>
        Assert.That(CountRead(Mutations.Of(Forms[form], 1000, seed: 3)), Is.InRange(1, 900));

    [Test]
    public void DamageThatKeepsTheChecksumIsReadOrRefused()
    {
        const string Letters = "0123456789 .-+AEé";
        var random = new Random(4);
        string Damaged(int _) => Signed(string.Concat(
            Vanguard.Select(letter => letter != '\n' && random.Next(50) == 0 ? Letters[random.Next(Letters.Length)] : letter)));

        Assert.That(CountRead(Enumerable.Range(0, 3000).Select(Damaged)), Is.InRange(300, 2700));
    }

    private static string Table(string delimiter, string quote) =>
        $"{string.Join(delimiter, Fields.Select(field => field.Key))}\n"
        + string.Join(delimiter, Fields.Select(field => $"{quote}{field.Value}{quote}"));

    private static string Signed(string set) => string.Concat(set.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(
        line => $"{line[..68]}{line[..68].Sum(letter => letter == '-' ? 1 : Math.Max(0, "0123456789".IndexOf(letter))) % 10}\n"));
}
