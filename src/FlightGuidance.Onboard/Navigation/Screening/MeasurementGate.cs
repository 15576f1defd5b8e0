using static FlightGuidance.Onboard.Model.NavigationTuning;

namespace FlightGuidance.Onboard.Navigation;

/// <summary>What is to be done with a measurement.</summary>
internal enum Admission
{
    /// <summary>There is no measurement.</summary>
    Absent,
    Use,

    /// <summary>An outlier that thrust could have caused. It is evidence of a fault, though the filter does not use it.</summary>
    Evidence,

    /// <summary>An outlier that may be a glitch, or the start of a jump. It is ignored.</summary>
    Ignore,

    /// <summary>A surprise that the prediction is too uncertain to judge. It is ignored until later ones bear it out.</summary>
    Unconfirmed,

    /// <summary>The measurements have stayed at one distance from the prediction for long enough to have jumped.</summary>
    Jump,

    /// <summary>The measurements have stayed away from the prediction, and move as no thrust could move a satellite.</summary>
    Erratic,

    /// <summary>The measurements agree with each other, and the prediction is less trustworthy than they are.</summary>
    Reacquire,
}

/// <summary>Stands between one satellite's measurements and the filter, so that no single measurement decides anything.</summary>
internal sealed class MeasurementGate(FlightConfiguration configuration, double meanMotionRadps)
{
    private readonly FaultSettings _settings = configuration.FaultManagement;
    private readonly int _periodS = configuration.Navigation.PeriodS;
    private readonly int _outageS = Detectability.OutageS(configuration);
    private (Vector3D ResidualM, long Tick) _earlier;
    private (Vector3D ResidualM, long Tick) _latest;
    private (Vector3D ShiftM, long Tick) _reacquired;
    private long _tick;
    private int _toAcquire =
        configuration.Navigation.Start == StartKnowledge.Measured ? AcquiringMeasurements(configuration.Navigation.PeriodS) : 0;
    private int _onALine;
    private int _outliers;
    private int _unreachable;
    private int _level;

    /// <summary>The seconds without a measurement since the last that was admitted.</summary>
    public int GapS { get; private set; }

    /// <summary>The last residual that was admitted.</summary>
    public Vector3D LastResidualM { get; private set; }

    /// <summary>The mean of the latest residuals that no thrust explains and that agree with each other.</summary>
    public Vector3D JumpM { get; private set; }

    /// <summary>For <see cref="Admission.Erratic"/>, the variance that the residual has gained on an axis in a second.</summary>
    public double WanderRateM2ps => JumpM.Dot(JumpM) / (3.0 * _unreachable * _periodS);

    /// <summary>True after a measured start, until several measurements running have agreed with the prediction.</summary>
    public bool IsAcquiring => _toAcquire > 0;

    /// <summary>True once any measurement has been admitted.</summary>
    public bool HasAdmitted { get; private set; }

    /// <summary>True while the latest measurements are not being used.</summary>
    public bool IsRejecting => _onALine > 0;

    public bool FollowsOutage => GapS > _outageS;

    /// <summary>True for a residual that the sensor's noise cannot explain, however uncertain the prediction.</summary>
    public bool IsSurprise(in Innovation innovation) =>
        _settings.Enabled && !IsAcquiring && ExceedsNoise(innovation.ResidualM, NoiseM2(innovation));

    /// <summary>True for a residual that the noise and the uncertainty of the prediction together cannot explain.</summary>
    public bool IsOutlier(in Innovation innovation) => innovation.Sigmas(innovation.ResidualM) > _settings.OutlierGateSigma;

    /// <summary>Call if an outlier comes during acquisition: the measurements so far prove nothing.</summary>
    public void RestartAcquisition() => _toAcquire = AcquiringMeasurements(_periodS);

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

    /// <param name="innovation">Of this second's measurement.</param>
    /// <param name="mostMps2">The greatest acceleration that a thruster fault could add to it.</param>
    public Admission Judge(in Innovation innovation, double mostMps2)
    {
        _tick++;
        if (!IsSurprise(innovation))
        {
            return Admit(Admission.Use, IsAcquiring ? default : innovation.ResidualM);
        }

        ExtendLine(innovation, mostMps2);

        // What ended an outage may yet prove a jump, by jumping back to where the satellite was predicted.
        bool returns = _tick < _reacquired.Tick + (HistoryBlocks * BlockS)
            && (innovation.ResidualM + _reacquired.ShiftM).Length < _reacquired.ShiftM.Length / 2;
        bool isOutlier = IsOutlier(innovation);
        Vector3D changeM = innovation.ResidualM - LastResidualM;
        double reachM = 2 * mostMps2 * (GapS + 1.0) * (GapS + UnnoticedS);
        if (isOutlier && !returns && changeM.Length > reachM && innovation.Sigmas(changeM) > _settings.OutlierGateSigma)
        {
            return JudgeUnreachable(innovation);
        }

        if (isOutlier && !returns && !FollowsOutage)
        {
            return ++_outliers > 1 ? Admit(Admission.Evidence, innovation.ResidualM) : Admission.Ignore;
        }

        if (_onALine < ConfirmingMeasurements)
        {
            return Admission.Unconfirmed;
        }

        _reacquired = (FollowsOutage ? innovation.ResidualM : default, _tick);
        return isOutlier
            ? Admit(Admission.Reacquire, default)
            : Admit(Admission.Use, innovation.ResidualM - innovation.Gains.MeasuredM.Times(innovation.ResidualM));
    }

    /// <summary>Call when the filter has been corrected.</summary>
    public void Restart() => (LastResidualM, _onALine, _outliers, _unreachable, _level) = (default, 0, 0, 0, 0);

    private static int AcquiringMeasurements(int periodS) => Math.Max(ConfirmingMeasurements, AcquisitionS / periodS);

    private double NoiseM2(in Innovation innovation) => innovation.WhiteM2 + (innovation.BiasRateM2ps * _periodS);

    private bool ExceedsNoise(Vector3D residualM, double varianceM2, double allowanceM = 0)
    {
        Vector3D sizesM = residualM.Magnitudes();
        double limitM = (_settings.OutlierGateSigma * Math.Sqrt(varianceM2)) + allowanceM;
        return sizesM.X > limitM || sizesM.Y > limitM || sizesM.Z > limitM;
    }

    // No thrust could have moved the satellite this far, so the sensor is at fault. The only question is whether it stays put.
    private Admission JudgeUnreachable(in Innovation innovation)
    {
        bool isLevel = innovation.Sigmas(innovation.ResidualM - JumpM) < LevelShareOfGate * _settings.OutlierGateSigma;
        _level = isLevel ? _level + 1 : 1;
        JumpM += (innovation.ResidualM - JumpM) / _level;
        int persistence = Math.Max(1, _settings.PersistenceS / _periodS);
        return ++_unreachable > ErraticPersistences * (persistence + 1) ? Admission.Erratic
            : _level > persistence ? Admission.Jump
            : Admission.Ignore;
    }

    private Admission Admit(Admission admission, Vector3D residualM)
    {
        (LastResidualM, GapS, _unreachable, _level, _toAcquire) = (residualM, 0, 0, 0, Math.Max(0, _toAcquire - 1));
        HasAdmitted = true;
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
                2 * (1 + ratio + (ratio * ratio)) * NoiseM2(innovation),
                bendMps2 * sinceS * (beforeS + sinceS) / 2);
            _onALine = isOff ? 0 : _onALine;
        }

        (_earlier, _latest) = (_latest, (innovation.ResidualM, _tick));
        _onALine = Math.Min(_onALine + 1, ConfirmingMeasurements);
    }
}
