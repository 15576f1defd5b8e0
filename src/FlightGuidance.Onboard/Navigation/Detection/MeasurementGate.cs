using static FlightGuidance.Onboard.Model.NavigationTuning;

namespace FlightGuidance.Onboard.Navigation;

/// <summary>What is to be done with a measurement.</summary>
internal enum Admission
{
    /// <summary>There is none.</summary>
    Absent,
    Use,

    /// <summary>An outlier that thrust could have caused. It is evidence of a fault, though the filter does not use it.</summary>
    Evidence,

    /// <summary>An outlier that may be a glitch, or the start of a jump. It is ignored.</summary>
    Ignore,

    /// <summary>A surprise that the prediction is too doubtful to judge. It is ignored until later ones bear it out.</summary>
    Unconfirmed,

    /// <summary>The measurements have been away for long enough to have jumped.</summary>
    Jump,

    /// <summary>They agree with each other, and the prediction is the less trustworthy.</summary>
    Reacquire,
}

/// <summary>Stands between one satellite's measurements and the filter, so that no one measurement decides anything.</summary>
internal sealed class MeasurementGate(FaultSettings settings, double meanMotionRadps)
{
    private (Vector3D ResidualM, long Tick) _earlier;
    private (Vector3D ResidualM, long Tick) _latest;
    private (Vector3D ShiftM, long Tick) _reacquired;
    private long _tick;
    private int _onALine;
    private int _outliers;
    private int _jumps;

    /// <summary>The seconds without a measurement since the last that was admitted.</summary>
    public int GapS { get; private set; }

    /// <summary>The last residual that was admitted.</summary>
    public Vector3D LastResidualM { get; private set; }

    /// <summary>The mean of the latest residuals that have been away and agree with each other.</summary>
    public Vector3D JumpM { get; private set; }

    /// <summary>True while the latest measurements are not being used.</summary>
    public bool IsRejecting => _onALine > 0;

    public bool FollowsOutage => GapS > settings.SilenceS;

    /// <summary>True for a residual that the sensor's noise cannot explain, however doubtful the prediction.</summary>
    public bool IsSurprise(in Innovation innovation) =>
        settings.Enabled && ExceedsNoise(innovation.ResidualM, innovation.NoiseVarianceM2);

    /// <summary>Call this, <see cref="AdmitAsReference"/> or <see cref="Judge"/> once a second.</summary>
    /// <param name="isDatum">
    /// True if the satellite has no measurement only because there is no other to measure it against.
    /// </param>
    public Admission Skip(bool isDatum)
    {
        _tick++;
        GapS = isDatum ? 0 : Math.Min(GapS + 1, int.MaxValue / 2);
        return Admission.Absent;
    }

    /// <summary>Admits the one measurement that all the others are judged against.</summary>
    public Admission AdmitAsReference(Vector3D residualM)
    {
        _tick++;
        return Admit(Admission.Use, residualM);
    }

    public Admission Judge(in Innovation innovation, double mostMps2)
    {
        _tick++;
        if (!IsSurprise(innovation))
        {
            return Admit(Admission.Use, innovation.ResidualM);
        }

        ExtendLine(innovation, mostMps2);
        bool outlier = innovation.Sigmas(innovation.ResidualM) > settings.OutlierGateSigma;
        bool returns = _tick < _reacquired.Tick + (HistoryBlocks * BlockS)
            && (innovation.ResidualM + _reacquired.ShiftM).Length < _reacquired.ShiftM.Length / 2;
        Vector3D changeM = innovation.ResidualM - LastResidualM;
        double reachM = 2 * mostMps2 * (GapS + 1.0) * (GapS + UnnoticedS);
        if (outlier && !returns && changeM.Length > reachM && innovation.Sigmas(changeM) > settings.OutlierGateSigma)
        {
            JumpM += (innovation.ResidualM - JumpM) / Math.Min(_jumps + 1, _onALine);
            return ++_jumps > settings.PersistenceS ? Admission.Jump : Admission.Ignore;
        }

        if (outlier && !returns && !FollowsOutage)
        {
            return ++_outliers > 1 ? Admit(Admission.Evidence, innovation.ResidualM) : Admission.Ignore;
        }

        if (_onALine < ConfirmingMeasurements)
        {
            return Admission.Unconfirmed;
        }

        // What ends an outage may yet prove a jump, by jumping back to where the satellite was predicted.
        _reacquired = (FollowsOutage ? innovation.ResidualM : default, _tick);
        return outlier
            ? Admit(Admission.Reacquire, default)
            : Admit(Admission.Use, innovation.ResidualM - innovation.Gains.Position.Times(innovation.ResidualM));
    }

    /// <summary>Call when the filter has been put right.</summary>
    public void Restart() => (LastResidualM, _onALine, _outliers, _jumps) = (default, 0, 0, 0);

    private bool ExceedsNoise(Vector3D residualM, double varianceM2, double allowanceM = 0)
    {
        Vector3D sizesM = residualM.Magnitudes();
        double limitM = (settings.OutlierGateSigma * Math.Sqrt(varianceM2)) + allowanceM;
        return sizesM.X > limitM || sizesM.Y > limitM || sizesM.Z > limitM;
    }

    private Admission Admit(Admission admission, Vector3D residualM)
    {
        (LastResidualM, GapS, _jumps) = (residualM, 0, 0);
        (_onALine, _outliers) = admission == Admission.Evidence ? (_onALine, 1) : (0, 0);
        return admission;
    }

    // Real motion is smooth, so over a few seconds its residuals lie on a line, however far the prediction is off.
    private void ExtendLine(in Innovation innovation, double mostMps2)
    {
        if (_onALine >= 2)
        {
            (double beforeS, double sinceS) = (_latest.Tick - _earlier.Tick, _tick - _latest.Tick);
            Vector3D velocityMps = (_latest.ResidualM - _earlier.ResidualM) / beforeS;
            double ratio = sinceS / beforeS;
            double bendMps2 = (2 * mostMps2)
                + (meanMotionRadps * ((2 * velocityMps.Length) + (3 * meanMotionRadps * _latest.ResidualM.Length)));
            bool isOff = ExceedsNoise(
                innovation.ResidualM - _latest.ResidualM - (sinceS * velocityMps),
                2 * (1 + ratio + (ratio * ratio)) * innovation.NoiseVarianceM2,
                bendMps2 * sinceS * (beforeS + sinceS) / 2);
            _onALine = isOff ? 0 : _onALine;
        }

        (_earlier, _latest) = (_latest, (innovation.ResidualM, _tick));
        _onALine = Math.Min(_onALine + 1, ConfirmingMeasurements);
    }
}
