using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Bodies;
using FlightGuidance.Simulation.World.Faults;
using FlightGuidance.SpaceEnvironment.Forces;

namespace FlightGuidance.Simulation.World.Hardware;

/// <summary>Measures each satellite from the point that falls freely, whatever the anchor.</summary>
internal sealed class PositionSuite(NavigationErrorSpec errors, long seed, int satellites, FormationBodies? bodies = null)
    : ISensorSuite
{
    private readonly PositionSensor[] _sensors =
        [.. Enumerable.Range(0, satellites).Select(satellite => new PositionSensor(errors, seed, satellite))];

    private readonly AntennaSampler _antennas = new(errors.LatencyS, satellites, bodies);

    public void Read(long tick, FormationTruth truth, FaultSchedule faults, Span<SatelliteReading> readings)
    {
        bool hasStarted = _antennas.Sample(truth);
        RtnFrame frame = new(_antennas.Reference, default(Vector3D));
        for (int satellite = 0; satellite < _sensors.Length; satellite++)
        {
            Vector3D? antennaM = hasStarted ? frame.RotateToRtn(_antennas.OffsetsM[satellite]) : null;
            readings[satellite] = _sensors[satellite].Read(tick, antennaM, faults[satellite]);
        }
    }

    public int ReadBaselines(Span<Baseline> baselines) => 0;
}
