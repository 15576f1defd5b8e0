using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Hardware;
using FlightGuidance.SpaceEnvironment.Base;
using MathNet.Numerics.Statistics;

namespace FlightGuidance.Simulation.Tests.Hardware;

internal sealed class PositionSensorTests
{
    // The first outputs of Vigna's splitmix64.c from the state 1234567.
    [Test]
    public void TheGeneratorIsSplitMix64()
    {
        NoiseStream stream = new(1234567);

        Assert.That(
            new[] { stream.NextBits(), stream.NextBits(), stream.NextBits() },
            Is.EqualTo(new ulong[] { 6457827717110365317, 3203168211198807973, 9817491932198370423 }));
    }

    [Test]
    public void EverySeedSourceAndSatelliteHasItsOwnStream()
    {
        IEnumerable<ulong> draws =
            from seed in Enumerable.Range(0, 20)
            from source in Enum.GetValues<NoiseSource>()
            from satellite in Enumerable.Range(0, 12)
            let stream = new NoiseStream(seed, source, satellite)
            from _ in Enumerable.Range(0, 20)
            select stream.NextBits();

        Assert.That(draws.Distinct().Count(), Is.EqualTo(20 * Enum.GetValues<NoiseSource>().Length * 12 * 20));
    }

    [Test]
    public void NoiseIsWhiteAndNormal()
    {
        double[] errorsM = AlongTrack(new() { PositionNoiseM = 0.01 }, 50_000);

        Assert.Multiple(() =>
        {
            Assert.That(errorsM.Mean(), Is.Zero.Within(2e-4));
            Assert.That(errorsM.StandardDeviation(), Is.EqualTo(0.01).Within(2).Percent);
            Assert.That(errorsM.Kurtosis(), Is.Zero.Within(0.1));
            Assert.That(Correlation.Pearson(errorsM[1..], errorsM[..^1]), Is.Zero.Within(0.02));
        });
    }

    [Test]
    public void BiasIsAGaussMarkovProcess()
    {
        double[] errorsM = AlongTrack(new() { BiasM = 0.02, BiasTimeS = 10 }, 100_000);

        Assert.Multiple(() =>
        {
            Assert.That(errorsM.StandardDeviation(), Is.EqualTo(0.02).Within(3).Percent);
            Assert.That(Correlation.Pearson(errorsM[10..], errorsM[..^10]), Is.EqualTo(1 / Math.E).Within(0.03));
        });
    }

    [Test]
    public void DropoutsLeaveTheOtherMeasurementsAsTheyWere()
    {
        double[] all = AlongTrack(new() { PositionNoiseM = 0.01 }, 10_000);
        double[] some = AlongTrack(new() { PositionNoiseM = 0.01, DropoutProbability = 0.2 }, 10_000);

        Assert.Multiple(() =>
        {
            Assert.That(some.Count(double.IsNaN), Is.EqualTo(2000).Within(150));
            Assert.That(some.Zip(all).Count(pair => pair.First == pair.Second), Is.EqualTo(some.Count(double.IsFinite)));
        });
    }

    [Test]
    public void ALateMeasurementSaysHowOldItIs()
    {
        PositionSensor sensor = new(new() { LatencyS = 2 }, 1, 0);

        SatelliteReading[] readings =
            [.. Enumerable.Range(0, 4).Select(tick => sensor.Read(tick, new Vector3D(tick + 10, 0, 0), new()))];

        Assert.That(
            readings,
            Is.EqualTo(new SatelliteReading[] { default, default, new(new(10, 0, 0), 2), new(new Vector3D(11, 0, 0), 2) }));
    }

    private static double[] AlongTrack(NavigationErrorSpec errors, int count)
    {
        PositionSensor sensor = new(errors, 1, 0);
        return [.. Enumerable.Range(0, count)
            .Select(tick => sensor.Read(tick, default(Vector3D), new()).PositionRtnM?.Y ?? double.NaN)];
    }
}
