using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies.Campaigns.Design;
using FlightGuidance.Simulation.Studies.Campaigns.Results;

namespace FlightGuidance.Simulation.Tests.Campaigns;

internal sealed class TradeAndInfluenceTests
{
    [TestCase("a=0.1:0.3:0.1", "0.1 0.2 0.3")]
    [TestCase("a=3:1:-1", "3 2 1")]
    [TestCase("a=10:20:4", "10 14 18")]
    [TestCase("a=[1,2],\"x,y\",shortest", "[1,2] \"x,y\" shortest")]
    [TestCase("epoch=2026-01-01T00:00:00Z", "2026-01-01T00:00:00Z")]
    public void ValuesAreThoseThatWereMeant(string text, string expected) =>
        Assert.That(string.Join(' ', Variation.Parse(text).Values), Is.EqualTo(expected));

    [Test]
    public void GeneratorsAndDefaultsFollowATradedValue()
    {
        var trade = new Trade(
            ScenarioText.Open("ring-12"),
            [],
            [Variation.Parse("satellites.0.count=4,6"), Variation.Parse("guidance.keepOutM=7")],
            RunMethod.Plan);

        Scenario point = trade.Prepare(1).Scenario;
        Assert.That((point.Formations[0].Slots.Length, point.RequiredDistanceM), Is.EqualTo((6, 7.0)));
    }

    [Test]
    public void SharesAreThoseOfTheAnalyticVariances()
    {
        // The cosine has a variance of 1/2 and no trend, the uniform term one of 1/4, and the coin one of 1/4.
        var random = new Random(4);
        double[][] draws = [.. Enumerable.Range(0, 3000).Select(_ => new double[4].Select(_ => random.NextDouble()).ToArray())];
        VarianceShare Of(Func<double[], VariedValue> drawn) => VarianceShare.Of(draws.Select(draw =>
            (drawn(draw), Math.Cos(Math.Tau * draw[0]) + (Math.Sqrt(3) * draw[1]) + Math.Round(draw[2]))))!.Value;

        Assert.That(Of(draw => draw[0]).Share, Is.EqualTo(0.5).Within(0.04));
        Assert.That(Of(draw => draw[1]).Share, Is.EqualTo(0.25).Within(0.04));
        Assert.That(Of(draw => draw[2] < 0.5 ? "heads" : "tails").Share, Is.EqualTo(0.25).Within(0.04));
        Assert.That((Of(draw => draw[1]).IsSignificant, Of(draw => draw[3]).IsSignificant), Is.EqualTo((true, false)));
    }
}
