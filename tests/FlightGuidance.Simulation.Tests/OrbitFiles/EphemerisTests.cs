using System.Globalization;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;
using static FlightGuidance.Simulation.Tests.OrbitFiles.OrbitSamples;
using static FlightGuidance.Simulation.Tests.Scenarios.Samples;

namespace FlightGuidance.Simulation.Tests.OrbitFiles;

internal sealed class EphemerisTests
{
    private const double RadiusKm = 7000;

    private const string Dense = """
        2026-03-01T00:07:00 -4615.318935473 1846.132151654 4927.259062707 -4.852023676718 -5.168239250617 -2.592947867199
        2026-03-01T00:07:30 -4758.444860127 1690.148164883 4846.904938442 -4.688875225630 -5.229787949995 -2.763525400351
        2026-03-01T00:08:00 -4896.602544349 1532.399500265 4761.476525905 -4.520836478574 -5.285874277364 -2.931204311473
        """;

    private const string Sparse = """
        2026-03-01T00:00:00 -2181.933799848 3757.707472315 5482.324721745 -6.537461806948 -3.778581307308 -0.004562886050
        2026-03-01T00:15:00 -6238.768684572 -766.879694044 3091.835983486 -1.761210535803 -5.475623508921 -4.882853934051
        """;

    private static readonly double RateRadps = Math.Sqrt(398600.4418 / Math.Pow(RadiusKm, 3));

    [TestCase("TAI", "2017-01-01T00:00:26", "2017-01-01T00:00:36", "2017-01-01T00:00:46")]
    [TestCase("GPS", "2017-01-01T00:00:07", "2017-01-01T00:00:17", "2017-01-01T00:00:27")]
    [TestCase("TT", "2017-01-01T00:00:58.184", "2017-01-01T00:01:08.184", "2017-01-01T00:01:18.184")]
    [TestCase("UTC", "2016-12-31T23:59:50", "2016-12-31T23:59:60", "2017-01-01T00:00:09")]
    public void EveryClockGivesTheSameStatesAroundALeapSecond(string system, string first, string second, string third)
    {
        string file = Ephemeris($"{Row(first, 0)}{Row(second, 10)}{Row(third, 20)}", system: system);
        (string, double)[] epochs =
        [
            ("2016-12-31T23:59:59.5Z", 9.5), ("2016-12-31T23:59:60Z", 10), ("2016-12-31T23:59:60.25Z", 10.25),
            ("2017-01-01T00:00:00Z", 11), ("2017-01-01T00:00:05Z", 16),
        ];
        foreach ((string epoch, double elapsedS) in epochs)
        {
            Scenario scenario = ScenarioLoader.Parse(ScenarioWriter.ToJson(Load(file, $"epoch={epoch}")));

            Assert.That(scenario.Epoch.ToString(), Is.EqualTo(epoch));
            Assert.That(ErrorM(scenario, elapsedS), Is.LessThan(1e-4), epoch);
        }
    }

    [Test]
    public void AnEpochInALeapSecondThatNeverWasIsRefused() =>
        Assert.That(Refusal(() => With("epoch=2018-12-31T23:59:60Z")), Does.Contain("No leap second"));

    [Test]
    public void AnEpochPastedFromAFileFindsItsState()
    {
        const string Stamp = "2017-04-11T22:31:43.121856789012";

        Assert.That(Load(Ephemeris(Row(Stamp, 0)), $"epoch={Stamp}").LoadWarnings, Is.Empty);
    }

    [Test]
    public void Before1972OnlyUtcIsRead()
    {
        string row = Row("1969-07-16T13:32:00", 0);

        Assert.That(Refusal(() => Load(Ephemeris(row, system: "TAI"))), Does.Contain("before 1972"));
        Assert.That(Load(Ephemeris(row)).Epoch.ToString(), Is.EqualTo("1969-07-16T13:32:00Z"));
    }

    // ERFA's dtdb gives TDB - TT = 1.6377 ms.
    [Test]
    public void BarycentricTimeIsNotTakenForTerrestrial()
    {
        string row = Row("2024-04-01T00:00:00", 0);

        double aheadS = Load(Ephemeris(row, system: "TT")).Epoch.SecondsSince(Load(Ephemeris(row, system: "TDB")).Epoch);

        Assert.That(aheadS, Is.EqualTo(1.6377e-3).Within(1e-5));
    }

    [Test]
    public void ASparseSlotIsRightOrItsDoubtCoversItsError()
    {
        Scenario scenario = LoadWithSlot(Ephemeris(Dense), Ephemeris(Sparse), "epoch=2026-03-01T00:07:30Z");

        double errorM = (scenario.InitialStates()[1].PositionM - new Vector3D(0.028, 30.016, 0.018)).Length;
        Assert.That(errorM, Is.LessThan(Math.Max(0.01, scenario.LoadWarnings.Sum(DoubtM))));
    }

    [Test]
    public void AManoeuvreBetweenTwoStatesIsNamedWithADoubtThatCoversTheError()
    {
        // The plane turns by 1e-4 at the node, which is 0.75 m/s.
        string rows = string.Concat(
            Enumerable.Range(0, 8).Select(minute => Row(Time(minute), (60 * minute) - 200, minute > 3 ? 1e-4 : 0)));

        Scenario scenario = Load(Ephemeris(rows), "epoch=2026-03-01T00:03:20Z");

        Assert.That(scenario.LoadWarnings.Single(), Does.Contain("manoeuvre"));
        Assert.That(DoubtM(scenario.LoadWarnings[0]), Is.InRange(ErrorM(scenario, 0), 5 * ErrorM(scenario, 0)));
    }

    [Test]
    public void AStateThatItsNeighboursContradictIsNamedAndTheyAreNot([Values(0, 3, 6)] int wrong, [Values(1e-4, 1)] double offS)
    {
        string file = Ephemeris(string.Concat(
            Enumerable.Range(0, 7).Select(minute => Row(Time(minute), (60 * minute) + (minute == wrong ? offS : 0)))));

        for (int minute = 0; minute < 7; minute++)
        {
            Assert.That(
                string.Concat(Load(file, $"epoch={Time(minute)}").LoadWarnings),
                minute == wrong ? Does.Contain($"{Time(wrong)}Z is contradicted by its neighbours") : Is.Empty);
        }
    }

    [Test]
    public void AFileCutAnywhereInItsLastLineIsNamedAsSuch()
    {
        string whole = Ephemeris(Dense).TrimEnd();
        Assert.That(Load(whole, "epoch=2026-03-01T00:07:45Z").LoadWarnings, Is.Empty);

        for (int length = whole.LastIndexOf('\n') + 2; length < whole.Length; length++)
        {
            string said;
            try
            {
                said = string.Concat(Load(whole[..length], "epoch=2026-03-01T00:07:45Z").LoadWarnings);
            }
            catch (BadInputException error)
            {
                said = error.Message;
            }

            Assert.That(said, Does.Contain("cut off in mid-line"), whole[..length]);
        }
    }

    [Test]
    public void AGapBetweenSegmentsIsNamed()
    {
        const string Gap = "gap between segments, from 2026-03-01T00:01:00Z to 2026-03-01T00:08:00Z";
        string later = Ephemeris(Row(Time(8), 480));
        string file = Ephemeris(Row(Time(0), 0) + Row(Time(1), 60))
            + later[later.IndexOf("META_START", StringComparison.Ordinal)..];

        Assert.That(Load(file, $"epoch={Time(7)}").LoadWarnings.Single(), Does.Contain(Gap));
        Assert.That(Refusal(() => LoadWithSlot(Ephemeris(Dense), file)), Does.Contain(Gap));
    }

    private static string Time(int minute) => $"2026-03-01T00:0{minute}:00";

    /// <summary>On a circle about a point mass.</summary>
    private static string Row(string time, double elapsedS, double tiltRad = 0)
    {
        (double sine, double cosine) = Math.SinCos(RateRadps * elapsedS);
        var apex = new Vector3D(0, Math.Cos(tiltRad), Math.Sin(tiltRad));
        Vector3D position = RadiusKm * (new Vector3D(cosine, 0, 0) + (sine * apex));
        Vector3D velocity = RadiusKm * RateRadps * (new Vector3D(-sine, 0, 0) + (cosine * apex));
        return string.Create(
            CultureInfo.InvariantCulture,
            $"{time} {position.X} {position.Y} {position.Z} {velocity.X} {velocity.Y} {velocity.Z}\n");
    }

    private static double ErrorM(Scenario scenario, double elapsedS)
    {
        (double sine, double cosine) = Math.SinCos(RateRadps * elapsedS);
        return (scenario.ReferenceState().PositionM - (1e3 * RadiusKm * new Vector3D(cosine, sine, 0))).Length;
    }

    private static double DoubtM(string warning) =>
        double.Parse(warning.Split("uncertain by up to about ")[1].Split(' ')[0], CultureInfo.InvariantCulture);
}
