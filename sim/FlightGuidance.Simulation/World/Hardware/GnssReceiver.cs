using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.World.Faults;

namespace FlightGuidance.Simulation.World.Hardware;

/// <summary>One satellite's absolute fix and its end of the baselines, which arrive or fail together.</summary>
internal sealed class GnssReceiver(NavigationErrorSpec errors, long seed, int satellite)
{
    private readonly MeasurementError _fixError = MeasurementError.Absolute(errors, seed, satellite);
    private readonly MeasurementError _endError = MeasurementError.Relative(errors, seed, satellite);
    private readonly InjectedNoise _injected = new(seed, satellite);
    private readonly MeasurementLink<Solution> _link = new(errors, seed, satellite);

    /// <summary>
    /// This receiver's carrier-phase position in the latest reading, measured from a point common to all receivers. A baseline is
    /// the difference of two of these.
    /// </summary>
    public Vector3D? BaselineEndM { get; private set; }

    /// <summary>The 1σ that the receiver states for that position, or null if it states none.</summary>
    public double? BaselineEndSigmaM { get; private set; }

    /// <summary>Measures, and gives the fix that arrives now. A fault changes no draw.</summary>
    /// <param name="tick">Seconds since the start.</param>
    /// <param name="commonPointM">The inertial position of a point near the satellites; null if there is no fix yet.</param>
    /// <param name="offsetM">The antenna's position less the common point, kept apart so that baselines lose no digits.</param>
    /// <param name="local">The axes on which the errors and a jump are given.</param>
    /// <param name="faults">The faults that are active on this satellite.</param>
    public SatelliteReading Read(long tick, Vector3D? commonPointM, Vector3D offsetM, in RtnFrame local, SatelliteFaults faults)
    {
        Vector3D injectedM = _injected.NextM(faults);
        Solution solution = new(
            commonPointM.GetValueOrDefault() + offsetM + local.RotateToInertial(_fixError.AddTo(injectedM)),
            _injected.StatedSigmaM(errors.AbsoluteNoiseM),
            offsetM + local.RotateToInertial(_endError.AddTo(injectedM)),
            _injected.StatedSigmaM(errors.PositionNoiseM));
        Solution? sent = _link.Transmit(tick, commonPointM is null ? null : solution);
        Solution? arriving = faults.PositionWithheld ? null : sent;

        Vector3D jumpM = local.RotateToInertial(faults.PositionOffsetM);

        // A baseline is made of both ends' measurements, so it needs the link.
        BaselineEndM = faults.Outage == Outage.None ? arriving?.EndM + jumpM : null;
        BaselineEndSigmaM = arriving?.EndSigmaM;
        return new(null, 0, faults.LinkSilent, faults.ReportedFailedAxes)
        {
            InertialPositionM = arriving?.FixM + jumpM,
            MeasurementAgeS = arriving is null ? 0 : errors.LatencyS,
            SigmaM = arriving?.FixSigmaM,
        };
    }

    private readonly record struct Solution(Vector3D FixM, double? FixSigmaM, Vector3D EndM, double? EndSigmaM);
}
