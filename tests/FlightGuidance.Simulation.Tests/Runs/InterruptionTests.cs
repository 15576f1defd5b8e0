using FlightGuidance.Simulation.Assessment.Feasibility;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Common;
using FlightGuidance.Simulation.Planning;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Tests.Runs;

internal sealed class InterruptionTests
{
    private static readonly CancellationToken Cancelled = new(canceled: true);

    [Test]
    public void CancellingEndsTheWaitWhileTheWorkGoesOn()
    {
        using CancellationTokenSource source = new();
        TaskCompletionSource<int> endless = new();
        int Work()
        {
            source.Cancel();
            return endless.Task.Result;
        }

        Assert.That(() => Uninterruptible.WaitFor(Work, source.Token), Throws.InstanceOf<OperationCanceledException>());
        endless.SetResult(0);
    }

    [Test]
    public void TheSearchForTheShortestDurationCanBeCancelled() => Assert.That(
        () => ShortestDurations.Resolve(Trio.With(Trio.Swap("\"shortest\"")), cancel: Cancelled),
        Throws.InstanceOf<OperationCanceledException>());

    [Test]
    public void CancellingTheDiagnosisKeepsTheFlightsOwnReasons()
    {
        Scenario tooQuick = Trio.With(Trio.Swap("200"));
        RunSummary missed = Trio.Fly(Trio.Swap("200"), Trio.Unguided);

        RunSummary stopped = FailureCauses.AddTo(missed, tooQuick, Cancelled);

        Assert.Multiple(() =>
        {
            Assert.That(stopped.Interrupted, Is.True);
            Assert.That(stopped.Reasons[0], Does.Contain("interrupted after the flight"));
            Assert.That(stopped.Reasons.Skip(1), Is.Not.Empty.And.EqualTo(missed.Reasons));
        });
    }
}
