using FlightGuidance.Astrodynamics;
using FlightGuidance.Embedded;
using FlightGuidance.Hosting;
using FlightGuidance.Onboard;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

// Two satellites, 20 m apart along track, change places in 4500 s and stay 10 m apart on the way.
Slot ahead = new(new(PositionM: new(0, 10, 0), VelocityMps: default));
Slot behind = new(new(PositionM: new(0, -10, 0), VelocityMps: default));
SatelliteConfiguration satellite = new(MassKg: 100, MaxThrustN: 0.01, BodyAxes.All);
FlightConfiguration configuration = new()
{
    ReferenceOrbit = new(PositionM: new(7e6, 0, 0), VelocityMps: new(0, 0, 7546.053)),
    Gravity = GravityField.Earth with { J2 = 0 }, // as on the test bench
    Satellites = [satellite, satellite],
    Formations = [new([ahead, behind]), new([behind, ahead])],
    Commands = [new(AtS: 0, Formation: 1, DurationS: 4500)],
    Guidance = new(KeepOutM: 10),
    Navigation = new() { PositionNoiseM = 0.01, UnmodelledAccelerationMps2 = 1e-7 },
};
TestBench bench = new(configuration);

HostApplicationBuilder builder = Host.CreateApplicationBuilder(args);
builder.Services
    .AddSingleton<ISensorSource>(bench)
    .AddSingleton<ICommandSink>(bench)
    .AddFlightGuidance(configuration)
    .Configure(loop => (loop.RealtimeFactor, loop.LastTick) = (2000, 4500));
await builder.Build().RunAsync();

double missM =
    Math.Max((bench.PositionM(0) - behind.State.PositionM).Length, (bench.PositionM(1) - ahead.State.PositionM).Length);
Console.WriteLine($"Arrived within {missM:F3} m; least distance {bench.LeastDistanceM:F3} m.");
return missM < 0.1 && bench.LeastDistanceM >= configuration.Guidance.KeepOutM ? 0 : 1;
