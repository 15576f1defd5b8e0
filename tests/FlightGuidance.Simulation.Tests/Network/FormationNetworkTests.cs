using FlightGuidance.Hosting;
using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Succession;
using FlightGuidance.Simulation.Assessment.Verdicts;
using FlightGuidance.Simulation.Avionics.Network;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Loop;
using FlightGuidance.Simulation.Loop.Monitors;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Tests.Runs;
using FlightGuidance.Simulation.World;
using FlightGuidance.Simulation.World.Faults;
using static FlightGuidance.Simulation.Tests.Network.Outages;

namespace FlightGuidance.Simulation.Tests.Network;

internal sealed class FormationNetworkTests
{
    private const int DurationS = 900;

    [Test]
    public void OneSharedInstanceFliesExactlyAsAComputerOnEachSatellite([Range(1, 4)] int seed)
    {
        Random random = new(seed);
        string[] faults = [.. Enumerable.Range(0, 5).Select(_ => Fault(
            random.Next(2) == 0 ? "linkLoss" : "computerLoss", $"{"ABC"[random.Next(3)]}",
            random.Next(600), random.Next(1, 200)))];
        Scenario scenario = Trio.With(
            Trio.Nominal, seed % 2 == 0 ? Gnss : "seed=2", Each, $"durationS={DurationS}", Inject(faults),
            """orders=[{"kind":"outOfService","satellite":"C","atS":300},{"kind":"inService","satellite":"C","atS":500}]""");
        FlightConfiguration onboard = scenario.ToOnboardConfiguration();
        IReplica[] computers = [.. scenario.Satellites.Select(_ => new FlightComputer(onboard, isOneOfSeveral: true))];
        SimulatedWorld world = new(scenario);
        FormationNetwork network = FormationNetwork.WithComputerOnEach(onboard, computers, world.OutageOf);
        Recording separate = new();
        RunState run = new(scenario, world, network);
        Simulator simulator = new(run, new RunMonitors(run, separate).All);
        FlightCycle cycle = new(network, computers.Length, simulator, simulator);

        simulator.FlyAndFinish(() =>
        {
            while (!simulator.FlewEveryTick)
            {
                cycle.Run();
            }
        });
        (_, Recording shared) = Recording.Fly(scenario);

        Assert.Multiple(() =>
        {
            Assert.That(separate.Times("leaderChanged").Count(), Is.GreaterThan(1));
            Assert.That(shared.Events, Is.EqualTo(separate.Events));
            Assert.That(Enumerable.Range(0, 3).SelectMany(shared.Of), Is.EqualTo(Enumerable.Range(0, 3).SelectMany(separate.Of)));
            Assert.That(computers.Select(computer => computer.Telemetry(0)).Distinct().Count(), Is.EqualTo(1));
            Assert.That(network.FirstBreach, Is.Null);
        });
    }

    [Test]
    public void TheSharedInstanceRefusesASecondHistory()
    {
        SharedReplica replica = new(new FlightComputer(Trio.With(Trio.Unguided).ToOnboardConfiguration(), isOneOfSeveral: true));
        CommandFrame commands = new(new ThrustCommand[3]);
        replica.Step(new(0, new SatelliteReading[3]), ref commands);

        Assert.That(() => replica.Step(new(0, new SatelliteReading[3]), ref commands), Throws.Nothing);
        Assert.That(
            () => replica.Step(new(0, new SatelliteReading[] { default, new(null, LinkSilent: true), default }), ref commands),
            Throws.InvalidOperationException);
    }

    [Test]
    public void ASecondLeaderOrThrustBehindALeadersBackFailsTheRun([Values] bool givesOrders)
    {
        Scenario scenario = Trio.With(Each, Trio.Unguided);
        FlightConfiguration onboard = scenario.ToOnboardConfiguration();
        FormationNetwork network = FormationNetwork.Sharing(onboard, new FlightComputer(onboard, true), _ => Outage.None);
        RunState run = new(scenario, new(scenario), network);
        FlownRun flown = new(run, new(run, null), FlewEveryTick: false, Stop: null);
        Simulator simulator = new(run, flown.Monitors.All);
        new FlightCycle(network, 3, simulator, simulator).Run();

        (givesOrders ? (Action<long, int>)network.Leadership.WatchOrders : network.Leadership.WatchUnorderedThrust)(0, 2);

        Assert.That(
            RunAssessment.Summarise(scenario, flown, null, CancellationToken.None).Reasons,
            Has.One.Contains(givesOrders ? "while A led, C gave orders too" : "while A led, C thrust with no orders"));
    }
}
