namespace FlightGuidance.Optimization.Tests;

internal sealed class LanesTests
{
    [Test]
    public void TheFirstAndLastValuesOtherThanZeroAreThoseThatAPlainSearchFinds()
    {
        Random random = new(1);
        for (int trial = 0; trial < 2000; trial++)
        {
            double[] values = [.. Enumerable.Range(0, random.Next(30)).Select(_ => random.Next(12) == 0 ? -1e-300 : 0)];

            Assert.That(Lanes.FirstNonZero(values), Is.EqualTo(Array.FindIndex(values, value => value != 0)));
            Assert.That(Lanes.LastNonZero(values), Is.EqualTo(Array.FindLastIndex(values, value => value != 0)));
        }
    }
}
