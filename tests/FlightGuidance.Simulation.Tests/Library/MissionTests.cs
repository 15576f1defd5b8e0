using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies;
using FlightGuidance.Simulation.Studies.Campaigns.Design;

namespace FlightGuidance.Simulation.Tests.Library;

internal sealed class MissionTests
{
    private static readonly Mission Hold = Mission.Load("epm-hold").With("durationS=120", "passiveSafety.durationS=0");

    [Test]
    public void TheFlightComputerAsALawFliesWhatItFliesAboard()
    {
        Mission mission = Hold.With("""faults=[{"kind":"thrustLoss","satellite":"B","atS":60,"announced":true}]""");

        (FlightResult ours, FlightResult wrapped) = (mission.Run(), mission.FlownBy(given => new Wrapped(new(given))).Run());

        Assert.That(ours.DeltaVMps, Is.Positive.And.EqualTo(ClosedLoop.Run(Loaded(mission)).Summary.DeltaVMps));
        Assert.That(wrapped.DetectionDelayS, Is.Not.Null.And.EqualTo(ours.DetectionDelayS));
        Assert.That(States(wrapped), Is.EqualTo(States(ours)).And.Not.Empty);

        static object[] States(FlightResult flown) =>
            [.. flown.Satellites.SelectMany(each => each.Trajectory).Select(point => (point.TimeS, point.Inertial))];
    }

    [Test]
    public void ASteadyThrustCostsItsImpulseOverTheMass()
    {
        FlightResult flown = Hold.With("errors=none").FlownBy(_ => new Pushing(0.013)).Run();

        Assert.That(flown.Satellites.Select(each => each.DeltaVMps), Is.EqualTo([0.013 * 120 / 1300, 0, 0]).Within(1e-9));
        Assert.That(flown.Satellites[0].Trajectory[^1].Relative.VelocityMps.Y, Is.EqualTo(0.013 * 120 / 1300).Within(2).Percent);
    }

    [Test]
    public void ALawThatThrowsStopsTheFlightAndKeepsIt()
    {
        FlightResult flown = Hold.FlownBy(_ => new Pushing(0.01, throwsAtTick: 70)).Run();

        Assert.That((flown.Passed, flown.EndS, flown.Satellites[0].Trajectory[^1].TimeS), Is.EqualTo((false, 70.0, 70.0)));
        Assert.That(flown.Reasons[0], Does.StartWith("At 70 s").And.Contain("DivideByZeroException"));
        Assert.That(flown.LawException, Is.TypeOf<DivideByZeroException>());
    }

    [Test]
    public void AThrustThatCannotBeFlownStopsTheFlight([Values(double.NaN, 0.026)] double thrustN) =>
        Assert.That(Hold.FlownBy(_ => new Pushing(thrustN)).Run().Reasons[0], Does.StartWith("At 0 s").And.Contain(" of A"));

    [Test]
    public void ACampaignHasTheRunsOfTheTool()
    {
        MonteCarlo campaign = new(Loaded(Hold), 3);

        IReadOnlyList<FlightResult> runs = Hold.RunCampaign(3);

        Assert.That(runs.Select(run => run.Seed), Is.EqualTo([.. Enumerable.Range(0, 3).Select(SeedOf)]).And.Unique);
        Assert.That(runs[2].DeltaVMps, Is.EqualTo(Hold.With($"seed={runs[2].Seed}").Run().DeltaVMps));
        Assert.That(Hold.FlownBy(_ => new Pushing(0)).RunCampaign(2).Select(run => run.DeltaVMps), Is.All.Zero);

        long SeedOf(int run) => campaign.Prepare(run).Scenario.Seed;
    }

    [Test]
    [SetCulture("de-DE")]
    public void AChangeMakesAnotherMissionInAnyCulture()
    {
        Mission changed = Hold.With("guidance.keepOutM", 10.5);

        Assert.That((Loaded(Hold).Guidance.KeepOutM, Loaded(changed).Guidance.KeepOutM), Is.EqualTo((10.0, 10.5)));
        Assert.That(Mission.Parse(changed.ToJson()).Run().DeltaVMps, Is.EqualTo(changed.Run().DeltaVMps));
    }

    [Test]
    public void BadInputAndCancellingThrowPublicExceptions() => Assert.Multiple(() =>
    {
        Assert.That(() => Mission.Load("epm-hol"), Throws.ArgumentException.With.Message.Contains("epm-hold"));
        Assert.That(() => Hold.With("guidance.keepOut=3"), Throws.ArgumentException.With.Message.Contains("keepOutM"));
        Assert.That(() => Hold.With("computers=each").FlownBy(_ => new Pushing(0)).RunCampaign(2), Throws.ArgumentException);
        Assert.That(() => Hold.Run(new(canceled: true)), Throws.InstanceOf<OperationCanceledException>());
    });

    private static Scenario Loaded(Mission mission) => ScenarioLoader.Parse(mission.ToJson());

    private sealed class Wrapped(FlightComputer computer) : IGuidanceLaw
    {
        public FlightMode Guide(in SensorFrame sensors, ref CommandFrame commands) => computer.Step(sensors, ref commands).Mode;

        public bool TryTakeEvent(out FlightEvent flightEvent) => computer.TryTakeEvent(out flightEvent);
    }

    private sealed class Pushing(double thrustN, long throwsAtTick = -1) : IGuidanceLaw
    {
        public FlightMode Guide(in SensorFrame sensors, ref CommandFrame commands)
        {
            commands.Thrusters.Span[0] = new(new(0, thrustN, 0), BodyAxes.None);
            return sensors.Tick == throwsAtTick ? throw new DivideByZeroException() : FlightMode.Manoeuvre;
        }
    }
}
