using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Tests.Runs;
using FlightGuidance.Simulation.World;
using FlightGuidance.Simulation.World.Faults;
using FlightGuidance.Simulation.World.Hardware;

namespace FlightGuidance.Simulation.Tests.Hardware;

internal sealed class MeasurementTimingTests
{
    [Test]
    public void AMeasurementIsOfTheTruthAtItsOwnTime([Values(0.4, 2.75)] double latencyS, [Values] SensorKind sensors)
    {
        Scenario scenario = Trio.With(
            $"errors.navigation.sensors={sensors}", FormattableString.Invariant($"errors.navigation.latencyS={latencyS}"),
            "errors.navigation.periodS=3", "errors.initialState.velocityMps=0.5");
        (SimulatedWorld measured, SimulatedWorld exact) = (new(scenario), new(scenario));
        var readings = new SatelliteReading[3];
        List<int> arrivals = [];
        for (int tick = 0; tick < 10; measured.StepTo(++tick))
        {
            measured.Measure(tick, readings);
            if ((readings[1].InertialPositionM ?? readings[1].PositionRtnM) is { } positionM)
            {
                arrivals.Add(tick);
                exact.StepTo(tick - latencyS);
                Vector3D trueM = sensors == SensorKind.Gnss ? exact.Truth.Inertial(1).PositionM : exact.Truth.FromReferenceM(1);
                Assert.That((positionM - trueM).Length, Is.LessThan(1e-5));
                Assert.That(readings[1].MeasurementAgeS, Is.EqualTo(latencyS));
            }
        }

        Assert.That(arrivals, Is.EqualTo(latencyS < 1 ? new[] { 3, 6, 9 } : [5, 8]));
    }

    [Test]
    public void InjectedNoiseHasItsSizeAndCorrelationAndIsStatedOnlyIfAnnounced([Values] bool announced)
    {
        SatelliteFaults faults = new();
        faults.Add(new() { Kind = InjectedFault.NavigationNoise, Satellite = "A", CorrelationS = 5, Announced = announced });
        PositionSensor sensor = new(new(), seed: 1, satellite: 0);

        SatelliteReading[] readings =
            [.. Enumerable.Range(0, 40_000).Select(tick => sensor.Read(tick, default(Vector3D), faults))];

        double[] errorsM = Array.ConvertAll(readings, reading => reading.PositionRtnM!.Value.X);
        double varianceM2 = errorsM.Average(errorM => errorM * errorM);
        Assert.That(Math.Sqrt(varianceM2), Is.EqualTo(0.1).Within(3).Percent);
        Assert.That(errorsM.Zip(errorsM[5..], (a, b) => a * b).Average() / varianceM2, Is.EqualTo(Math.Exp(-1)).Within(0.03));
        Assert.That(readings[0].SigmaM, Is.EqualTo(announced ? 0.1 : null));
    }

    [Test]
    public void OnlyTheBaselineOfAReceiverThatAnnouncesNoiseStatesItsError()
    {
        SimulatedWorld world = new(Trio.With(
            Trio.Nominal, "errors.navigation.sensors=gnss",
            """faults=[{"kind":"navigationNoise","satellite":"A","announced":true}]"""));
        var baselines = new Baseline[2];
        world.PassFaultEdge();

        world.Measure(0, new SatelliteReading[3]);
        world.ReadBaselines(baselines);

        Assert.That(baselines.Select(baseline => (baseline.From, baseline.To)), Is.EqualTo(new[] { (1, 0), (1, 2) }));
        Assert.That(baselines[0].SigmaM, Is.EqualTo(Math.Sqrt((0.1 * 0.1) + (2 * 0.01 * 0.01))).Within(1e-12));
        Assert.That(baselines[1].SigmaM, Is.Null);
    }
}
