using static FlightGuidance.Onboard.Model.NavigationTuning;

namespace FlightGuidance.Onboard.Navigation;

/// <summary>
/// Stands between one satellite's measurements and its filter. It keeps outliers out, tells jumps of the sensor from
/// faults of the thrusters, and puts the filter right after either.
/// </summary>
internal sealed class ResidualMonitor(RelativeFilter filter, FaultSettings settings, SatelliteConfiguration craft)
{
    private readonly ResidualHistory _history = new(filter.MeanMotionRadps);
    private readonly double _limitMps2 = craft.MaxThrustN / craft.MassKg;
    private Vector3D _lastResidualM;
    private int _gapS;
    private int _jumpS;
    private int _thrustFaultS;
    private bool _followsJump;

    public Explanation ThrustFault { get; private set; }

    /// <summary>Call once a second, after the filter's prediction.</summary>
    public Symptom Observe(Vector3D? measuredM, int ageS, Vector3D expectedBodyMps2, in Attitude attitude)
    {
        if (measuredM is not { } positionM)
        {
            _gapS = Math.Min(_gapS + 1, int.MaxValue / 2);
        }
        else if (Accept(positionM, ageS) is { } jumpM)
        {
            return AbsorbJump(jumpM);
        }

        return _history.EndSecond(expectedBodyMps2, attitude) ? Diagnose() : Symptom.None;
    }

    // Returns the residual once the measurements have been away for long enough to be a jump.
    private Vector3D? Accept(Vector3D measuredM, int ageS)
    {
        Innovation innovation = filter.Compare(measuredM, ageS);
        bool outlier = innovation.Sigmas(innovation.ResidualM) > settings.OutlierGateSigma;
        Vector3D changeM = innovation.ResidualM - _lastResidualM;
        double reachM = 2 * _limitMps2 * (_gapS + 1.0) * (_gapS + UnnoticedS);
        if (outlier && changeM.Length > reachM && innovation.Sigmas(changeM) > settings.OutlierGateSigma)
        {
            return ++_jumpS > settings.PersistenceS ? innovation.ResidualM : null;
        }

        if (outlier && _gapS > settings.SilenceS)
        {
            // A thruster may have failed during the gap, so the prediction is the less trustworthy of the two.
            Vector3D missM = innovation.ResidualM.Length * new Vector3D(1, 1, 1);
            filter.Loosen(default, new(missM, Math.Max(2.0 / _gapS, filter.MeanMotionRadps) * missM));
            _history.Clear();
            (innovation, outlier) = (filter.Compare(measuredM, ageS), false);
        }

        // An outlier that thrust could have caused is evidence, though the filter does not use it.
        _history.AddResidual(innovation, outlier ? default : filter.Update(measuredM, ageS));
        (_lastResidualM, _gapS, _jumpS) = (_gapS > settings.SilenceS ? default : innovation.ResidualM, 0, 0);
        return null;
    }

    private Symptom Diagnose()
    {
        int suspectS = _thrustFaultS;
        _thrustFaultS = 0;
        if (!_history.StandsOut(ScreeningFraction * settings.ThresholdSigma))
        {
            return Symptom.None;
        }

        Explanation thrust = BestThrustFault();
        Jump jump = FaultSignatures.BestJump(_history);
        double threshold = settings.ThresholdSigma * settings.ThresholdSigma;
        bool sharp = jump.SizeM.Length > SmallestJumpSigmas * filter.NoiseM;
        double toBeat = sharp
            ? Math.Max(threshold, SharpJumpRatio * thrust.Score)
            : FaintJumpRatio * Math.Max(threshold, thrust.Score);
        if (jump.Score > toBeat + JumpLead)
        {
            return sharp ? AbsorbJump(_lastResidualM) : TakeAsMotion(jump);
        }

        if (thrust.Score < Math.Max(threshold, jump.Score + ThrustLead))
        {
            return Symptom.None;
        }

        _thrustFaultS = suspectS + BlockS;
        if (suspectS < settings.PersistenceS)
        {
            return Symptom.None;
        }

        // The onset is uncertain, and other thrusters may have failed unseen, so every axis is loosened.
        ThrustFault = thrust;
        filter.Loosen(thrust.StateError, new(Doubt(thrust.StateError.Position), Doubt(thrust.StateError.Velocity)));
        Restart(afterJump: false);
        return Symptom.ThrustFault;
    }

    // A jump may have hidden a thruster fault, or been one. The motion that is left must not pass for one jump after another.
    private Explanation BestThrustFault()
    {
        Explanation recent =
            FaultSignatures.BestThrustFault(_history, craft.ThrustAxes, _limitMps2, filter.Thrusters.Effectiveness);
        return _followsJump && !_history.IsFull
            ? FaultSignatures.Better(recent, FaultSignatures.EarlierThrustFault(_history, craft.ThrustAxes))
            : recent;
    }

    private static Vector3D Doubt(Vector3D correction) =>
        (DoubtAlongCorrection * correction.Magnitudes()) + (DoubtAcrossCorrection * correction.Length * new Vector3D(1, 1, 1));

    // A shift that hides in the noise may be real motion. Believing it costs centimetres; discounting it, again and again,
    // could cost metres.
    private Symptom TakeAsMotion(in Jump jump)
    {
        Vector3D doubtM = 2 * Doubt(jump.SizeM);
        filter.Loosen(default, new(doubtM, doubtM / Math.Max(jump.AgeS, 10 * UnnoticedS)));
        Restart(afterJump: true);
        return Symptom.None;
    }

    private Symptom AbsorbJump(Vector3D residualM)
    {
        Vector3D offsetM = filter.OffsetM + residualM;
        bool over = offsetM.Length < Math.Min(filter.OffsetM.Length, settings.OutlierGateSigma * filter.NoiseM);
        filter.RestartOffset(over ? default : offsetM, over ? 0 : OffsetDoubtSigmas * filter.NoiseM);
        Restart(afterJump: true);
        return over ? Symptom.JumpOver : Symptom.Jump;
    }

    private void Restart(bool afterJump)
    {
        _history.Clear();
        (_lastResidualM, _jumpS, _thrustFaultS, _followsJump) = (default, 0, 0, afterJump);
    }
}
