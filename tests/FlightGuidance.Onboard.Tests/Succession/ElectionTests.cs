using FlightGuidance.Onboard.Succession;

namespace FlightGuidance.Onboard.Tests.Succession;

internal sealed class ElectionTests
{
    // The simulator only cuts single satellites off. Here they fall into any three groups, or die, anew in every tick.
    [Test]
    public void NoPartitionEverHasTwoLeadersNorOneThatMissedAnOrder([Range(2, 7)] int count)
    {
        Random random = new(count);
        Heartbeat[] beats = [.. Enumerable.Repeat(Beat(0, new(-1, 0, count, 0, count - 1)), count)];
        (long ledTick, int ledTicks) = (-1, 0);
        for (long tick = 0; tick < 3000; tick++)
        {
            int[] groups = [.. beats.Select(_ => random.Next(2) == 0 ? 0 : random.Next(4))];
            (int Group, int Leader, Heartbeat[] Heard)[] led =
            [
                .. from part in Enumerable.Range(0, 3)
                   let heard = beats.Select((beat, index) => groups[index] == part ? beat : default).ToArray()
                   let leader = Election.Leader(heard)
                   where leader is not null
                   select (part, leader.GetValueOrDefault(), heard),
            ];

            Assert.That(led, Has.Length.LessThan(2));
            if (led is [var only])
            {
                Assert.That(beats[only.Leader].NextTick, Is.EqualTo(ledTick + 1));
                Term term = Election.NewTerm(tick, only.Leader, only.Heard);
                beats = [.. beats.Select((beat, index) => groups[index] != only.Group
                    ? beat
                    : Beat(beat.NextTick > ledTick || random.Next(3) == 0 ? tick + 1 : beat.NextTick, term))];
                (ledTick, ledTicks) = (tick, ledTicks + 1);
            }
        }

        Assert.That(ledTicks, Is.GreaterThan(500));
    }

    [TestCase("111", 0)]
    [TestCase("011", 1)]
    [TestCase("100", null)]
    [TestCase("10", null)]
    [TestCase("01", null)]
    [TestCase("1001", 0)]
    [TestCase("0110", null)]
    [TestCase("1", 0)]
    public void TheFirstOfAMajorityLeads(string heard, int? leader) => Assert.That(
        Election.Leader([.. heard.Select(each => each == '1' ? Beat(5, new(4, 0, heard.Length, 0, heard.Length - 1)) : default)]),
        Is.EqualTo(leader));

    private static Heartbeat Beat(long nextTick, Term term) => new(true, true, nextTick, term, null, 0);
}
