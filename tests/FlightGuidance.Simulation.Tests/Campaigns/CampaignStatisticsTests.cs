using CsCheck;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Studies.Campaigns;
using FlightGuidance.Simulation.Studies.Campaigns.Design;
using FlightGuidance.Simulation.Studies.Campaigns.Results;
using FlightGuidance.Simulation.Studies.Campaigns.Storage;
using FlightGuidance.Simulation.Tests.Runs;
using MathNet.Numerics.Distributions;

namespace FlightGuidance.Simulation.Tests.Campaigns;

internal sealed class CampaignStatisticsTests
{
    [Test]
    public void WithNoFailureTheBoundHasAClosedForm([Values(1, 100, 3000, 1_000_000)] int runs) =>
        Assert.That(
            CampaignStatistics.FailureRateUpperBound(0, runs), Is.EqualTo(1 - Math.Pow(0.05, 1.0 / runs)).Within(1e-4).Percent);

    [TestCase(1, 10)]
    [TestCase(9, 10)]
    [TestCase(7, 3000)]
    [TestCase(1500, 3000)]
    [TestCase(400_000, 1_000_000)]
    public void AtTheBoundSoFewFailuresHaveAChanceOfOneInTwenty(int failures, int runs)
    {
        double bound = CampaignStatistics.FailureRateUpperBound(failures, runs);

        Assert.That(
            Enumerable.Range(0, failures + 1).Sum(count => Binomial.PMF(bound, runs, count)), Is.EqualTo(0.05).Within(1e-6));
    }

    [Test]
    public void IfEveryRunFailsTheBoundIsOne([Values(0, 4)] int runs) =>
        Assert.That(CampaignStatistics.FailureRateUpperBound(runs, runs), Is.EqualTo(1));

    [Test]
    public void SumsUpAKnownSample()
    {
        // The distances are 0 to 100 in a scrambled order, with 0 in run 0 and 1 in run 71.
        IEnumerable<RunRow> rows = Enumerable.Range(0, 101).Select(run => new RunRow(run, run, [])
        {
            MinDistanceM = run * 37 % 101,
            DeltaVMps = run == 50 ? 2 : null,
            FalseAlarms = 0,
            Reasons = run == 71 ? ["Too near."] : [],
        });

        CampaignSummary summary =
            CampaignStatistics.Summarise(CampaignHeader.Of(new MonteCarlo(Trio.With(), 101), Shard.Whole), rows);

        MetricSummary of = summary.Metrics[0];
        Assert.That(
            new[] { of.Min, of.P1, of.P5, of.P50, of.P95, of.P99, of.Max, of.Mean, of.StandardDeviation },
            Is.EqualTo(new[] { 0, 1, 5, 50, 95, 99, 100, 50, Math.Sqrt(101 * 102 / 12.0) }).Within(1e-9));
        Assert.That(
            summary.Metrics.Select(each => (each.Metric.Name, each.Count)),
            Is.EqualTo(new[] { ("minDistanceM", 101), ("deltaVMps", 1), ("falseAlarms", 101) }));
        Assert.That((summary.Verdict, summary.Failures), Is.EqualTo((Verdict.Fail, 1)));
        Assert.That(summary.Reasons, Is.EqualTo(new[] { "1 of 101 runs failed.", "Run 71: Too near." }));
        Assert.That(
            summary.WorstRuns.Select(worst => (worst.Row.Run, worst.Why)),
            Is.EqualTo(new[] { (71, "failed"), (0, "least distance"), (50, "greatest delta-v") }));
        Assert.That(summary.WorstRuns[0].Command, Is.EqualTo("fgsim campaign scenario.json --runs 101 --only 71"));
    }

    [Test]
    public void ShardsHoldEveryRunOnce() => Gen.Select(Gen.Int[1, 300], Gen.Int[1, 40]).Sample(
        (runs, count) => Enumerable.Range(0, count).SelectMany(index => new Shard(index, count).RunsOf(runs)).Order()
            .SequenceEqual(Enumerable.Range(0, runs)),
        seed: "0000000000aa", threads: 1);
}
