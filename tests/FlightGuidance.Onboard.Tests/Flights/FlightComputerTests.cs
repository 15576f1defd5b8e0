using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Avionics.Timing;
using FlightGuidance.Simulation.Loading;

namespace FlightGuidance.Onboard.Tests.Flights;

internal sealed class FlightComputerTests
{
    private static readonly FlightConfiguration Swap =
        Flight.Load(Flight.Swap, "guidance.pivotsPerCycle=500").ToFlightConfiguration();

    private static readonly (string Named, FlightConfiguration Configuration)[] Invalid =
    [
        ("KeepOutM", Swap with { Guidance = new(double.NaN) }),
        ("MassKg", Swap with { Satellites = Swap.Satellites.SetItem(1, new(0, 0.025, BodyAxes.All)) }),
        ("Slots.Length", Swap with { Satellites = Swap.Satellites.RemoveAt(0) }),
        ("InitialFormation", Swap with { InitialFormation = 2 }),
        ("previousEndS", Swap with { Commands = [new(0, 1, 4500), new(4000, 0, 4500)] }),
        ("ReferenceOrbit", Swap with { ReferenceOrbit = new(new(7148, 0, 0), new(0, 7.5, 0)) }),
    ];

    [TestCaseSource(nameof(Invalid))]
    public void AnInvalidConfigurationIsRefusedByName((string Named, FlightConfiguration Configuration) invalid) =>
        Assert.That(
            () => new FlightComputer(invalid.Configuration), Throws.ArgumentException.With.Message.Contains(invalid.Named));

    [Test]
    public void ASkippedTickIsMisuse()
    {
        CommandFrame commands = new(new ThrustCommand[3]);

        Assert.That(
            () => new FlightComputer(Swap).Step(new(1, new SatelliteReading[3]), ref commands),
            Throws.InstanceOf<ArgumentException>());
    }

    [Test]
    public void NoReadingMakesItAllocateOrCommandWhatAThrusterCannotGive([Range(0, 11)] int seed)
    {
        Random random = new(seed);
        FlightComputer computer = new(Swap);
        SatelliteReading[] readings = new SatelliteReading[3];
        CommandFrame commands = new(new ThrustCommand[3]);
        int[] kinds = new int[3];
        List<Vector3D> thrustsN = new(3 * 4000);
        RuntimeCastCache.Grow();

        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int tick = 0; tick < 4000; tick++)
        {
            for (int satellite = 0; satellite < 3; satellite++)
            {
                kinds[satellite] = random.Next(10 << (seed % 6)) == 0 ? random.Next(12) : kinds[satellite];
                readings[satellite] = Reading(kinds[satellite], computer.Telemetry(satellite).Estimate.PositionM, random);
            }

            computer.Step(new(tick, readings), ref commands);
            foreach (ThrustCommand command in commands.Thrusters.Span)
            {
                thrustsN.Add(command.ThrustBodyN);
            }
        }

        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        Assert.Multiple(() =>
        {
            Assert.That(
                thrustsN.Where(thrust => !(thrust.X == 0 && Math.Abs(thrust.Y) <= 0.025 && Math.Abs(thrust.Z) <= 0.025)),
                Is.Empty);
            Assert.That(allocated, Is.Zero);
        });
    }

    private static SatelliteReading Reading(int kind, Vector3D believedM, Random random)
    {
        Vector3D noise = new(random.NextDouble() - 0.5, random.NextDouble() - 0.5, random.NextDouble() - 0.5);
        return kind switch
        {
            1 => new(new(double.NaN, 0, 0)),
            2 => new(new(double.PositiveInfinity, 1e300, -1e300)),
            3 => new(null, LinkSilent: random.Next(20) > 0),
            4 => new(default(Vector3D)),
            5 => new(1e6 * noise),
            6 => new(believedM + noise),
            7 => new(believedM, AgeS: random.Next(-5, 40)),
            8 => new(believedM, ReportedFailedAxes: (BodyAxes)random.Next(-1, 16)),
            9 => new(believedM + new Vector3D(0.04, 0.04, 0.04)),
            _ => new(believedM + (0.03 * noise)),
        };
    }
}
