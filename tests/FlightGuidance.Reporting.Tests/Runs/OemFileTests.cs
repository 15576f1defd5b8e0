using System.Globalization;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Reporting.Files;
using FlightGuidance.Reporting.Runs;
using FlightGuidance.Simulation.Loop.Observing;
using FlightGuidance.SpaceEnvironment.Time;

namespace FlightGuidance.Reporting.Tests.Runs;

/// <summary>The rules are those of CCSDS 502.0-B-2, sections 5.2 and 6.3 to 6.7.</summary>
internal sealed class OemFileTests
{
    private static readonly InertialState State = new(new(7_148_137.123_456_7, -1e-12, -31e6), new(-0.0, 7500, 1e-3));

    [Test]
    public void TheKeywordsComeInTheirOrderAndTheSpanIsThatOfTheStates()
    {
        string[] lines = Written("A", 0, 5, 86_402.5);
        Assert.That(
            lines.Where(line => line is [>= 'A' and <= 'Z', ..]).Select(line => line.Split(' ')[0]),
            Is.EqualTo(
            [
                "CCSDS_OEM_VERS", "COMMENT", "CREATION_DATE", "ORIGINATOR", "META_START", "OBJECT_NAME", "OBJECT_ID",
                "CENTER_NAME", "REF_FRAME", "TIME_SYSTEM", "START_TIME", "STOP_TIME", "META_STOP",
            ]));
        Assert.That(
            lines, Has.Member("START_TIME = 2026-12-31T00:00:00.000000").And.Member("STOP_TIME = 2027-01-01T00:00:02.500000"));
    }

    [Test, SetCulture("ar-SA")]
    public void AStateIsInKilometresWithAtMostSixteenDigitsAndNoNegativeZero() =>
        Assert.That(
            Written("A", 0)[^1],
            Is.EqualTo("2026-12-31T00:00:00.000000 7148.1371234567 0.0000000000 -31000.0000000000 "
                + "0.0000000000000 7.5000000000000 0.0000010000000"));

    [Test]
    public void AStateIsMovedToTheMicrosecondThatIsPrinted()
    {
        string[] fields = Written("A", 1.000_000_4)[^1].Split(' ');
        Assert.That(fields[0], Does.EndWith(":01.000000"));
        Assert.That(double.Parse(fields[2], CultureInfo.InvariantCulture), Is.EqualTo(-0.4e-6 * 7.5).Within(1e-10));
    }

    [Test]
    public void TheCreationDateIsTheEpochEvenIfTheStatesBeginLater() =>
        Assert.That(Written("A", 25), Has.Member("CREATION_DATE = 2026-12-31T00:00:00.000000"));

    [Test]
    public void NoTimeComesTwice() =>
        Assert.That(Written("A", 0, 5, 5 + 1e-9).Count(line => line.StartsWith('2')), Is.EqualTo(2));

    [Test]
    public void ObjectNamesAreDistinctAndInUpperCaseAscii() => Assert.That(
        OemFile.ObjectNames(["Sat-é", "Sat-è", "甲", "乙", "U7532", "a\nMETA_STOP=[km]"]),
        Is.EqualTo(["SAT-U00E9", "SAT-U00E8", "U7532", "U4E59", "U7532-2", "A_META_STOP__KM_"]));

    // GMAT's reader wants Lagrange interpolation of degree 9 at most, and a degree needs one more state than itself.
    [TestCase(3, 2), TestCase(20, 7)]
    public void VersionOneDiffersOnlyInItsNumberAndInNamingAnInterpolation(int states, int degree)
    {
        double[] timesS = [.. Enumerable.Range(0, states).Select(step => 5.0 * step)];
        List<string> expected = ["CCSDS_OEM_VERS = 1.0", .. Written("A", timesS)[1..]];
        expected.InsertRange(expected.IndexOf("META_STOP"), ["INTERPOLATION = LAGRANGE", $"INTERPOLATION_DEGREE = {degree}"]);

        Assert.That(Written(OemVersion.One, "A", timesS), Is.EqualTo(expected));
    }

    [Test]
    public void TheStampsCountThroughALeapSecond()
    {
        string[] lines = Written(OemVersion.Two, "A", [0, 1, 1.5, 2, 12], new(2016, 12, 31, 23, 59, 59));

        string[] stamps =
        [
            "2016-12-31T23:59:59.0", "2016-12-31T23:59:60.0", "2016-12-31T23:59:60.5",
            "2017-01-01T00:00:00.0", "2017-01-01T00:00:10.0",
        ];
        Assert.That(lines[^5..].Select(line => line[..21]), Is.EqualTo(stamps));
        Assert.That(lines, Does.Contain("STOP_TIME = 2017-01-01T00:00:10.000000"));
    }

    private static string[] Written(string name, params double[] timesS) => Written(OemVersion.Two, name, timesS);

    private static string[] Written(OemVersion version, string name, double[] timesS, DateTime? utc = null)
    {
        using var folder = new TemporaryFolder();
        Instant epoch = Instant.FromUtc(utc ?? new(2026, 12, 31));
        using (var file = new OemFile(TextFile.Create(folder["a.oem"]), 0, name, epoch, version))
        {
            foreach (double timeS in timesS)
            {
                file.Add(new(timeS, default, default, new[] { default(SatelliteSample) with { Inertial = State } }));
            }
        }

        return File.ReadAllLines(folder["a.oem"]);
    }
}
