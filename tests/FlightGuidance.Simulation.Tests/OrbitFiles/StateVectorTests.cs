using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Scenarios;
using static FlightGuidance.Simulation.Tests.OrbitFiles.OrbitSamples;

namespace FlightGuidance.Simulation.Tests.OrbitFiles;

internal sealed class StateVectorTests
{
    private const string OverALeapSecond = """
        2016-12-31T23:58:30 7000.000000000 0.000000000 0.000000000 0.000000000000 4.850509556915 5.780612190367
        2016-12-31T23:59:30 6985.342931011 290.827418826 346.593969386 -0.488397740526 4.840353262266 5.768475807489
        2017-01-01T00:00:30 6941.433338332 580.436942804 691.732603753 -0.974742420934 4.809927396868 5.732118196875
        2017-01-01T00:01:30 6868.455795197 867.615835173 1033.966747680 -1.456989963914 4.759360809585 5.671693724494
        """;

    // The first is from an integration with SciPy. The second is a stamp of the file: UT1 − UTC has grown by the leap second.
    [TestCase("2016-12-31T23:59:50.4Z", -0.4, 6973950.090, 387559.292, 461873.634)]
    [TestCase("2017-01-01T00:00:29.4Z", 0.6, 6941433.338, 580436.943, 691732.604)]
    public void Ut1RunsEvenlyThroughALeapSecond(string epoch, double ut1MinusUtcS, double x, double y, double z)
    {
        Scenario scenario = Load(
            Ephemeris(OverALeapSecond, system: "UT1"),
            $"epoch={epoch}",
            "environment=j2",
            FormattableString.Invariant($"environment.ut1MinusUtcS={ut1MinusUtcS}"));

        Assert.That((scenario.ReferenceState().PositionM - new Vector3D(x, y, z)).Length, Is.LessThan(0.01));
        Assert.That(scenario.LoadWarnings, Is.Empty);
    }

    [Test]
    public void TheBurnsOfAnOpmGetAWarning()
    {
        const string Opm = """
            CCSDS_OPM_VERS = 2.0
            CENTER_NAME = EARTH
            REF_FRAME = EME2000
            TIME_SYSTEM = UTC
            EPOCH = 2026-03-01T00:00:00
            X = 7000
            Y = 0
            Z = 0
            X_DOT = 0
            Y_DOT = 0
            Z_DOT = 7.55

            """;

        Assert.That(Load(Opm).LoadWarnings, Is.Empty);
        Assert.That(
            Load($"{Opm}MAN_EPOCH_IGNITION = 2026-03-01T00:10:00\nMAN_DV_1 = 0.001\n").LoadWarnings.Single(),
            Does.Contain("manoeuvres are ignored"));
    }
}
