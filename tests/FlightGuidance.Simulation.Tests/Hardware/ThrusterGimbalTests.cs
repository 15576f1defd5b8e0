using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Hardware;

namespace FlightGuidance.Simulation.Tests.Hardware;

internal sealed class ThrusterGimbalTests
{
    [Test]
    public void TheThrustFollowsThePointingAndNotTheCommand()
    {
        SatelliteSpec satellite =
            new() { Name = "A", MassKg = 100, MaxThrustN = 1, Propulsion = PropulsionKind.Steered, TurnRateDegps = 10 };
        Propulsion propulsion = new(satellite, ErrorSpec.None, 1, 0);
        for (int tick = 0; tick < 12; tick++)
        {
            propulsion.Command(tick, new(new(5, 0, 0), BodyAxes.None));
            propulsion.Advance(tick, tick + 1, Attitude.EarthPointing, new());

            (double sine, double cosine) = Math.SinCos(double.DegreesToRadians(Math.Min(90, 10 * (tick + 1))));
            Assert.That((propulsion.StepImpulseBodyNs - new Vector3D(sine, cosine, 0)).Length, Is.LessThan(1e-12));
        }

        Assert.That(propulsion.DeltaVMps, Is.EqualTo(12.0 / 100).Within(1e-6));
    }
}
