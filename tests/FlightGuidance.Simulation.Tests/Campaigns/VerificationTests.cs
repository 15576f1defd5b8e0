using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Studies.Campaigns;
using FlightGuidance.Simulation.Studies.Campaigns.Design;
using FlightGuidance.Simulation.Studies.Campaigns.Results;
using FlightGuidance.Simulation.Studies.Campaigns.Storage;
using FlightGuidance.Simulation.Tests.Runs;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Tests.Campaigns;

internal sealed class VerificationTests
{
    private const string HoldTo2Cm =
        """{"id":"GNC-10","figure":"holdErrorM","atMost":0.02,"probability":0.9,"confidence":0.95}""";

    private static readonly RunRow Good = new(0, 0, []) { HoldErrorM = 0.01 };

    // From scipy.stats.beta.ppf, in SciPy 1.10.1.
    [TestCase(998, 0, 0.95, 0.9970027649592629, 1)]
    [TestCase(20, 1, 0.9, 0.8190390365632615, 0.9947458259305311)]
    [TestCase(3000, 7, 0.99, 0.9946746751215607, 0.9992227869376342)]
    [TestCase(100, 100, 0.95, 0, 0.02951304960703993)]
    [TestCase(1_000_000, 3000, 0.95, 0.9969084695314531, 0.9970893913375195)]
    [TestCase(1_000_000, 400_000, 0.6, 0.5998753481677448, 0.6001245765558986)]
    [TestCase(1, 0, 0.999999, 1.0000000000287557e-06, 1)]
    public void TheBoundsAreSciPys(int runs, int failures, double confidence, double lower, double upper)
    {
        Assert.That(ClopperPearson.LowerBound(failures, runs, confidence), Is.EqualTo(lower).Within(1e-11));
        Assert.That(ClopperPearson.UpperBound(failures, runs, confidence), Is.EqualTo(upper).Within(1e-11));
    }

    // Wilks's sample sizes for 95% and 95% are 59, 93 and 124. With no failure, n = ln(1 − confidence) / ln(probability).
    [TestCase(0, 0.95, 59)]
    [TestCase(1, 0.95, 93)]
    [TestCase(2, 0.95, 124)]
    [TestCase(0, 0.997, 998)]
    [TestCase(0, 0.99999, 299_572)]
    public void TheRunsNeededAreTheLeastThatSuffice(int failures, double probability, int runs) =>
        Assert.That(ClopperPearson.RunsNeeded(failures, probability, 0.95), Is.EqualTo(runs));

    [TestCase(29, 0, VerificationVerdict.Met)]
    [TestCase(28, 0, VerificationVerdict.Undecided)]
    [TestCase(46, 1, VerificationVerdict.Met)]
    [TestCase(10, 3, VerificationVerdict.Undecided)]
    [TestCase(10, 4, VerificationVerdict.NotMet)]
    public void OnlyAnEntryThatIsMetPasses(int runs, int failures, VerificationVerdict expected)
    {
        CampaignSummary summary = Summarise(runs, Enumerable.Repeat(Good with { HoldErrorM = 0.03 }, failures));

        Assert.That(
            summary.Verification.Single(), Has.Property("Verdict").EqualTo(expected).And.Property("Failures").EqualTo(failures));
        Assert.That(summary.Verdict, Is.EqualTo(expected == VerificationVerdict.Met ? Verdict.Pass : Verdict.Fail));
    }

    [Test]
    public void ARunCountsAgainstAFigureThatItLacksOrFailedOrCutShort()
    {
        CampaignSummary summary = Summarise(
            200, [Good with { HoldErrorM = null }, Good with { HoldWasGivenUp = true }, Failing(
                "holdPositionM", "unexcusedFailures")]);

        Assert.That((summary.Verification[0].Failures, summary.Failures, summary.Verdict), Is.EqualTo((3, 1, Verdict.Pass)));
    }

    [TestCase("holdPositionM minDistanceM")]
    [TestCase("")]
    public void AFailureThatNoEntryCoversFailsTheCampaign(string failed)
    {
        CampaignSummary summary = Summarise(200, [Failing(failed.Split(' ', StringSplitOptions.RemoveEmptyEntries))]);

        Assert.That((summary.Verification[0].Verdict, summary.Verdict), Is.EqualTo((VerificationVerdict.Met, Verdict.Fail)));
        Assert.That(summary.Reasons, Has.One.Contains("It failed."));
    }

    [TestCase("""{"id":"a","figure":"holdErorM","atMost":1,"probability":0.9}""", "Did you mean")]
    [TestCase("""{"id":"a","figure":"faultKind","atMost":1,"probability":0.9}""", "not a numeric column")]
    [TestCase("""{"id":"a","figure":"minPassiveDistanceM","atLeast":1,"probability":0.9}""", "only if requirements.")]
    [TestCase("""{"id":"a","figure":"holdErrorM","probability":0.9}""", "give a limit")]
    [TestCase("""{"id":"a","figure":"holdErrorM","atMost":1,"probability":99.7}""", "probability")]
    [TestCase("""{"id":"a","figure":"holdErrorM","atMost":1,"atLeast":2,"probability":0.9}""", "above atMost")]
    [TestCase($"{HoldTo2Cm},{HoldTo2Cm}", "given twice")]
    public void ABadEntryIsRefused(string entries, string expected) => Assert.That(
        () => new MonteCarlo(Trio.With($"verification=[{entries}]", "dispersions.fault={}"), 1),
        Throws.InstanceOf<BadInputException>().With.Message.Contains(expected));

    private static RunRow Failing(params string[] names) =>
        Good with { Reasons = ["It failed."], FailedRequirements = [.. names] };

    private static CampaignSummary Summarise(int runs, IEnumerable<RunRow> first) => CampaignStatistics.Summarise(
        CampaignHeader.Of(new MonteCarlo(Trio.With($"verification=[{HoldTo2Cm}]"), runs), Shard.Whole),
        first.Concat(Enumerable.Repeat(Good, runs)).Take(runs).Select((row, run) => row with { Run = run }));
}
