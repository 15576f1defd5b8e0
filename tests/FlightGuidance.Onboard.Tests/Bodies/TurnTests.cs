using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard.Bodies;
using FlightGuidance.Onboard.Guidance;
using FlightGuidance.Onboard.Model;

namespace FlightGuidance.Onboard.Tests.Bodies;

internal sealed class TurnTests
{
    // Accelerating for half of an angle θ and braking for the rest takes 2 √(θ I / τ). Guidance uses 90% of the torque.
    [Test]
    public void TheQuickestHalfTurnIsThatOfTheClosedForm()
    {
        Slew slew = Slew.Quickest(Hexagons.Mission(), UnitQuaternion.Identity, new(0, 0, Math.PI));

        Assert.That(slew.QuickestS, Is.EqualTo(2 * Math.Sqrt(Math.PI * 3561.5 / (0.9 * 0.3))).Within(0.1));
    }

    // Euler's equation is applied to differences of the attitude, which the slew's own bounds do not use.
    [Test]
    public void EveryQuickestSlewIsWithinTheWheels()
    {
        Random random = new(5);
        for (int trial = 0; trial < 40; trial++)
        {
            WheelLimits wheels = new(0.05 + random.NextDouble(), 20 + (80 * random.NextDouble()));
            (UnitQuaternion from, UnitQuaternion to) = (random.Rotation(), random.Rotation());
            FlightConfiguration mission = Hexagons.Mission(Hexagons.Body with { Wheels = wheels });
            TurnRoute route = new(Slew.Quickest(mission, from, TurnRoute.ShorterRotationRtnRad(from, to)));
            AttitudeTurn turn = new(from.ToAttitude(), to.ToAttitude(), 0, route.QuickestS) { Route = route };
            UnitQuaternion At(double timeS) =>
                UnitQuaternion.FromRotationVector(new(0, 0, Duo.RateRadps * timeS)) * turn.MotionAt(timeS).RtnFromBody;
            Vector3D Rate(double timeS) => (At(timeS - 0.5).Inverse * At(timeS + 0.5)).ToRotationVectorRad();
            for (double timeS = -2; timeS < turn.EndS + 2; timeS += turn.EndS / 97)
            {
                Vector3D momentumNms = Hexagons.Body.Inertia.Times(Rate(timeS));
                Vector3D torqueNm =
                    Hexagons.Body.Inertia.Times(Rate(timeS + 0.5) - Rate(timeS - 0.5)) + Rate(timeS).Cross(momentumNms);

                Assert.That(momentumNms.LargestMagnitude, Is.LessThan(wheels.MaxMomentumNms));
                Assert.That(torqueNm.LargestMagnitude, Is.LessThan(wheels.MaxTorqueNm));
            }

            Assert.That(turn.MotionAt(turn.EndS - 1e-6).RtnFromBody.AngleToRad(to), Is.LessThan(1e-9));
        }
    }

    [TestCase(1e-9)]
    [TestCase(-1e-9)]
    public void RoundingDoesNotDecideTheDirectionOfAHalfTurn(double errorRad)
    {
        var to = UnitQuaternion.FromRotationVector(new(0, 0, Math.PI + errorRad));

        Assert.That(TurnRoute.ShorterRotationRtnRad(UnitQuaternion.Identity, to).Z, Is.EqualTo(Math.PI).Within(1e-6));
        Assert.That(TurnRoute.ShorterRotationRtnRad(UnitQuaternion.Identity, to.Negated).Z, Is.EqualTo(Math.PI).Within(1e-6));
    }

    // A half turn about N takes body y from T through −R, which is the Earth's direction, or through R.
    [TestCase(new[] { 1.0 }, 1)]
    [TestCase(new[] { -1.0 }, 1)]
    [TestCase(new[] { 1.0, -1.0 }, 2)]
    public void ATurnGoesRoundTheConesInItsWay(double[] signs, int slews)
    {
        PointingCone[] cones =
            [.. signs.Select(sign => new PointingCone(new(0, sign, 0), PointingTarget.Earth) { BeyondRad = 0.6 })];
        (AttitudeTurn turn, TurnRefusal? refusal) = Plan(Hexagons.Body with { Pointing = [.. cones] }, default);
        double leastRad = (
            from timeS in Enumerable.Range(0, 4000)
            from cone in cones
            select turn.AttitudeAt(timeS).ToRtn(cone.AxisBody).AngleToRad(new(-1, 0, 0))).Min();

        Assert.That(refusal, Is.Null);
        Assert.That(leastRad, Is.GreaterThan(0.6));
        Assert.That(turn.Route.Second.QuickestS > 0 ? 2 : 1, Is.EqualTo(slews));
    }

    [Test]
    public void ARefusalNamesTheWheelsOrTheCone()
    {
        PointingCone kept = new(new(0, 0, 1), PointingTarget.Earth) { BeyondRad = 1 };
        PointingCone lost = new(new(-1, 0, 0), PointingTarget.Earth) { WithinRad = 1 };
        TurnRefusal? ofCone = Plan(Hexagons.Body with { Pointing = [kept, lost] }, default).Refusal;

        Assert.That(Plan(Hexagons.Body, new(0, DurationS: 380)).Refusal?.Reason, Is.EqualTo(FlightReason.WheelLimit));
        Assert.That((ofCone?.Reason, ofCone?.Cone), Is.EqualTo((FlightReason.PointingCone, 1)));
        Assert.That(ofCone?.ExcessRad, Is.EqualTo(Math.PI - 1).Within(1e-9));
    }

    [TestCase(1.0, false)]
    [TestCase(0.2, true)]
    public void ATurnWaitsForABodyThatCannotKeepUp(double rateShare, bool waits)
    {
        AttitudeTurn planned = Plan(Hexagons.Body, default).Turn;
        TurnGovernor governor = new(Hexagons.Mission());
        governor.Follow(planned);
        double mostRadps = rateShare * planned.MotionAt(planned.EndS / 2).RateRtnRadps.Length;
        (UnitQuaternion slow, double worstRad) = (UnitQuaternion.Identity, 0);
        for (int tick = 0; tick < governor.Flown.EndS; tick++)
        {
            UnitQuaternion wanted = governor.Flown.MotionAt(tick).RtnFromBody;
            slow = UnitQuaternion.FromRotationVector(new(0, 0, Math.Min(mostRadps, slow.AngleToRad(wanted)))) * slow;
            worstRad = Math.Max(worstRad, slow.AngleToRad(wanted));
            governor.Wait(tick, [new(wanted), new(slow, IsUnknown: false, slow.AngleToRad(wanted))]);
        }

        Assert.That(governor.Flown.DurationS, waits ? Is.GreaterThan(2 * planned.DurationS) : Is.EqualTo(planned.DurationS));
        Assert.That(double.RadiansToDegrees(worstRad), Is.LessThan(25));
    }

    [Test]
    public void ACommandedAttitudeMakesAJumpIntoAMotionThatTheWheelsCanFly()
    {
        Random random = new(6);
        for (int trial = 0; trial < 10; trial++)
        {
            (AttitudeCommand command, UnitQuaternion wanted) = (new(Hexagons.Body), random.Rotation());
            command.Start(random.Rotation(), default);
            (double mostNm, double mostNms) = (0, 0);
            for (int tick = 0; tick < 2500; tick++)
            {
                Vector3D beforeNms = Hexagons.Body.Inertia.Times(command.Attitude.RotateBack(command.RateRadps));
                command.Advance(wanted, wanted, default);
                Vector3D afterNms = Hexagons.Body.Inertia.Times(command.Attitude.RotateBack(command.RateRadps));
                (mostNm, mostNms) =
                    (Math.Max(mostNm, (afterNms - beforeNms).LargestMagnitude), Math.Max(mostNms, afterNms.LargestMagnitude));
            }

            Assert.That(mostNm, Is.LessThan(0.3));
            Assert.That(mostNms, Is.LessThan(70));
            Assert.That(command.Attitude.AngleToRad(wanted), Is.LessThan(1e-6));
        }
    }

    private static (AttitudeTurn Turn, TurnRefusal? Refusal) Plan(BodyConfiguration body, TurnRequest request) =>
        new TurnPlanner(Hexagons.Mission(body)).Plan(
            new(0, 4000, Duo.Mission.ReferenceOrbit, new(Attitude.ColdSkyPointing, Hexagons.Turned, 0, 0)), request);
}
