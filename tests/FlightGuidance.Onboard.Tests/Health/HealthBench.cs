using FlightGuidance.Onboard.Health;
using FlightGuidance.Onboard.Navigation;

namespace FlightGuidance.Onboard.Tests.Health;

/// <summary>The health layer, told what the test says of the first satellite. The second is sound, and 30 m away.</summary>
internal sealed class HealthBench(FlightConfiguration mission)
{
    private static readonly Finding Measured = new(MeasurementStatus.Usable);

    private long _tick;

    public HealthMonitor Monitor { get; } = new(mission);

    public RaisedEvents Events { get; } = new();

    public SatelliteEstimate Estimate { get; set; } = Duo.At(default);

    public Capability First => Monitor[0];

    /// <summary>Every thruster of the first satellite that has had power since this was last set.</summary>
    public BodyAxes EverPowered { get; set; }

    public void Pass(int seconds, SatelliteReading reading = default, MeasurementStatus measurement = MeasurementStatus.Usable)
    {
        for (int second = 0; second < seconds; second++)
        {
            Step(reading, new(measurement));
        }
    }

    public void Diagnose(FlightReason reason, BodyAxes axes, bool isSurelyStuck = false) => Step(
        default,
        new(MeasurementStatus.Usable, Symptom.ThrustFault, default(FaultFit) with
        {
            Reason = reason,
            Axes = axes,
            IsSurelyStuck = isSurelyStuck,
        }));

    private void Step(SatelliteReading reading, Finding finding)
    {
        SatelliteEstimate[] estimates = [Estimate, Duo.At(new(0, 30, 0))];
        Monitor.Observe([reading, default], [finding, Measured], estimates, Events.Writer(_tick++));
        Monitor.TestIfDue(0, estimates, neededEffectiveness: 0.5);
        EverPowered |= First.PoweredAxes;
    }
}
