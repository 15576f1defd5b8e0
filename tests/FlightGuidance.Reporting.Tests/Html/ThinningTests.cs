using CsCheck;
using FlightGuidance.Reporting.Html.Thinning;

namespace FlightGuidance.Reporting.Tests.Html;

internal sealed class ThinningTests
{
    [Test]
    public void AShortSeriesLosesOnlyTheInsideOfAFlatStretch() =>
        Assert.That(
            Thinned([1, 5, 5, 5, 2, 3], 10).Select(point => (point.X, point.Y)),
            Is.EqualTo([(0.0, 1.0), (1, 5), (3, 5), (4, 2), (5, 3)]));

    [Test]
    public void EveryPeakOfALongSeriesIsKeptNearItsPlace() =>
        Gen.Select(Gen.Double[-1e3, 1e3].Array[1, 2000], Gen.Int[1, 40]).Sample(
            (values, buckets) =>
            {
                ThinnedSeries.Point[] points = Thinned([.. values.Cast<double?>()], buckets);
                double reach = 2.0 * values.Length / buckets;
                Assert.That(points, Has.Length.AtMost((2 * buckets) + 2));
                Assert.That(points.Select(point => point.X), Is.Ordered.And.Contains(0.0).And.Contains(values.Length - 1.0));
                Assert.That(points.All(point => point.Y == values[(int)point.X]), Is.True);
                Assert.That(
                    (points.Min(point => point.Y), points.Max(point => point.Y)), Is.EqualTo((values.Min(), values.Max())));
                Assert.That(
                    values.Index().All(
                        each => points.Any(point => Math.Abs(point.X - each.Index) <= reach + 1 && point.Y >= each.Item)),
                    Is.True);
            },
            seed: "0000000000a1",
            iter: 100,
            threads: 1);

    [Test]
    public void AGapOfOneSampleSurvives()
    {
        double?[] values = [.. Enumerable.Range(0, 10_000).Select(index => index == 4321 ? null : (double?)index)];
        Assert.That(Thinned(values, 8).Where(point => double.IsNaN(point.Y)).Select(point => point.X), Is.EqualTo([4321.0]));
    }

    [TestCase(10, 1)]
    [TestCase(11, 2)]
    [TestCase(1000, 128)]
    public void AnEvenSampleStaysEvenAndWithinItsCapacity(int count, int spacing)
    {
        var sample = new EvenSample<int>(10);
        foreach (int item in Enumerable.Range(0, count).Where(_ => sample.IsNextWanted()))
        {
            sample.Keep(item);
        }

        Assert.That(sample.Items, Is.EqualTo(Enumerable.Range(0, count).Where(item => item % spacing == 0)));
    }

    private static ThinnedSeries.Point[] Thinned(double?[] values, int buckets)
    {
        var series = new ThinnedSeries(buckets);
        foreach ((int index, double? value) in values.Index())
        {
            series.Add(index, value);
        }

        return series.Points();
    }
}
