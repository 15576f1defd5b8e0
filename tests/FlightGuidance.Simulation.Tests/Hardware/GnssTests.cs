using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Tests.Runs;
using FlightGuidance.Simulation.World;
using MathNet.Numerics.Statistics;

namespace FlightGuidance.Simulation.Tests.Hardware;

internal sealed class GnssTests
{
    private const string Errors = "errors.navigation";

    [Test]
    public void PerfectSensorsGiveTheInertialTruthOfTheirAge()
    {
        Heard[] heard = Listen(5, $"{Errors}.latencyS=2");

        Assert.That(heard[1].Readings, Has.All.EqualTo(default(SatelliteReading)));
        Assert.That(heard[1].Baselines, Is.Empty);
        Assert.That(
            heard[4].Readings,
            Is.EqualTo(heard[2].TrueM.Select(trueM => new SatelliteReading(null, 2) { InertialPositionM = trueM })));
        Assert.That(heard[4].Baselines.Select(line => (line.From, line.To, line.AgeS)), Is.EqualTo([(0, 1, 2), (0, 2, 2)]));
        Assert.That((heard[4].Baselines[1].InertialM - (heard[2].TrueM[2] - heard[2].TrueM[0])).Length, Is.LessThan(1e-8));
    }

    // Two baselines from one satellite share one of their two ends, so they correlate by a half.
    [Test]
    public void EachEndOfABaselineHasItsOwnNoise()
    {
        Heard[] heard = Listen(10_000, $"{Errors}.positionNoiseM=0.01", $"{Errors}.absoluteNoiseM=2");
        double[] BaselineErrorsM(int to) =>
            [.. heard.Select(tick => (tick.Baselines[to - 1].InertialM - (tick.TrueM[to] - tick.TrueM[0])).X)];
        double[] fixErrorsM = [.. heard.Select(tick => (tick.Readings[1].InertialPositionM!.Value - tick.TrueM[1]).X)];

        Assert.That(BaselineErrorsM(1).StandardDeviation(), Is.EqualTo(0.01 * Math.Sqrt(2)).Within(3).Percent);
        Assert.That(Correlation.Pearson(BaselineErrorsM(1), BaselineErrorsM(2)), Is.EqualTo(0.5).Within(0.03));
        Assert.That(fixErrorsM.StandardDeviation(), Is.EqualTo(2).Within(3).Percent);
        Assert.That(Correlation.Pearson(BaselineErrorsM(1), fixErrorsM), Is.Zero.Within(0.04));
    }

    [Test]
    public void TheBiasOfAFixDecaysWithItsCorrelationTime()
    {
        Heard[] heard = Listen(20_000, $"{Errors}.absoluteBiasM=1", $"{Errors}.biasTimeS=5");
        double[] errorsM = [.. heard.Select(tick => (tick.Readings[0].InertialPositionM!.Value - tick.TrueM[0]).Z)];

        Assert.That(errorsM.StandardDeviation(), Is.EqualTo(1).Within(5).Percent);
        Assert.That(Correlation.Pearson(errorsM[5..], errorsM[..^5]), Is.EqualTo(1 / Math.E).Within(0.04));
    }

    [Test]
    public void ADropoutTakesTheFixAndTheEndTogether()
    {
        Heard[] heard = Listen(2000, $"{Errors}.dropoutProbability=0.3");

        Assert.That(heard.Count(tick => tick.Readings[0].InertialPositionM is null), Is.EqualTo(600).Within(70));
        foreach (Heard tick in heard)
        {
            int[] measured = [.. Enumerable.Range(0, 3).Where(index => tick.Readings[index].InertialPositionM is not null)];
            Assert.That(
                tick.Baselines.Select(line => (line.From, line.To)),
                Is.EqualTo(measured.Skip(1).Select(to => (measured[0], to))));
        }
    }

    [Test]
    public void ARadialJumpLiftsTheFixAndTheEnd()
    {
        Heard heard = Listen(1, """faults=[{"kind": "navigationJump", "satellite": "B", "offsetM": [3, 0, 0]}]""")[0];
        Vector3D upM = 3 * heard.TrueM[1].Normalised();

        Assert.That((heard.Readings[1].InertialPositionM!.Value - heard.TrueM[1] - upM).Length, Is.LessThan(1e-5));
        Assert.That((heard.Baselines[0].InertialM - (heard.TrueM[1] - heard.TrueM[0]) - upM).Length, Is.LessThan(1e-5));
    }

    [Test]
    public void OneBadReceiverSpoilsOnlyItsOwnBaseline()
    {
        Heard heard = Listen(1, """faults=[{"kind": "navigationNaN", "satellite": "A"}]""")[0];

        Assert.That(heard.Readings.Select(reading => reading.InertialPositionM!.Value.IsFinite), Is.EqualTo([false, true, true]));
        Assert.That(
            heard.Baselines.Select(line => (line.From, line.To, line.InertialM.IsFinite)),
            Is.EqualTo([(1, 0, false), (1, 2, true)]));
    }

    [TestCase("navigationOutage", false)]
    [TestCase("satelliteLoss", true)]
    public void AnUnheardSatelliteHasNoBaseline(string kind, bool silent)
    {
        Heard heard = Listen(1, $$"""faults=[{"kind": "{{kind}}", "satellite": "A"}]""")[0];

        Assert.That(heard.Readings[0], Is.EqualTo(new SatelliteReading(null, LinkSilent: silent)));
        Assert.That(heard.Baselines.Select(line => (line.From, line.To)), Is.EqualTo([(1, 2)]));
    }

    private static Heard[] Listen(int ticks, params string[] overrides)
    {
        SimulatedWorld world = new(Trio.With([$"{Errors}.sensors=gnss", .. overrides]));
        while (world.Faults.NextEdgeS <= 0)
        {
            world.Faults.AdvanceToNextEdge();
        }

        Heard[] heard = new Heard[ticks];
        for (int tick = 0; tick < ticks; tick++)
        {
            (SatelliteReading[] readings, Baseline[] baselines) = (new SatelliteReading[3], new Baseline[6]);
            world.Measure(tick, readings);
            Vector3D[] trueM = [.. Enumerable.Range(0, 3).Select(satellite => world.Truth.Inertial(satellite).PositionM)];
            heard[tick] = new(readings, baselines[..world.ReadBaselines(baselines)], trueM);
            world.StepTo(tick + 1);
        }

        return heard;
    }

    private sealed record Heard(SatelliteReading[] Readings, Baseline[] Baselines, Vector3D[] TrueM);
}
