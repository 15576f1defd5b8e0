using FlightGuidance.Onboard.Model;
using FlightGuidance.Onboard.Succession;

namespace FlightGuidance.Onboard.Tests.Succession;

internal sealed class FrameHistoryTests
{
    [TestCase(0, SuccessionTuning.HistoryS)]
    [TestCase(100, 10)]
    public void AFrameIsRecalledWholeOrNotAtAll(int uplinksPerTick, int kept)
    {
        const int Ticks = SuccessionTuning.HistoryS + 50;
        FrameHistory history = new(1);
        Uplink[] UplinksOf(long tick) => [.. Enumerable.Repeat(new Uplink(tick), uplinksPerTick)];
        for (int tick = 0; tick < Ticks; tick++)
        {
            history.Add(new(tick, new SatelliteReading[] { new(null, tick) }) { Uplinks = UplinksOf(tick) });
        }

        int[] recalled = [.. Enumerable.Range(-1, Ticks + 2).Where(tick => history.TryRecall(tick, out _))];

        Assert.That(recalled, Is.EqualTo(Enumerable.Range(Ticks - kept, kept)));
        Assert.That(recalled.Where(tick => history.TryRecall(tick, out SensorFrame frame)
            && (frame.Satellites.Span[0].AgeS != tick || !frame.Uplinks.ToArray().SequenceEqual(UplinksOf(tick)))), Is.Empty);
    }
}
