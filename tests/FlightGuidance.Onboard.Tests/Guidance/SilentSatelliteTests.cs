using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard.Guidance;
using FlightGuidance.Onboard.Navigation;

namespace FlightGuidance.Onboard.Tests.Guidance;

internal sealed class SilentSatelliteTests
{
    private const double DayS = 86_400;
    private const double ForceMps2 = 1e-8;

    private static readonly FlightConfiguration Mission =
        Duo.Mission with { Navigation = new() { UnmodelledAccelerationMps2 = ForceMps2 } };

    // Both orbits are flown in nonlinear J2, and compared only by radius and distance from the orbit plane.
    [TestCase(98.5, 0, 30)]
    [TestCase(98.5, 8, 30)]
    [TestCase(98.5, 60, 30)]
    [TestCase(45, 0, 15)]
    public void TheBackupOrbitStaysClearAcrossTrack(double inclinationDeg, double silentHeightM, int days)
    {
        (double sine, double cosine) = Math.SinCos(double.DegreesToRadians(inclinationDeg));
        InertialState reference = new(new(Duo.RadiusM, 0, 0), Duo.RateRadps * Duo.RadiusM * new Vector3D(0, cosine, sine));
        FlightConfiguration mission = Duo.Mission with { ReferenceOrbit = reference, Gravity = GravityField.Earth };
        RtnState silent = RelativeOrbit.ToRtn(new(silentHeightM, 0, 2, -1, 5, 3), reference, mission.Gravity);
        SatelliteState[] fleet = Duo.Fleet(mission);
        fleet[0] = fleet[0] with { Capability = Duo.Dead, Coast = new(silent, 0) { BehindM = 1e4, AheadM = 1e4 } };
        var stations = new Station?[2];

        new BackupPlacement(mission).Place(mission.Formations[Duo.Line], [0, 1], 0, new(reference, fleet), stations);

        RtnState[] states = [silent, stations[1]!.Value.FreeFallPoint];
        double leastM = double.PositiveInfinity;
        for (double timeS = 0; timeS < days * DayS; timeS += 150)
        {
            OrbitArc.Propagate(ref reference, mission.Gravity, 150, states, []);
            RtnFrame frame = new(reference, mission.Gravity);
            Vector3D abreastM = Curvilinear.Difference(states[0], states[1], frame, mission.Gravity).Position;
            leastM = Math.Min(leastM, Math.Abs(abreastM.Y) < 2000 ? double.Hypot(abreastM.X, abreastM.Z) : leastM);
        }

        Assert.That(leastM, Is.InRange(1.5 * mission.Guidance.KeepOutM, 8 * mission.Guidance.KeepOutM));
    }

    [Test]
    public void AStretchAlongTrackCountsOnlyForAPairThatIsNotClearAcrossTrack()
    {
        KeepOut keepOut = new(Duo.Mission);
        GuardedPair pair = new(new(0, 1))
        {
            FirstUncertainty = new(1, 0) { BehindM = 50, AheadM = 200, StretchGrowthMps = 0.1 },
            EstimatedAtS = 0,
        };
        double ClearanceM(Vector3D separationM) => keepOut.ClosestApproach(pair, separationM, separationM, 1000).ClearanceM;

        Assert.Multiple(() =>
        {
            Assert.That(ClearanceM(new(12, 250, 16)), Is.EqualTo(20 - 11).Within(1e-9));
            Assert.That(ClearanceM(new(0, 330, 0)), Is.EqualTo(30 - 11).Within(1e-9));
            Assert.That(ClearanceM(new(0, -155, 0)), Is.EqualTo(5 - 11).Within(1e-9));
            Assert.That(keepOut.PlaneFacing(pair, new(0, 250, 16), 1000).DistanceM, Is.EqualTo(11).Within(1e-9));
            Assert.That(keepOut.PlaneFacing(pair, new(0, 330, 0), 1000).DistanceM, Is.EqualTo(311).Within(1e-9));
        });
    }

    // Under a steady drag f a satellite runs 1.5 f t² ahead and sinks by 2 f t / n.
    [TestCase(1, 1000)]
    [TestCase(-2, 100)]
    [TestCase(20, 100)]
    public void ACoarseTrackGivesThePlaceAndTheHeightAndSpoilsNothingAcrossTrack(double sigmasOfDrag, double sigmaM)
    {
        const long Tick = 8 * (long)DayS;
        double dragMps2 = sigmasOfDrag * ForceMps2;
        RelativeElements truth = new(-2 * dragMps2 * Tick / Duo.RateRadps, 1.5 * dragMps2 * Tick * Tick, 0, 0, 0, 0);
        InertialState tracked = new RtnFrame(Mission.ReferenceOrbit, Mission.Gravity)
            .ToInertial(RelativeOrbit.ToRtn(truth, Mission.ReferenceOrbit, Mission.Gravity));
        Uplink track = new(1, UplinkKind.Orbit)
        {
            InertialPositionM = tracked.PositionM + new Vector3D(0.3 * sigmaM, 0, 0.5 * sigmaM),
            InertialVelocityMps = tracked.VelocityMps,
            SigmaM = sigmaM,
        };
        SilentOrbit orbit = new(Mission);
        orbit.Follow(0, coastsUnheard: true, default);

        RtnState corrected = orbit.Correct(Tick, track, default, Mission.ReferenceOrbit).State;

        RelativeElements found = RelativeOrbit.ToMeanElements(corrected, Mission.ReferenceOrbit, Mission.Gravity);
        CoastBound bound = orbit.BoundFrom(0, Tick, corrected, Mission.ReferenceOrbit)!.Value;
        Assert.Multiple(() =>
        {
            Assert.That(found.MeanLongitudeM, Is.EqualTo(truth.MeanLongitudeM).Within(2 * sigmaM));
            Assert.That(found.SemiMajorAxisM, Is.EqualTo(truth.SemiMajorAxisM).Within(20).Percent);
            Assert.That(double.Hypot(found.EccentricityXM, found.EccentricityYM), Is.LessThan(0.1));
            Assert.That(bound.BehindM + bound.AheadM, Is.LessThan(2 * 3 * 2.3 * sigmaM));
            Assert.That(bound.RadiusM, Is.LessThan(1));
        });
    }

    // The same drag that brings a satellite back along track has by then reversed its height.
    [Test]
    public void ASatelliteThatDriftedOffCanOnlyReturnAtTheOppositeHeight()
    {
        const long Tick = 20 * (long)DayS;
        RelativeElements predicted = new(10, -1.5 * Duo.RateRadps * 10 * Tick, 0, 0, 0, 0);
        SilentOrbit orbit = new(Mission);
        orbit.Follow(0, coastsUnheard: true, default);

        CoastBound bound = orbit.BoundFrom(
            0, Tick, RelativeOrbit.ToRtn(predicted, Mission.ReferenceOrbit, Mission.Gravity), Mission.ReferenceOrbit)!.Value;

        Assert.That((bound.Nearest.PositionM - new Vector3D(-10, 0, 0)).Length, Is.LessThan(0.01));
    }
}
