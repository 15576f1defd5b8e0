using FlightGuidance.Onboard.Guidance;

namespace FlightGuidance.Onboard.Tests.Guidance;

internal sealed class MultiRateGridTests
{
    [Test]
    public void StepsCoverTheLegOnceAndAreFineAtThePresentAndAtArrival([Range(1, 20)] int seed)
    {
        Random random = new(seed);
        MultiRateGrid grading = new(random.Next(601, 6000), random.Next(2, 40));
        for (int now = 0; now < grading.FineSteps; now++)
        {
            if (grading.AdvancedFor(grading.FromFine(now)) is { } moved)
            {
                int[] later = [.. Enumerable.Range(moved.FineSpanEnd, moved.Steps + 1 - moved.FineSpanEnd)];
                Assert.That(
                    later.Select(moved.ToFine), Is.EqualTo(later.Select(grading.ToFine)), "Later steps keep their numbers.");
                grading = moved;
                AssertCovers(grading);
            }

            int step = grading.FromFine(now);
            Assert.That((grading.ToFine(step), grading.ToFine(step + 1)), Is.EqualTo((now, now + 1)));
        }
    }

    private static void AssertCovers(MultiRateGrid grading)
    {
        IEnumerable<int> owners = Enumerable.Range(0, grading.Steps)
            .SelectMany(step => Enumerable.Repeat(step, grading.ToFine(step + 1) - grading.ToFine(step)));
        Assert.That(owners.SequenceEqual(Enumerable.Range(0, grading.FineSteps).Select(grading.FromFine)));
        Assert.That(grading.ToFine(grading.Steps - grading.CellSteps), Is.EqualTo(grading.FineSteps - grading.CellSteps));
    }
}
