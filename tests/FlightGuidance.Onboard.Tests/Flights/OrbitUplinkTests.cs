using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Loop.Observing;

namespace FlightGuidance.Onboard.Tests.Flights;

internal sealed class OrbitUplinkTests
{
    private static readonly FlightConfiguration Mission =
        Duo.Mission with { Navigation = new() { UnmodelledAccelerationMps2 = 1e-8 } };

    [Test]
    public void AfterASilenceTheOthersGetClearOnceAndATrackDoesNotMoveThem()
    {
        Flight flight = Flight.Of(
            "silent-a",
            "durationS=30000",
            "outputStepS=100",
            "faults[0].atS=100",
            "faultManagement.recoveryWaitS=8000",
            """orders=[{"kind":"orbit","satellite":"A","atS":22000,"ageS":600,"sigmaM":300}]""");

        SatelliteSample[][] held = [.. flight.Samples.Where(sample => sample.TimeS > 20_000).Select(sample => sample.Satellites)];
        Vector3D ApartM(SatelliteSample[] all, int first, int second) =>
            all[second].Relative.PositionM - all[first].Relative.PositionM;
        Assert.Multiple(() =>
        {
            Assert.That(
                flight.Modes, Is.EqualTo(new[] { FlightMode.Hold, FlightMode.Escape, FlightMode.Safe, FlightMode.Backup }));
            Assert.That(flight.Events.Select(entry => entry.Kind), Has.One.EqualTo("commandAccepted"));
            Assert.That(held.Select(all => ApartM(all, 1, 2).Length), Has.All.EqualTo(13).Within(0.05));
            Assert.That(held.Select(all => (ApartM(all, 0, 1) with { Y = 0 }).Length), Has.All.GreaterThan(20));
            Assert.That(flight.Summary.Satellites.Select(satellite => satellite.DeltaVMps), Has.All.LessThan(0.15));
        });
    }

    [Test]
    public void ATrackMovesTheEstimateOfASilentSatellite()
    {
        FlightComputer computer = AfterSilence(Mission, out Uplink track);

        Assert.That(Answer(computer, track), Is.EqualTo(FlightReason.Ordered));
        Assert.That((computer.Telemetry(0).Estimate.PositionM - new Vector3D(0, 500, 0)).Length, Is.LessThan(0.5));
    }

    [Test]
    public void ATrackThatCannotBeUsedIsRefusedWithItsCause()
    {
        FlightComputer computer = AfterSilence(Mission, out Uplink track);
        Uplink[] tracks =
        [
            track with { Satellite = 1 }, track with { Satellite = 2 }, track with { AgeS = -1 }, track with { AgeS = 86_401 },
            track with { SigmaM = double.NaN }, track with { InertialVelocityMps = default },
            track with { InertialVelocityMps = 2 * track.InertialVelocityMps },
                track with { InertialPositionM = new(double.NaN, 0, 0) },
        ];
        FlightComputer withNoFixes = AfterSilence(Mission with { Navigation = new() { UnmodelledGradientPerS2 = 2e-10 } }, out _);

        Assert.That(
            tracks.Select((each, index) => Answer(computer, each, 100 + index)).ToArray(),
            Is.EqualTo(new[]
            {
                FlightReason.SatelliteNotSilent, FlightReason.UnknownSatellite, FlightReason.InvalidTimes,
                    FlightReason.InvalidTimes,
                FlightReason.InvalidOrbit, FlightReason.InvalidOrbit, FlightReason.InvalidOrbit, FlightReason.InvalidOrbit,
            }));
        Assert.That(Answer(withNoFixes, track), Is.EqualTo(FlightReason.ReferenceNotKnown));
    }

    // The first satellite is silent for 100 s, and is then tracked 500 m ahead on the reference's own circle.
    private static FlightComputer AfterSilence(FlightConfiguration mission, out Uplink track)
    {
        FlightComputer computer = new(mission);
        for (int tick = 0; tick < 100; tick++)
        {
            Step(computer, tick, []);
        }

        (double sine, double cosine) = Math.SinCos((Duo.RateRadps * 100) + (500 / Duo.RadiusM));
        track = new(1, UplinkKind.Orbit)
        {
            InertialPositionM = Duo.RadiusM * new Vector3D(cosine, 0, sine),
            InertialVelocityMps = Duo.RateRadps * Duo.RadiusM * new Vector3D(-sine, 0, cosine),
            SigmaM = 1,
        };
        return computer;
    }

    private static FlightReason Answer(FlightComputer computer, Uplink track, int tick = 100) =>
        Step(computer, tick, [track]).First(happened => happened.CommandId == track.Id).Reason;

    private static List<FlightEvent> Step(FlightComputer computer, int tick, Uplink[] uplinks)
    {
        CommandFrame commands = new(new ThrustCommand[2]);
        SatelliteReading[] readings = [new(null, LinkSilent: true), new(new Vector3D(0, -15, 0))];
        computer.Step(new(tick, readings) { Uplinks = uplinks }, ref commands);
        List<FlightEvent> events = [];
        while (computer.TryTakeEvent(out FlightEvent happened))
        {
            events.Add(happened);
        }

        return events;
    }
}
