using FlightGuidance.Protocol.Definition;
using FlightGuidance.Protocol.Standby;
using FlightGuidance.Simulation.World.Faults;

namespace FlightGuidance.Native.Tests;

internal sealed class StandbyTests
{
    /// <summary>
    /// The leader is lost before an uplink is due and comes back. Then a link fails, and then one of the last pair.
    /// </summary>
    [Test]
    public void ComputersThatShareOnlyMessagesGiveTheCommandsOfTheSimulatorsNetwork()
    {
        var flight = RecordedFlight.Fly(
            "epm-to-cspm-10m",
            [
                .. RecordedFlight.BusySettings, "computers=each", "durationS=260",
                """
                faults=[{"kind": "computerLoss", "satellite": "A", "atS": 10, "durationS": 50},
                  {"kind": "linkLoss", "satellite": "C", "atS": 130},
                  {"kind": "linkLoss", "satellite": "B", "atS": 170, "durationS": 60}]
                """,
            ]);
        FlightDefinition definition = FlightFile.Parse(flight.Json);
        StandbyComputer[] computers =
            [.. Enumerable.Range(0, flight.Satellites).Select(own => new StandbyComputer(definition, own))];
        HashSet<int?> leaders = [];
        List<FlightEventKind> events = [];

        foreach (RecordedTick tick in flight.Ticks)
        {
            StandbyComputer[] running = [.. computers.Where(each => !tick.Outages[each.Satellite].HasFlag(Outage.Computer))];
            Exchange(running, tick);
            foreach (StandbyComputer computer in running)
            {
                Assert.That(
                    computer.Act(), Is.EqualTo(tick.Commands.Thrusters.Span[computer.Satellite]), $"{tick.Sensors.Tick} s");
                leaders.Add(computer.Leader);
                while (computer.TryTakeEvent(out FlightEvent happened))
                {
                    events.Add(happened.Kind);
                }
            }
        }

        Assert.That(leaders, Is.EquivalentTo(new int?[] { 0, 1, null }));
        Assert.That(
            events.Count(kind => kind is FlightEventKind.CommandAccepted or FlightEventKind.CommandRefused), Is.EqualTo(2));
        Assert.That(events, Is.SupersetOf([FlightEventKind.StandbyReady, FlightEventKind.AgreedEscapeBegun]));
    }

    [Test]
    public void AMessageThatIsDamagedForeignOrLateIsNotTaken()
    {
        FlightDefinition definition = FlightFile.Parse(RecordedFlight.Busy.Json);
        (StandbyComputer first, StandbyComputer second) = (new(definition, 0), new(definition, 1));
        StandbyComputer stranger = new(definition with { DefaultCommandS = 1 }, 2);
        byte[] own = first.Begin(0).ToArray();
        byte[] heartbeat = second.Begin(0).ToArray();

        Assert.That(first.Receive(stranger.Begin(0)), Is.EqualTo(Reception.Corrupt));
        for (int place = 0; place < heartbeat.Length; place++)
        {
            byte[] damaged = [.. heartbeat];
            damaged[place] ^= 4;
            Assert.That((first.Receive(damaged), first.Receive(heartbeat.AsSpan(0, place))), Is.EqualTo(
                (Reception.Corrupt, Reception.Corrupt)));
        }

        Assert.That(first.Receive(own), Is.EqualTo(Reception.NotNeeded));
        Assert.That((first.Receive(heartbeat), first.Receive(heartbeat)), Is.EqualTo((Reception.Taken, Reception.NotNeeded)));
        Assert.That(first.Act, Throws.InvalidOperationException);
        first.Begin(1);
        Assert.That(first.Receive(heartbeat), Is.EqualTo(Reception.OutOfTime));
    }

    private static void Exchange(StandbyComputer[] running, RecordedTick tick)
    {
        bool Hears(int listener, int speaker) =>
            listener == speaker || (tick.Outages[listener] | tick.Outages[speaker]) == Outage.None;

        (int Sender, byte[] Bytes)[] heartbeats =
            [.. running.Select(each => (each.Satellite, each.Begin(tick.Sensors.Tick).ToArray()))];
        foreach (StandbyComputer listener in running)
        {
            Array.ForEach(
                [.. heartbeats.Where(beat => Hears(listener.Satellite, beat.Sender))], beat => listener.Receive(beat.Bytes));
        }

        foreach (StandbyComputer computer in running)
        {
            int own = computer.Satellite;
            SensorFrame heard = tick.Sensors with
            {
                Satellites = tick.Sensors.Satellites.ToArray()
                    .Select((reading, other) => Hears(own, other) || reading.LinkSilent ? reading : new(null, LinkSilent: true))
                    .ToArray(),
                Baselines =
                    tick.Sensors.Baselines.ToArray().Where(each => Hears(own, each.From) && Hears(own, each.To)).ToArray(),
            };
            StandbyComputer[] others = [.. running.Where(other => other != computer && Hears(own, other.Satellite))];

            long before = GC.GetAllocatedBytesForCurrentThread();
            foreach (StandbyComputer other in computer.Lead(heard) ? others : [])
            {
                other.Receive(computer.OrdersFor(other.Satellite));
            }

            long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            Assert.That(tick.Sensors.Tick == 0 ? 0 : allocated, Is.Zero, $"{tick.Sensors.Tick} s");
        }
    }
}
