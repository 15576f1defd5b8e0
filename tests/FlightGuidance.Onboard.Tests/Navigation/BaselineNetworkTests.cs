using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard.Navigation;

namespace FlightGuidance.Onboard.Tests.Navigation;

internal sealed class BaselineNetworkTests
{
    private const double EndVarianceM2 = 1e-4;

    // Least squares shares the misclosure of a loop out in proportion to the variances of its sides.
    [TestCase(2e-4, 0.01)]
    [TestCase(8e-4, 0.005)]
    public void ATriangleThatFailsToCloseSharesItsMisclosureByVariance(double longSideM2, double shortSideGetsM)
    {
        BaselineNetwork network = new(4, EndVarianceM2);

        network.Solve([Along(0, 1, 10), Along(1, 2, 10), Along(0, 2, 20.03) with { AnnouncedVarianceM2 = longSideM2 }]);

        Assert.Multiple(() =>
        {
            Assert.That((network[1].ResidualM - network[0].ResidualM)?.X, Is.EqualTo(10 + shortSideGetsM).Within(1e-12));
            Assert.That((network[2].ResidualM - network[1].ResidualM)?.X, Is.EqualTo(10 + shortSideGetsM).Within(1e-12));
            Assert.That(network[3].ResidualM, Is.Null);
        });
    }

    [Test]
    public void ExactBaselinesOfAnyPairsInAnyOrderGiveThePositions([Range(1, 5)] int seed)
    {
        Random random = new(seed);
        double[] positionsM = [.. Enumerable.Range(0, 12).Select(_ => 100 * random.NextDouble())];
        BaselineResidual[] baselines =
            [.. Enumerable.Range(1, 11).SelectMany(to => new[] { (random.Next(to), to), (to, random.Next(to)) })
            .Select(pair => Along(pair.Item1, pair.Item2, positionsM[pair.Item2] - positionsM[pair.Item1]))];
        random.Shuffle(baselines);
        BaselineNetwork network = new(12, EndVarianceM2);

        network.Solve(baselines);

        Assert.That(
            positionsM.Select((positionM, satellite) => (network[satellite].ResidualM - network[0].ResidualM)?.X - positionM),
            Has.All.EqualTo(-positionsM[0]).Within(1e-9));
    }

    [Test]
    public void PairsThatShareNoSatelliteAreAllUsedEachWithItsOwnAge()
    {
        BaselineNetwork network = new(4, EndVarianceM2);

        network.Solve([Along(0, 1, 1) with { AgeS = 0.4 }, Along(3, 2, 1) with { AgeS = 7 }]);

        Assert.Multiple(() =>
        {
            Assert.That(network[0].Cluster, Is.EqualTo(network[1].Cluster).And.Not.EqualTo(network[2].Cluster));
            Assert.That(new[] { network[1].AgeS, network[2].AgeS }, Is.EqualTo(new[] { 0.4, 7 }).Within(1e-12));
        });
    }

    [Test]
    public void APoorBaselineIsHeldAgainstTheEndThatHasNoGoodOne()
    {
        BaselineNetwork network = new(3, EndVarianceM2);

        network.Solve([Along(0, 1, 1) with { AnnouncedVarianceM2 = 0.0101 }, Along(0, 2, 1)]);

        Assert.That(
            new[] { network[0].AnnouncedVarianceM2, network[1].AnnouncedVarianceM2 }, Is.EqualTo(
                new[] { 1e-4, 0.01 }).Within(1e-12));
    }

    private static BaselineResidual Along(int from, int to, double lengthM) =>
        new(from, to, new Vector3D(lengthM, 0, 0), 0, null);
}
