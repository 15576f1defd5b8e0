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
internal sealed class GnssSuite(NavigationErrorSpec errors, long seed, int satellites, FormationBodies? bodies = null)
    : ISensorSuite
{
    private readonly GnssReceiver[] _receivers =
        [.. Enumerable.Range(0, satellites).Select(satellite => new GnssReceiver(errors, seed, satellite))];

    private readonly AntennaSampler _antennas = new(errors.LatencyS, satellites, bodies);

    public void Read(long tick, FormationTruth truth, FaultSchedule faults, Span<SatelliteReading> readings)
    {
        Vector3D? commonPointM = _antennas.Sample(truth) ? _antennas.Reference.PositionM : null;
        for (int satellite = 0; satellite < _receivers.Length; satellite++)
        {
            readings[satellite] = _receivers[satellite].Read(
                tick, commonPointM, _antennas.OffsetsM[satellite], truth.LocalFrame, faults[satellite]);
        }
    }

    public int ReadBaselines(Span<Baseline> baselines)
    {
        int hub = Array.FindIndex(_receivers, receiver => receiver is { BaselineEndM.IsFinite: true, BaselineEndSigmaM: null });
        hub = hub >= 0 ? hub : Array.FindIndex(_receivers, receiver => receiver.BaselineEndM is { IsFinite: true });
        hub = hub >= 0 ? hub : Array.FindIndex(_receivers, receiver => receiver.BaselineEndM is not null);
        int count = 0;
        for (int satellite = 0; hub >= 0 && satellite < _receivers.Length; satellite++)
        {
            (GnssReceiver from, GnssReceiver to) = (_receivers[hub], _receivers[satellite]);
            if (satellite != hub && to.BaselineEndM - from.BaselineEndM is { } inertialM)
            {
                baselines[count++] =
                    new(hub, satellite, inertialM) { MeasurementAgeS = errors.LatencyS, SigmaM = SigmaM(from, to) };
            }
        }

        return count;
    }

    // A baseline states its error only if one of its receivers knows that the error is not the usual one.
    private double? SigmaM(GnssReceiver from, GnssReceiver to) => (from.BaselineEndSigmaM ?? to.BaselineEndSigmaM) is null
        ? null
        : double.Hypot(from.BaselineEndSigmaM ?? errors.PositionNoiseM, to.BaselineEndSigmaM ?? errors.PositionNoiseM);
}
