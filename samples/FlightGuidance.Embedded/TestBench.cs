using FlightGuidance.Astrodynamics;
using FlightGuidance.Hosting;
using FlightGuidance.Onboard;

namespace FlightGuidance.Embedded;

/// <summary>Stands in for your sensors and thrusters: two satellites under the Hill-Clohessy-Wiltshire equations.</summary>
internal sealed class TestBench(FlightConfiguration configuration) : ISensorSource, ICommandSink
{
    private const int SubSteps = 100;

    private readonly RtnState[] _states =
        [.. configuration.Formations[configuration.InitialFormation].Slots.Select(slot => slot.State)];
    private readonly double _rateRadps =
        configuration.ReferenceOrbit.VelocityMps.Length / configuration.ReferenceOrbit.PositionM.Length;

    public double LeastDistanceM { get; private set; } = double.PositiveInfinity;

    public Vector3D PositionM(int satellite) => _states[satellite].PositionM;

    public void Read(long tick, Span<SatelliteReading> readings)
    {
        for (int satellite = 0; satellite < readings.Length; satellite++)
        {
            readings[satellite] = new(PositionM(satellite));
        }
    }

    public void Send(long tick, in CommandFrame commands, in StepReport report)
    {
        for (int satellite = 0; satellite < _states.Length; satellite++)
        {
            Vector3D thrustRtnN = commands.Attitude.ToRtn(commands.Thrusters.Span[satellite].ThrustBodyN);
            _states[satellite] = OneSecondLater(_states[satellite], thrustRtnN / configuration.Satellites[satellite].MassKg);
        }

        LeastDistanceM = Math.Min(LeastDistanceM, (PositionM(0) - PositionM(1)).Length);
    }

    private RtnState OneSecondLater(RtnState state, Vector3D thrustMps2)
    {
        (Vector3D position, Vector3D velocity) = state;
        for (int step = 0; step < SubSteps; step++)
        {
            Vector3D tidal = _rateRadps * _rateRadps * new Vector3D(3 * position.X, 0, -position.Z);
            Vector3D coriolis = 2 * _rateRadps * new Vector3D(velocity.Y, -velocity.X, 0);
            velocity += (tidal + coriolis + thrustMps2) / SubSteps;
            position += velocity / SubSteps;
        }

        return new(position, velocity);
    }
}
