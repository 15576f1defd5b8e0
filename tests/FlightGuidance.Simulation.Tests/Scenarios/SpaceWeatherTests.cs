using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Weather;
using static FlightGuidance.Simulation.Tests.Scenarios.Samples;

namespace FlightGuidance.Simulation.Tests.Scenarios;

// The figures are made up. Each adjusted flux is 10 above the observed one.
internal sealed class SpaceWeatherTests
{
    private const string Text = "DATATYPE CssiSpaceWeather\n# yy mm dd BSRN\nBEGIN OBSERVED\n"
        + "2030 05 10 2601 20 30 30 30 30 30 30 30 90 300  15  15  15  15  15  15  15 400"
        + "  63 1.9 8 172 210.0 0 180.0 162.8 200.0 170.0 162.9\n"
        + "2030 05 11 2601 21 40 40 40 40 40 40 40 40 320  27  27  27  27  27  27  27  27"
        + "  27 2.3 9 173 230.0 0 182.0 163.6 220.0 172.0 163.7\n"
        + "END OBSERVED\nBEGIN MONTHLY_PREDICTED\n"
        + "2030 06 01 2635  7                                                            "
        + "            83 130.0   140.0 114.3 120.0 130.0 113.5\n"
        + "2030 07 01 2636 10                                                            "
        + "            80 100.0   110.0 117.3  90.0 100.0 118.4\n"
        + "END MONTHLY_PREDICTED\n";

    private const string Csv = """
        DATE,AP1,AP2,AP3,AP4,AP5,AP6,AP7,AP8,F10.7_OBS,F10.7_ADJ,F10.7_DATA_TYPE,F10.7_OBS_CENTER81,F10.7_ADJ_CENTER81
        2030-05-10,15,15,15,15,15,15,15,400,200.0,210.0,OBS,170.0,180.0
        2030-05-11,27,27,27,27,27,27,27,27,220.0,230.0,OBS,172.0,182.0
        2030-06-01,,,,,,,,,120.0,130.0,PRM,130.0,140.0
        2030-07-01,,,,,,,,,90.0,100.0,PRM,100.0,110.0
        """;

    [Test]
    public void BothFormsGiveTheObservedFluxAndTheThreeHourlyIndex([Values] bool isCsv)
    {
        Scenario scenario = Load(isCsv ? Csv : Text, "2030-05-10");
        SpaceWeather weather = scenario.Environment.SpaceWeather!.ToSpaceWeather();

        Assert.That(scenario.Environment.Atmosphere, Is.EqualTo(AtmosphereModel.Thermosphere));
        Assert.That(weather.F107At(new(2030, 5, 10, 12, 0, 0)), Is.EqualTo((200.0, 170.0)));
        Assert.That(weather.F107At(new(2030, 5, 11)), Is.EqualTo((210.0, 171.0)));
        Assert.That(weather.KpAt(new(2030, 5, 10, 22, 30, 0)), Is.EqualTo(9));
        Assert.That(weather.KpAt(new(2030, 5, 11)), Is.EqualTo(6.5));
        Assert.That(scenario.LoadWarnings, Has.None.Contains("weather"));
    }

    [Test]
    public void MonthlyPredictionsAreInterpolatedAndTakeAStatedAp()
    {
        Scenario scenario = Load(Csv, "2030-06-16", "environment.spaceWeather.ap=7");
        SpaceWeather weather = scenario.Environment.SpaceWeather!.ToSpaceWeather();

        Assert.That(weather.F107At(new(2030, 6, 16, 12, 0, 0)), Is.EqualTo((105.0, 115.0)));
        Assert.That(weather.KpAt(new(2030, 6, 16)), Is.EqualTo(2));
        Assert.That(scenario.LoadWarnings, Has.One.Contains("ap = 7"));
    }

    [Test]
    public void ADateThatTheFileLacksIsRefusedUnlessThereIsAFallback([Values("2030-05-08", "2030-08-05")] string date)
    {
        Scenario scenario = Load(Csv, date, "environment.spaceWeather.f107=80");

        Assert.That(Refusal(() => Load(Csv, date)), Does.Contain($"does not cover {date}"));
        Assert.That(scenario.Environment.SpaceWeather!.ToSpaceWeather().F107At(scenario.Epoch.UtcReading).Daily, Is.EqualTo(80));
        Assert.That(scenario.LoadWarnings, Has.One.Contains("f107 = 80"));
    }

    [Test]
    public void TheStoredScenarioNeedsNoFile()
    {
        string stored = ScenarioWriter.ToJson(Load(Text, "2030-05-10"));

        Assert.That(stored, Does.Contain("2030-05-10 200 170 15 15 15 15 15 15 15 400").And.Not.Contain("\"file\""));
        Assert.That(ScenarioWriter.ToJson(ScenarioLoader.Parse(stored)), Is.EqualTo(stored));
    }

    [TestCase("F10.7_OBS,", "FLUX,", "no column F10.7_OBS")]
    [TestCase("2030-05-11", "11/05/2030", "line 3: expected a date")]
    [TestCase("220.0,230", "0,230", "line 3: F10.7 must be from")]
    [TestCase("DATE,", "", "no space weather was found")]
    public void ADamagedFileIsRefusedWithItsCause(string right, string wrong, string expected) =>
        Assert.That(Refusal(() => Load(Csv.Replace(right, wrong), "2030-05-10")), Does.Contain(expected));

    private static Scenario Load(string file, string epoch, params string[] overrides)
    {
        using var folder = new SampleFolder();
        return With(
            [$"epoch={epoch}", "durationS=60", $"environment.spaceWeather.file={folder.Write("sw", file)}", .. overrides]);
    }
}
