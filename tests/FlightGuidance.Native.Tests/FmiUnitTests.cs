using FlightGuidance.Protocol.Definition;
using FlightGuidance.Protocol.Fmi;

namespace FlightGuidance.Native.Tests;

internal sealed class FmiUnitTests
{
    private static readonly string[] Names = ["A", "B", "C"];

    private readonly List<string> _log = [];
    private FmiUnit _unit = null!;

    [SetUp]
    public void MakeUnit()
    {
        _log.Clear();
        _unit = new(FlightFile.Parse(RecordedFlight.Busy.Json), _log.Add) { StartTimeS = 100 };
    }

    [TestCase(1)]
    [TestCase(10)]
    public void TheUnitGivesTheRunsCommands(int stepsInASecond)
    {
        double timeS = _unit.StartTimeS;
        foreach (RecordedTick tick in RecordedFlight.Busy.Ticks)
        {
            SetInputs(tick.Sensors);
            for (int step = 0; step < stepsInASecond; step++, timeS += 1.0 / stepsInASecond)
            {
                _unit.Step(timeS, 1.0 / stepsInASecond);
                Assert.That(
                    Names.Select(name => GetVector($"{name}.thrustBodyN")),
                    Is.EqualTo(tick.Commands.Thrusters.ToArray().Select(command => command.ThrustBodyN)));
            }
        }

        Assert.That(_unit.UnmeasuredTicks, Is.Zero);
        Assert.That(_log, Has.Some.StartsWith("50 s: The manoeuvre to cspm began"));
    }

    [Test]
    public void AnUplinkIsSentOnceAndALongStepLeavesTicksUnmeasured()
    {
        Set("uplink.id", 7);
        Set("uplink.kind", (int)UplinkKind.Cancel);

        _unit.Step(100, 1);
        _unit.Step(101, 4);

        Assert.That(_log, Has.One.Contains("Uplink 7 was refused"));
        Assert.That(_unit.UnmeasuredTicks, Is.EqualTo(3));
        Assert.That(() => _unit.Step(101, 1), Throws.ArgumentException.With.Message.Contains("start at 105 s"));
        Assert.That(() => Set("mode", 1), Throws.ArgumentException.With.Message.Contains("output"));
    }

    private void SetInputs(SensorFrame sensors)
    {
        foreach ((string name, SatelliteReading reading) in Names.Zip(sensors.Satellites.ToArray()))
        {
            Set($"{name}.hasPosition", reading.InertialPositionM is null ? 0 : 1);
            Set($"{name}.inertialPositionM", reading.InertialPositionM ?? default);
            Set($"{name}.hasVelocity", reading.InertialVelocityMps is null ? 0 : 1);
            Set($"{name}.inertialVelocityMps", reading.InertialVelocityMps ?? default);
            Set($"{name}.ageS", reading.MeasurementAgeS);
        }

        Set("baselines[1].isMeasured", 0);
        Set("baselines[2].isMeasured", 0);
        foreach ((int index, Baseline baseline) in sensors.Baselines.ToArray().Index())
        {
            string name = PortList.Part("baselines", index);
            Set($"{name}.isMeasured", 1);
            Set($"{name}.from", baseline.From);
            Set($"{name}.to", baseline.To);
            Set($"{name}.inertialM", baseline.InertialM);
            Set($"{name}.ageS", baseline.MeasurementAgeS);
        }
    }

    private (int Reference, Port Port) Find(string name) =>
        _unit.Model.Ports.Ports.Index().Single(each => each.Item.Name == name);

    private double Get(string name) => _unit.Get((uint)Find(name).Reference, PortType.Real);

    private Vector3D GetVector(string name) => new(Get($"{name}[1]"), Get($"{name}[2]"), Get($"{name}[3]"));

    private void Set(string name, double value) => _unit.Set((uint)Find(name).Reference, Find(name).Port.Type, value);

    private void Set(string name, Vector3D value) =>
        Array.ForEach([0, 1, 2], axis => Set(PortList.Part(name, axis), value[axis]));
}
