using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Bodies;
using FlightGuidance.Simulation.World.Faults;
using FlightGuidance.SpaceEnvironment.Forces;

namespace FlightGuidance.Simulation.World.Hardware;

/// <summary>
/// Measures each satellite from the point that falls freely, whatever the anchor. If that point falls under gravity that flight
/// code cannot model, each position comes with an absolute fix, or flight code could not know the phase of its own orbit.
/// </summary>
internal sealed class PositionSuite(
    NavigationErrorSpec errors, long seed, int satellites, FormationBodies? bodies = null, bool givesFixes = false) : ISensorSuite
{
    private readonly MeasurementError[] _fixErrors =
        [.. Enumerable.Range(0, satellites).Select(satellite => MeasurementError.Absolute(errors, seed, satellite))];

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
            Vector3D fixM = givesFixes ? _antennas.Reference.PositionM + frame.RotateToInertial(
                _fixErrors[satellite].AddTo(antennaM ?? default)) : default;
            if (givesFixes && readings[satellite].PositionRtnM is not null)
            {
                readings[satellite] = readings[satellite] with { InertialPositionM = fixM };
            }
        }
    }

    public int ReadBaselines(Span<Baseline> baselines) => 0;
}
