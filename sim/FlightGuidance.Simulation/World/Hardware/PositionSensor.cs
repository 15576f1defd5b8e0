using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Faults;

namespace FlightGuidance.Simulation.World.Hardware;

/// <summary>The measurements of one satellite's RTN position, one each second.</summary>
internal sealed class PositionSensor(NavigationErrorSpec errors, long seed, int satellite)
{
    private readonly MeasurementError _error = MeasurementError.Relative(errors, seed, satellite);
    private readonly MeasurementLink<Vector3D> _link = new(errors, seed, satellite);

    /// <summary>
    /// Measures, and gives the measurement that arrives now. A fault changes no draw, so later noise is as without it.
    /// </summary>
    public SatelliteReading Read(long tick, Vector3D truePositionM, SatelliteFaults faults)
    {
        Vector3D? sent = _link.Transmit(tick, _error.AddTo(truePositionM));
        Vector3D? arriving = faults.PositionWithheld ? null : sent + faults.PositionOffsetM;
        return new(arriving, arriving is null ? 0 : _link.LatencyS, faults.LinkSilent, faults.ReportedFailedAxes);
    }
}
