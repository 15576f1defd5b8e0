using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Faults;

namespace FlightGuidance.Simulation.World.Hardware;

/// <summary>The measurements of one satellite's RTN position.</summary>
internal sealed class PositionSensor(NavigationErrorSpec errors, long seed, int satellite)
{
    private readonly MeasurementError _error = MeasurementError.Relative(errors, seed, satellite);
    private readonly InjectedNoise _injected = new(seed, satellite);
    private readonly MeasurementLink<(Vector3D PositionM, double? SigmaM)> _link = new(errors, seed, satellite);

    /// <summary>
    /// Measures, and gives the measurement that arrives now. A fault changes no draw, so later noise is as without it.
    /// </summary>
    /// <param name="tick">Seconds since the start.</param>
    /// <param name="truePositionM">Null if there is nothing to measure yet.</param>
    /// <param name="faults">The faults that are active on this satellite.</param>
    public SatelliteReading Read(long tick, Vector3D? truePositionM, SatelliteFaults faults)
    {
        Vector3D measuredM = _error.AddTo(truePositionM ?? default) + _injected.NextM(faults);
        (Vector3D PositionM, double? SigmaM)? sent =
            _link.Transmit(tick, truePositionM is null ? null : (measuredM, _injected.StatedSigmaM(errors.PositionNoiseM)));
        SatelliteReading housekeeping = new(null, 0, faults.LinkSilent, faults.ReportedFailedAxes);
        return faults.PositionWithheld || sent is not { } arriving ? housekeeping : housekeeping with
        {
            PositionRtnM = arriving.PositionM + faults.PositionOffsetM,
            MeasurementAgeS = errors.LatencyS,
            SigmaM = arriving.SigmaM,
        };
    }
}
