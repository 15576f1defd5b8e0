using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.World.Truth;

namespace FlightGuidance.Simulation.Tests.Truth;

internal sealed class SeparationTrackerTests
{
    [Test]
    public void FindsAFlyByBetweenTwoSamples()
    {
        static RtnState[] At(double timeS) =>
            [new(new(0, 500, 90), default), default, new(new(3, 40 * (timeS - 0.3), 4), new(0, 40, 0))];
        SeparationTracker tracker = new(0, At(0));

        tracker.Add(1, At(1));

        Assert.Multiple(() =>
        {
            Assert.That(tracker.Least.DistanceM, Is.EqualTo(5).Within(1e-9));
            Assert.That(tracker.Least.AtS, Is.EqualTo(0.3).Within(1e-6));
            Assert.That((tracker.Least.First, tracker.Least.Second), Is.EqualTo((1, 2)));
        });
    }

    [Test]
    public void FindsTheAxesOfAnEllipseFromCoarseSamples()
    {
        const double RateRadps = 1e-3;
        static RtnState[] At(double timeS)
        {
            (double sine, double cosine) = Math.SinCos((RateRadps * timeS) + 0.123);
            Vector3D velocityMps = RateRadps * new Vector3D(-30 * sine, -60 * cosine, 20 * cosine);
            return [default, new(new(30 * cosine, -60 * sine, 20 * sine), velocityMps)];
        }

        SeparationTracker tracker = new(0, At(0));
        for (int timeS = 100; timeS <= 6300; timeS += 100)
        {
            tracker.Add(timeS, At(timeS));
        }

        Assert.Multiple(() =>
        {
            Assert.That(tracker.Least.DistanceM, Is.EqualTo(30).Within(1e-4));
            Assert.That(tracker.LeastRadialNormal.DistanceM, Is.EqualTo(20).Within(1e-4));
            Assert.That(tracker.Greatest.DistanceM, Is.EqualTo(Math.Sqrt((60 * 60) + (20 * 20))).Within(1e-4));
        });
    }
}
