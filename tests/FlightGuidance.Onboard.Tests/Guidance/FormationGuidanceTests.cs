using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard.Guidance;
using FlightGuidance.Onboard.Navigation;

namespace FlightGuidance.Onboard.Tests.Guidance;

internal sealed class FormationGuidanceTests
{
    private static readonly double RateSquared = Duo.RateRadps * Duo.RateRadps;

    [Test]
    public void AHoldCancelsTheTidalAcceleration()
    {
        FlightConfiguration mission = Duo.Mission with { Formations = [Duo.Mirrored(new(5, 15, 8))] };
        Vector3D tidalMps2 = RateSquared * new Vector3D(3 * 5, 0, -8);
        (FormationGuidance guidance, SatelliteState[] satellites) = Started(mission);

        guidance.Fly(0, new(mission.ReferenceOrbit, satellites), false, new RaisedEvents().Writer(0));

        Assert.Multiple(() =>
        {
            Assert.That((guidance.Demand(0, 0, 1).NowRtnMps2 + tidalMps2).Length, Is.LessThan(1e-3 * tidalMps2.Length));
            Assert.That(guidance.PlannedPositionM(1, 0), Is.EqualTo(new Vector3D(-5, -15, -8)));
            Assert.That(
                HoldDemand.Of(mission, 0).Utilisation, Is.EqualTo(Duo.MassKg * tidalMps2.X / Duo.ThrustN).Within(0.1).Percent);
        });
    }

    // 20 mN hold 100 kg up to 57.4 m above the reference.
    [TestCase(57, BodyAxes.All, true)]
    [TestCase(58, BodyAxes.All, false)]
    [TestCase(20, BodyAxes.Y | BodyAxes.Z, false)]
    public void AFormationIsHeldOnlyIfTheThrustersCan(double radialM, BodyAxes axes, bool isHeld) => Assert.That(
        HoldDemand.IsHeld(
            Duo.Mission with
            {
                Satellites = [Duo.Craft, Duo.Craft with { ThrustAxes = axes }],
                Formations = [Duo.Mirrored(new(radialM, 0, 0))],
            },
            0),
        Is.EqualTo(isHeld));

    [TestCase(0.05, null)]
    [TestCase(3, FlightReason.OffStation)]
    public void AHoldIsLeftWhenASatelliteIsFarFromItsSlot(double offsetM, FlightReason? trouble)
    {
        (FormationGuidance guidance, SatelliteState[] satellites) = Started(Duo.Mission);
        satellites[0] = satellites[0] with { Estimate = Duo.At(new(0, 15 + offsetM, 0)) };

        Assert.That(
            guidance.CheckHold(0, new(Duo.Mission.ReferenceOrbit, satellites), new(Duo.PeriodS, false))?.Reason,
            Is.EqualTo(trouble));
    }

    [Test]
    public void AMoveOutOfThePlaneCostsTheRateTimesTheAmplitude()
    {
        FlightConfiguration mission =
            Duo.Mission with { Formations = [Duo.Mission.Formations[Duo.Line], Duo.Mirrored(new(0, 15, 10))] };

        Flown flown = Fly(mission, new(LegKind.Command, new(0, 1, 3000, 0, 0)), Duo.Fleet(mission));

        Assert.Multiple(() =>
        {
            Assert.That(flown.DeltaVMps, Is.EqualTo(2 * 10 * Duo.RateRadps).Within(1).Percent);
            Assert.That((flown.FirstM - new Vector3D(0, 15, 10)).Length, Is.LessThan(0.01));
        });
    }

    [Test]
    public void ASwapThroughEachOthersPlacesKeepsTheKeepOut()
    {
        Flown flown = Fly(Duo.Mission, new(LegKind.Command, new(0, Duo.Swapped, 1500, 0, 0)), Duo.Fleet(Duo.Mission));

        Assert.Multiple(() =>
        {
            Assert.That(flown.LeastM, Is.GreaterThan(10));
            Assert.That((flown.FirstM - new Vector3D(0, -15, 0)).Length, Is.LessThan(0.01));
        });
    }

    // Left alone, the pair would swing through each other a quarter of an orbit later.
    [Test]
    public void AGuardLegSpendsFuelOnlyToKeepApart([Values] bool isClosing, [Values] bool isOneDead)
    {
        FlightConfiguration mission = Duo.Mission with { Formations = [Duo.Mirrored(isClosing ? new(0, 0, 15) : new(0, 15, 0))] };
        SatelliteState[] satellites = Duo.Fleet(mission);
        satellites[1] = isOneDead
            ? satellites[1] with { Capability = Duo.Dead, Actuators = satellites[1].Actuators with { AuthorityMps2 = default } }
            : satellites[1];

        Flown flown = Fly(mission, new(LegKind.Guard, new(0, 0, 3000, 0, 0)), satellites);

        Assert.Multiple(() =>
        {
            Assert.That(flown.LeastM, Is.GreaterThan(isOneDead ? 11 : 10));

            // Holding both where they are would do.
            Assert.That(flown.DeltaVMps, isClosing ? Is.InRange(1e-4, 2 * RateSquared * 15 * 3000) : Is.LessThan(1e-6));
        });
    }

    [Test]
    public void APairAtTheKeepOutIsReportedOnceEachTimeEvenBetweenTicks()
    {
        FormationGuidance guidance = new(Duo.Mission);
        RaisedEvents events = new();
        SatelliteEstimate[] others =
        [
            Duo.At(new(0, 10.01, 0)), Duo.At(new(0, 9.9, 0)), Duo.At(new(0, 9.5, 0)), Duo.At(new(0, 12, 0)),
            Duo.At(new(-8, 9, 0), new(16, 0, 0)),
        ];

        foreach ((int tick, SatelliteEstimate other) in others.Index())
        {
            guidance.WatchSeparations(0, [Duo.At(default), other], events.Writer(tick));
        }

        Assert.That(events.All.Select(each => (each.Tick, each.Value)), Is.EqualTo(new[] { (1L, 9.9), (4L, 9.0) }).Within(1e-9));
    }

    private static (FormationGuidance Guidance, SatelliteState[] Satellites) Started(FlightConfiguration mission)
    {
        (FormationGuidance guidance, SatelliteState[] satellites) = (new(mission), Duo.Fleet(mission));
        guidance.Start(isHeld: true, new(mission.ReferenceOrbit, satellites));
        guidance.BeginCycle();
        return (guidance, satellites);
    }

    // Integrates the HCW equations under the room's demands, with perfect knowledge and thrusters.
    private static Flown Fly(FlightConfiguration mission, LegRequest request, SatelliteState[] satellites)
    {
        (FormationGuidance guidance, _) = Started(mission);
        RaisedEvents events = new();
        (double deltaVMps, double leastM) = (0, double.PositiveInfinity);
        guidance.Request(request, 0, new(mission.ReferenceOrbit, satellites));
        guidance.SearchAhead(30);
        Assert.That(guidance.SearchAndStart(0, new(mission.ReferenceOrbit, satellites)), Is.EqualTo(LegOutcome.Started));
        for (int tick = 0; tick < request.Manoeuvre.EndTick; tick++)
        {
            if (tick % mission.Guidance.StepS == 0)
            {
                (double sine, double cosine) = Math.SinCos(Duo.RateRadps * tick);
                InertialState reference = new(
                    Duo.RadiusM * new Vector3D(cosine, 0, sine), Duo.RateRadps * Duo.RadiusM * new Vector3D(-sine, 0, cosine));
                guidance.BeginCycle();
                guidance.Fly(tick, new(reference, satellites), false, events.Writer(tick));
            }

            for (int satellite = 0; satellite < 2; satellite++)
            {
                Vector3D thrustMps2 = guidance.Demand(satellite, tick, 1).NowRtnMps2;
                deltaVMps += thrustMps2.SumOfMagnitudes;
                satellites[satellite] =
                    satellites[satellite] with { Estimate = SecondLater(satellites[satellite].Estimate.State, thrustMps2) };
            }

            leastM = Math.Min(leastM, (satellites[0].Estimate.State.PositionM - satellites[1].Estimate.State.PositionM).Length);
        }

        return new(deltaVMps, leastM, satellites[0].Estimate.State.PositionM);
    }

    private static SatelliteEstimate SecondLater(RtnState state, Vector3D thrustMps2)
    {
        Vector3D AccelerationMps2(Vector3D positionM, Vector3D velocityMps) => thrustMps2
            + (RateSquared * new Vector3D(3 * positionM.X, 0, -positionM.Z))
            + (2 * Duo.RateRadps * new Vector3D(velocityMps.Y, -velocityMps.X, 0));
        Vector3D midwayMps = state.VelocityMps + (AccelerationMps2(state.PositionM, state.VelocityMps) / 2);
        return Duo.At(
            state.PositionM + midwayMps,
            state.VelocityMps + AccelerationMps2(state.PositionM + (state.VelocityMps / 2), midwayMps));
    }

    private sealed record Flown(double DeltaVMps, double LeastM, Vector3D FirstM);
}
