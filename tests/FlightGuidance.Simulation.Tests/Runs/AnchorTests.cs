using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Loop.Monitors;
using FlightGuidance.Simulation.Loop.Observing;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies;
using FlightGuidance.Simulation.Studies.Plans;
using FlightGuidance.Simulation.World;
using FlightGuidance.Simulation.World.Truth;
using FlightGuidance.SpaceEnvironment.Forces;

namespace FlightGuidance.Simulation.Tests.Runs;

internal sealed class AnchorTests
{
    private static double? HoldErrorM(BeliefComparison beliefs)
    {
        var slotErrorsM = new Vector3D?[3];
        return beliefs.TryCompare(FlightMode.Hold, slotErrorsM, new Vector3D?[3]) ? slotErrorsM.Max(each => each?.Length) : null;
    }

    private const string Centre = "anchor.kind=centre";
    private const string OnB = """anchor={"kind": "satellite", "satellite": "B"}""";

    // Errors of 10, 10 and 13 m along track.
    [TestCase(AnchorKind.FreeFall, 13)]
    [TestCase(AnchorKind.Centre, 2)]
    [TestCase(AnchorKind.Satellite, 3)]
    public void AnArrivalCountsFromTheAnchor(AnchorKind kind, double errorM)
    {
        Arrival arrival = Arrival.Of(AlongTrack(10, 30, 53), AlongTrack(0, 20, 40), new(kind, 1));

        Assert.That(arrival.PositionErrorM, Is.EqualTo(errorM).Within(1e-12));
    }

    [Test]
    public void ASatelliteOutOfServiceDoesNotMoveTheCentre()
    {
        Arrival arrival = Arrival.Of(AlongTrack(900, 30, 53), AlongTrack(0, 20, 40), new(AnchorKind.Centre), [1, 2], [1, 2]);

        Assert.That(arrival.PositionErrorM, Is.EqualTo(1.5).Within(1e-12));
    }

    [TestCase(Centre, false)]
    [TestCase(Centre, true)]
    [TestCase(OnB, false)]
    [TestCase(OnB, true)]
    public void TheOutputCountsFromTheAnchor(string anchor, bool planned)
    {
        Scenario scenario = Trio.With(anchor, "durationS=300");
        Recording recording = new();
        _ = planned
            ? PlanRun.Run(scenario, observer: recording)
            : ClosedLoop.Run(scenario, new() { Observer = recording }).Summary;

        foreach (OutputSample sample in new[] { recording.Samples[0], recording.Samples[^1] })
        {
            Vector3D[] inertialM = [.. sample.Satellites.ToArray().Select(satellite => satellite.Inertial.PositionM)];
            Vector3D originM = anchor == OnB ? inertialM[1] : (inertialM[0] + inertialM[1] + inertialM[2]) / 3;
            Vector3D slotOfAM = anchor == OnB ? new(0, -6.5, -11.2) : new(0, 0, -5.6 - (5.6 / 3));
            Assert.That((sample.Reference.PositionM - originM).Length, Is.LessThan(1e-7));
            Assert.That((sample.Satellites.Span[0].Relative.PositionM - slotOfAM).Length, Is.LessThan(0.01));
        }
    }

    // The formation stands 700 km ahead, where the axes of the point that falls freely are 5.6° off its own.
    [TestCase(AnchorKind.Centre)]
    [TestCase(AnchorKind.Satellite)]
    public void ThrustFollowsTheAnchorsAxes(AnchorKind kind)
    {
        Scenario scenario = Trio.With();
        InertialState ahead = scenario.WithOrbitPhase(5.6).ReferenceState();
        RtnState start = new RtnFrame(scenario.ReferenceState(), GravityField.Earth).ToRtn(ahead);
        FormationTruth truth =
            new(new(GravityField.Earth), scenario.ReferenceState(), [start, start], anchor: new Anchor(kind).ToFrameOrigin());

        truth.Advance(1, [default, new(new(0, 0.02, 0))]);

        Vector3D gapM = truth.Relative[1].PositionM - truth.Relative[0].PositionM;
        Assert.That((gapM - new Vector3D(0, 0.01, 0)).Length, Is.LessThan(2e-5));
    }

    [TestCase(Centre)]
    [TestCase(OnB)]
    [TestCase("satellites.B.maxThrustN=0")]
    public void ABeliefThatIsOffAsAWholeIsNoError(string anchor)
    {
        Scenario scenario = Trio.With(anchor);
        FlightConfiguration configuration = scenario.ToFlightConfiguration();
        RtnState[] slots = scenario.InitialStates();
        Vector3D shiftM = anchor is Centre or OnB ? new(3, -4, 12) : -slots[1].PositionM;
        SimulatedWorld world = new(scenario);
        BeliefComparison beliefs = new(configuration, world, new Believer([.. slots.Select(slot => slot.PositionM + shiftM)]));

        SatelliteTelemetry shown = beliefs.Telemetry()[2];

        Assert.That(HoldErrorM(beliefs), Is.LessThan(1e-4));
        Assert.That((shown.Estimate.PositionM - world.Truth.Relative[2].PositionM).Length, Is.LessThan(1e-4));
        Assert.That((shown.PlannedPositionRtnM!.Value - world.Truth.Relative[2].PositionM).Length, Is.LessThan(1e-4));
    }

    [TestCase(Centre, 0.2)]
    [TestCase(OnB, 0.3)]
    public void AHoldErrorIsOneOfShape(string anchor, double errorM)
    {
        Scenario scenario = Trio.With(anchor);
        Vector3D[] slotsM = [.. scenario.InitialStates().Select(slot => slot.PositionM)];
        slotsM[0] += new Vector3D(0.3, 0, 0);

        BeliefComparison beliefs = new(scenario.ToFlightConfiguration(), new(scenario), new Believer(slotsM));

        Assert.That(HoldErrorM(beliefs), Is.EqualTo(errorM).Within(1e-4));
    }

    [Test]
    public void APassiveAnchorIsAlwaysInItsSlot()
    {
        Recording recording = new();

        RunSummary plan = PlanRun.Run(Trio.With("satellites.B.maxThrustN=0", Trio.Swap("6000")), observer: recording);

        Assert.That(plan.Reasons, Is.Empty);
        Assert.That(plan.Warnings, Is.Empty);
        Assert.That(plan.Plan!.OpenLoop.PositionErrorM, Is.LessThan(0.01));
        Assert.That((recording.Of(2)[^1].Relative.PositionM - new Vector3D(0, 13, 0)).Length, Is.LessThan(1e-3));
    }

    private static RtnState[] AlongTrack(params double[] placesM) =>
        [.. placesM.Select(placeM => new RtnState(new(0, placeM, 0), default))];

    /// <summary>Believes each satellite to be in its slot, at rest.</summary>
    private sealed class Believer(Vector3D[] slotsM) : IFlightCode
    {
        public SatelliteTelemetry Telemetry(int satellite) =>
            new(new(slotsM[satellite], default), default, default, slotsM[satellite], true);

        public StepReport Step(in SensorFrame sensors, ref CommandFrame commands) => throw new NotSupportedException();

        public bool TryTakeEvent(out FlightEvent flightEvent) => throw new NotSupportedException();
    }
}
