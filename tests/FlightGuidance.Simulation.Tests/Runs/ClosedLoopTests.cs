using System.Text.Json;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loop;
using FlightGuidance.Simulation.Loop.Monitors;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies;

namespace FlightGuidance.Simulation.Tests.Runs;

internal sealed class ClosedLoopTests
{
    // The Clohessy-Wiltshire mean motion of the formation's orbit.
    private const double RateRadps = 2 * Math.PI / 6014.5;

    [TestCase("12.3", "5", new[] { 0, 5, 10, 12.3 })]
    [TestCase("10", "5", new[] { 0, 5, 10.0 })]
    [TestCase("0.4", "0.1", new[] { 0, 0.1, 0.2, 0.3, 0.4 })]
    [TestCase("3.5", "100", new[] { 0, 3.5 })]
    public void SamplesEndOnTime(string durationS, string stepS, double[] expectedS)
    {
        (RunSummary summary, Recording recording) = Recording.Fly(Trio.With($"durationS={durationS}", $"outputStepS={stepS}"));

        Assert.Multiple(() =>
        {
            Assert.That(recording.Samples.Select(sample => sample.TimeS), Is.EqualTo(expectedS));
            Assert.That(summary.EndS, Is.EqualTo(expectedS[^1]));
            Assert.That(
                (recording.Samples[^1].Reference.PositionM - recording.Samples[^2].Reference.PositionM).Length,
                Is.EqualTo(7467 * (expectedS[^1] - expectedS[^2])).Within(0.2).Percent);
        });
    }

    [Test]
    public void FindsTheLeastDistanceBetweenSamples()
    {
        // Left alone, the satellites cross the orbit plane together after a quarter of an orbit, 6.5 m apart.
        RunSummary summary = Trio.Fly(Trio.Unguided, "gravity.j2=0", "durationS=3000", "outputStepS=1000");

        Assert.Multiple(() =>
        {
            Assert.That(summary.MinDistanceM, Is.EqualTo(6.5).Within(1e-3));
            Assert.That(summary.Separations!.Least.AtS, Is.EqualTo(6014.5 / 4).Within(0.5));
            Assert.That(summary.Reasons, Has.One.Contains("3.5 m inside the keep-out of 10 m"));
        });
    }

    [Test]
    public void PassiveSafetyDriftsOnFromTheEnd()
    {
        PassiveSafety passive =
            Trio.Fly(Trio.Unguided, "gravity.j2=0", "durationS=100", "passiveSafety.durationS=700").PassiveSafety!;

        double normalM = 11.2 * Math.Cos(RateRadps * 800);
        Assert.That(passive.Separations.Least.DistanceM, Is.EqualTo(Math.Sqrt((6.5 * 6.5) + (normalM * normalM))).Within(1e-3));
    }

    [Test]
    public void ADayOfPassiveDriftAgreesWithTheSameDayFlown()
    {
        string[] drifting = [Trio.Unguided, "faultManagement.enabled=false", "formations.epm.slots.A.positionM=[2,0,-5.6]"];

        Separations flown = Trio.Fly([.. drifting, "durationS=86400"]).Separations!;
        Separations passive = Trio.Fly([.. drifting, "durationS=1", "passiveSafety.durationS=86399"]).PassiveSafety!.Separations;

        Assert.That(passive.Greatest.DistanceM, Is.EqualTo(flown.Greatest.DistanceM).Within(0.001).Percent.And.GreaterThan(1000));
    }

    [Test]
    public void ArrivalIsMeasuredAtTheExactEndOfACommand()
    {
        RunSummary summary = Trio.Fly(Trio.Unguided, "gravity.j2=0", "durationS=1100", Trio.Swap("1000.5", atS: "10"));

        double sagM = 5.6 * (1 - Math.Cos(RateRadps * 1010.5));
        Assert.Multiple(() =>
        {
            Assert.That(summary.Manoeuvres[0].PositionErrorM, Is.EqualTo(Math.Sqrt((13 * 13) + (sagM * sagM))).Within(1e-4));
            Assert.That(
                summary.Manoeuvres[0].VelocityErrorMps, Is.EqualTo(5.6 * RateRadps * Math.Sin(RateRadps * 1010.5)).Within(1e-7));
            Assert.That(summary.Reasons, Has.One.Contains("position error").And.One.Contains("velocity error"));
        });
    }

    [Test]
    public void TheMeanAccelerationsAddUpToTheDeltaV()
    {
        (RunSummary summary, Recording recording) = Recording.Fly(Trio.With("durationS=500", "outputStepS=1"));

        Assert.Multiple(() =>
        {
            // Holding 5.6 m off the orbit plane takes n²z.
            Assert.That(summary.Satellites[0].DeltaVMps, Is.EqualTo(RateRadps * RateRadps * 5.6 * 500).Within(2).Percent);
            Assert.That(
                recording.Of(0).Sum(sample => sample.MeanAccelerationRtnMps2.SumOfMagnitudes),
                Is.EqualTo(summary.Satellites[0].DeltaVMps).Within(1e-12));
        });
    }

    [Test]
    public void WatchingTimingAndPacingLeaveTheFlightAsItIs()
    {
        Scenario scenario = Trio.With("errors=harsh", "durationS=300.5", "outputStepS=0.7");
        (RunSummary watched, Recording batch) = Recording.Fly(scenario);
        Recording paced = new();

        RunResult realtime = ClosedLoop.Run(scenario, new() { Observer = paced, RealtimeFactor = 3000, MeasureTiming = true });

        Assert.Multiple(() =>
        {
            Assert.That(paced.Of(1), Is.EqualTo(batch.Of(1)));
            Assert.That(paced.Events, Is.EqualTo(batch.Events));
            Assert.That(JsonSerializer.Serialize(realtime.Summary), Is.EqualTo(JsonSerializer.Serialize(watched)));
            Assert.That(
                JsonSerializer.Serialize(ClosedLoop.Run(scenario).Summary), Is.EqualTo(JsonSerializer.Serialize(watched)));
            Assert.That(realtime.Timing!.GuidanceCycleUs.Count, Is.EqualTo(13));
        });
    }

    [TestCase(null)]
    [TestCase(1e4)]
    public void CancellingEndsTheOutputCleanly(double? realtimeFactor)
    {
        using CancellationTokenSource cancel = new();
        Recording recording = new();
        RunOptions options =
            new() { Observer = recording, RealtimeFactor = realtimeFactor, Progress = new CancelAt(0.001, cancel) };

        RunSummary summary = ClosedLoop.Run(Trio.With("durationS=1e6"), options, cancel.Token).Summary;

        Assert.Multiple(() =>
        {
            Assert.That((summary.Interrupted, summary.Verdict), Is.EqualTo((true, Verdict.Fail)));
            Assert.That(summary.EndS, Is.InRange(1000, 5e5).And.EqualTo(recording.Samples[^1].TimeS));
            Assert.That(recording.Samples.Select(sample => sample.TimeS), Is.Unique);
        });
    }

    [Test]
    public void APacedRunPassesOnWhatItsOutputThrows()
    {
        using MemoryStream full = new(new byte[10]);

        Assert.That(
            () => ClosedLoop.Run(Trio.With("durationS=5000"), new() { ReplayLog = full, RealtimeFactor = 1e6 }),
            Throws.TypeOf<NotSupportedException>());
    }

    [Test]
    public void TheLoopAllocatesNothingPerTick()
    {
        long Allocated(string durationS)
        {
            Scenario scenario = Trio.With(Trio.Nominal, $"durationS={durationS}");
            long before = GC.GetAllocatedBytesForCurrentThread();
            ClosedLoop.Run(scenario);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated("1000");
        Assert.That(Allocated("11000") - Allocated("1000"), Is.LessThan(10_000), "less than a byte for each further tick");
    }

    private sealed class CancelAt(double fraction, CancellationTokenSource source) : IProgress<double>
    {
        public void Report(double value)
        {
            if (value >= fraction)
            {
                source.Cancel();
            }
        }
    }
}
