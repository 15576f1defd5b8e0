using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Bodies;
using FlightGuidance.Simulation.World.Faults;
using FlightGuidance.SpaceEnvironment.Forces;

namespace FlightGuidance.Simulation.World.Hardware;

/// <summary>
/// Absolute fixes, and the baselines from one hub satellite to each of the others. A baseline's error is the difference of its
/// two receivers' errors, so further baselines would add no information.
/// </summary>
internal sealed class GnssSuite(NavigationErrorSpec errors, long seed, int satellites, FormationBodies? bodies = null) : ISensorSuite
{
    private readonly GnssReceiver[] _receivers =
        [.. Enumerable.Range(0, satellites).Select(satellite => new GnssReceiver(errors, seed, satellite))];

    public void Read(long tick, FormationTruth truth, FaultSchedule faults, Span<SatelliteReading> readings)
    {
        for (int satellite = 0; satellite < _receivers.Length; satellite++)
        {
            Vector3D antennaM = truth.InertialOffsets[satellite].Position + (bodies?[satellite]?.AntennaM ?? default);
            readings[satellite] =
                _receivers[satellite].Read(tick, truth.Reference.PositionM, antennaM, truth.LocalFrame, faults[satellite]);
        }
    }

    public int ReadBaselines(Span<Baseline> baselines)
    {
        int hub = Array.FindIndex(_receivers, receiver => receiver.BaselineEndM is { IsFinite: true });
        hub = hub >= 0 ? hub : Array.FindIndex(_receivers, receiver => receiver.BaselineEndM is not null);
        int count = 0;
        for (int satellite = 0; hub >= 0 && satellite < _receivers.Length; satellite++)
        {
            if (satellite != hub && _receivers[satellite].BaselineEndM - _receivers[hub].BaselineEndM is { } inertialM)
            {
                baselines[count++] = new(hub, satellite, inertialM, errors.LatencyS);
            }
        }

        return count;
    }
}
