using CsCheck;
using FlightGuidance.Simulation.Avionics.Timing;

namespace FlightGuidance.Simulation.Tests.Timing;

internal sealed class HistogramTests
{
    [Test]
    public void IsExactForSmallWholeNumbers() =>
        Assert.That(Of(Enumerable.Range(0, 200).Select(value => (double)value)), Is.EqualTo(new Percentiles(200, 99, 197, 199)));

    [Test]
    public void IsZeroWhenEmpty() => Assert.That(Of([]), Is.Default);

    [Test]
    public void IsWithinOnePercentOfASortedList() =>
        Gen.Double[-2, 8].Select(exponent => Math.Pow(10, exponent)).Array[1, 500].Sample(
            values =>
            {
                Percentiles percentiles = Of(values);
                Array.Sort(values);
                Assert.That(percentiles.P50, Is.EqualTo(values[(values.Length - 1) / 2]).Within(1).Percent);
                Assert.That(percentiles.P99, Is.EqualTo(values[(int)Math.Ceiling(values.Length * 0.99m) - 1]).Within(1).Percent);
            },
            seed: "0000000000001",
            threads: 1);

    private static Percentiles Of(IEnumerable<double> values)
    {
        Histogram histogram = new();
        foreach (double value in values)
        {
            histogram.Add(value);
        }

        return histogram.Percentiles;
    }
}
