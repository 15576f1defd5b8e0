using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Hardware;
using FlightGuidance.SpaceEnvironment.Forces;
using MathNet.Numerics.Statistics;

namespace FlightGuidance.Simulation.Tests.Hardware;

internal sealed class PropulsionTests
{
    private static readonly SatelliteSpec Satellite = new() { Name = "A", MassKg = 10, MaxThrustN = 1, SpecificImpulseS = 100 };

    [Test]
    public void FollowsTheRocketEquation()
    {
        Propulsion propulsion = new(Satellite, ErrorSpec.None, 1, 0);

        Burn(propulsion, new(0, 1, -0.5), seconds: 1000);

        Assert.Multiple(() =>
        {
            Assert.That(propulsion.PropellantKg, Is.EqualTo(1500 / 980.665).Within(1e-10));
            Assert.That(propulsion.DeltaVMps, Is.EqualTo(980.665 * Math.Log(10 / (10 - (1500 / 980.665)))).Within(1e-6));
        });
    }

    [Test]
    public void StopsWhenTheTankIsEmpty()
    {
        Propulsion propulsion = new(Satellite, ErrorSpec.None, 1, 0);

        StepAcceleration last = Burn(propulsion, new(1, 1, 1), seconds: 4000);

        Assert.Multiple(() =>
        {
            Assert.That(propulsion.PropellantKg, Is.EqualTo(9).Within(1e-10));
            Assert.That(last, Is.Default);
        });
    }

    [Test]
    public void AThrusterThatIsOffOrAbsentBurnsNothing()
    {
        Propulsion propulsion = new(Satellite with { ThrustAxes = BodyAxes.Y | BodyAxes.Z }, ErrorSpec.Harsh, 1, 0);

        Burn(propulsion, new(1, 0, 0), seconds: 100);

        Assert.That(propulsion.PropellantKg, Is.Zero);
    }

    [Test]
    public void ThrustActsAlongTheBodyAxes()
    {
        Vector3D meanMps2 = Burn(new(Satellite, ErrorSpec.None, 1, 0), new(0.01, 0.02, 0.03), seconds: 1).MeanRtnMps2;

        Assert.That((meanMps2 - new Vector3D(-0.001, 0.002, -0.003)).Length, Is.LessThan(1e-7));
    }

    [Test]
    public void AHalfSecondPulseMovesTheSatelliteAsFarAsItShould()
    {
        Propulsion propulsion =
            new(Satellite with { SpecificImpulseS = 1e9 }, new() { Thrusters = new() { CommandDelayS = 0.5 } }, 1, 0);
        FormationTruth truth = new(new(GravityField.Earth), new(new(7e6, 0, 0), new(0, 7546, 0)), [default]);

        truth.Advance(1, [Burn(propulsion, new(0, 0, -1), seconds: 1)]);

        Assert.That(truth.Relative[0].PositionM.Z, Is.EqualTo(0.5 * 0.1 * 0.5 * 0.5).Within(1e-7));
    }

    [TestCase(0.01, 0, 0, 0, 0.01, 0)]
    [TestCase(0, 0.02, 0, 0, 0.02, 0)]
    [TestCase(0, 0, 0.03, 0, 0.03, 0)]
    [TestCase(0, 0, 0, 0.2, 0, 0.2 * Math.PI / 180)]
    public void ErrorsHaveTheStatedSpread(
        double scale, double noise, double mass, double tiltDeg, double alongSigma, double acrossSigma)
    {
        ErrorSpec errors =
            new() { Thrusters = new() { ScaleError = scale, Noise = noise, MisalignmentDeg = tiltDeg }, MassError = mass };
        Vector3D[] relative = [.. Enumerable.Range(0, 4000)
            .Select(seed => Burn(new(Satellite, errors, seed, 0), new(0, 0.01, 0), seconds: 1).MeanRtnMps2 / 0.001)];

        Assert.Multiple(() =>
        {
            Assert.That(
                relative.Select(each => each.Y).StandardDeviation(), Is.EqualTo(alongSigma).Within((0.05 * alongSigma) + 2e-5));
            Assert.That(relative.Select(each => each.X).StandardDeviation(), Is.EqualTo(acrossSigma).Within(5).Percent);
            Assert.That(relative.Select(each => each.Z).StandardDeviation(), Is.EqualTo(acrossSigma).Within(5).Percent);
        });
    }

    private static StepAcceleration Burn(Propulsion propulsion, Vector3D thrustBodyN, int seconds)
    {
        StepAcceleration last = default;
        for (int tick = 0; tick < seconds; tick++)
        {
            propulsion.Command(tick, new(thrustBodyN, BodyAxes.None));
            last = propulsion.Advance(tick, tick + 1, Attitude.EarthPointing, new());
        }

        return last;
    }
}
