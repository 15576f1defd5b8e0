using static FlightGuidance.Onboard.Model.NavigationTuning;

namespace FlightGuidance.Onboard.Navigation;

/// <summary>
/// Keeps one satellite's residuals, learns its noise from them, and says which hypothesis they bear out, if any.
/// </summary>
internal sealed class ResidualMonitor
{
    private readonly FlightConfiguration _configuration;
    private readonly SatelliteConfiguration _craft;
    private readonly double _mostForceMps2;
    private readonly ResidualHistory _history;
    private double _whiteM2;
    private (Response Response, long SinceTick)? _leading;

    /// <param name="configuration">The whole mission.</param>
    /// <param name="satellite">The index of the satellite.</param>
    /// <param name="scale">Of the mission.</param>
    /// <param name="mostForceMps2">The greatest change of force that is not put down to a thruster.</param>
    public ResidualMonitor(FlightConfiguration configuration, int satellite, in MissionScale scale, double mostForceMps2)
    {
        (_configuration, _craft, _mostForceMps2) = (configuration, configuration.Satellites[satellite], mostForceMps2);
        _history = new(scale.MeanMotionRadps);
        Ranking = new(_history, _craft);
        Noise = new(configuration, scale, mostForceMps2);
    }

    public NoiseLearner Noise { get; }

    /// <summary>As of the latest block that had a measurement. All scores are zero if nothing stood out.</summary>
    public HypothesisRanking Ranking { get; }

    /// <summary>The top of <see cref="Ranking"/>, in a second in which it meets its row of the table of responses.</summary>
    public Hypothesis? Accepted { get; private set; }

    /// <summary>What the latest second was judged by.</summary>
    public DetectorLevels Levels { get; private set; }

    /// <summary>Takes this second's innovation, whether or not the filter did.</summary>
    /// <param name="innovation">The innovation.</param>
    /// <param name="admission">What the gate made of it.</param>
    /// <param name="timeS">When it was measured.</param>
    /// <param name="assumedWhiteM2">The white noise that the filter assumed of this satellite's sensor.</param>
    public void Add(in Innovation innovation, Admission admission, double timeS, double assumedWhiteM2)
    {
        _whiteM2 = innovation.WhiteM2;
        if (admission is Admission.Use or Admission.Evidence)
        {
            _history.AddResidual(innovation);
        }

        // Reacquisition takes the measurement for the position.
        StateError gains = admission == Admission.Use ? innovation.Gains
            : admission == Admission.Reacquire ? default(StateError) with { PositionM = new(1, 1, 1) }
            : default;
        _history.AddUpdate(gains);
        if (Noise.AddInnovation(innovation with { Gains = gains }, timeS, assumedWhiteM2))
        {
            Discount(LearningTuning.MedianSamples * _configuration.Navigation.PeriodS);
        }
    }

    /// <summary>Ends a second. True if that ends a block.</summary>
    public bool EndSecond(long tick, in ExpectedThrust thrust, RelativeFilter filter, int member)
    {
        (Levels, Accepted) = (default, null);
        Vector3D effectiveness = filter.Thrusters(member).Effectiveness;
        if (!_history.EndSecond(thrust, effectiveness, filter.Noise(member).BiasDecay))
        {
            return false;
        }

        ref readonly ResidualBlock block = ref _history[_history.Count - 1];
        Vector3D biasM = filter.Triple(member, FilterStates.Bias);
        Noise.AddBlock(block, (biasM.Dot(biasM) / 3) + filter.MeanVariance(member, FilterStates.Bias));
        if (block.DegreesOfFreedom > 0)
        {
            Judge(tick, thrust.MaxAccelerationMps2, effectiveness, filter.PeriodicMps2(member));
        }

        return true;
    }

    /// <summary>
    /// An error that has just been confirmed as larger than declared. None is named while a fault may be behind it.
    /// </summary>
    public UndeclaredError? TakeUndeclaredError() => Ranking.Top.Score > 0 ? null : Noise.TakeUndeclaredError();

    /// <summary>The error that a hypothesis of the present ranking, other than a noise, has left in the filter.</summary>
    public StateError ErrorOf(in Hypothesis hypothesis) => FaultTraces.ErrorOf(
        _history, Math.Max(0, _history.Count - (hypothesis.AgeS / BlockS)), hypothesis.Effect);

    /// <summary>The best thruster fault of the present ranking, as health is told of it.</summary>
    public FaultFit ThrustFault()
    {
        Hypothesis fault = Ranking.BestWith(Response.ThrustFault);
        double lossScore = Math.Max(
            Ranking[Cause.ThrustLoss].Score, Math.Max(Ranking[Cause.ThrustDegraded].Score, Ranking[Cause.ThrustGain].Score));
        FlightReason reason = fault.Cause switch
        {
            Cause.ThrustStuck => FlightReason.ThrustStuck,
            Cause.ThrustDegraded or Cause.ThrustGain => FlightReason.ThrustDegraded,
            _ => FlightReason.ThrustLoss,
        };
        return new(reason, fault.Axes, ErrorOf(fault).VelocityMps)
        {
            IsGain = fault.Cause == Cause.ThrustGain,
            IsSurelyStuck = fault.Cause == Cause.ThrustStuck && Math.Abs(fault.Size) > SurelyStuckLevel
                && fault.Score > lossScore + SurelyStuckLead,
        };
    }

    /// <summary>Call when the residuals of the latest seconds have been explained.</summary>
    public void Discount(int ageS)
    {
        _history.Discount(ageS);
        Noise.Correlated.Forget();
        Noise.Force.Forget();
        Ranking.Clear();
        (Accepted, _leading) = (null, null);
    }

    private void Judge(long tick, double thrustMps2, Vector3D effectiveness, double periodicMps2)
    {
        FaultSettings settings = _configuration.FaultManagement;
        Levels = new() { ScreeningSigma = _history.LargestSumSigma() };
        if (Levels.ScreeningSigma <= ScreeningFraction * settings.ThresholdSigma
            && !Noise.Correlated.HasRisen && !Noise.Force.HasRisen)
        {
            Ranking.Clear();
            _leading = null;
            return;
        }

        double declaredForceMps2 = _configuration.Navigation.UnmodelledAccelerationMps2 + periodicMps2;
        PriorScales scales = new(
            _craft.IsPassive ? double.PositiveInfinity : thrustMps2,
            _mostForceMps2,
            Math.Min(_mostForceMps2, ExpectedForceSigmas * (declaredForceMps2 + Noise.LearntForceMps2)),
            Math.Sqrt(_whiteM2),
            Math.Max(SoundScaleError, SoundThrusterSigmas * _configuration.Thrusters.ScaleError),
            Math.Clamp(
                Math.Min(effectiveness.X, Math.Min(effectiveness.Y, effectiveness.Z)), ThrustTuning.LeastEffectiveness, 1));
        Ranking.Rank(scales, settings.ThresholdSigma, Noise.Correlated.BestRise, Noise.Force.BestRise);
        Hypothesis top = Ranking.Top;
        Levels = Levels with { FitSigma = Math.Sqrt(top.Score) };

        ResponseRow row = HypothesisTable.RowOf(top.Response);
        bool passes = Ranking.AnyPasses(top.Response) && top.Score > Ranking.BestWithout(top.Response).Score + row.Lead;
        _leading = !passes ? null : _leading?.Response == top.Response ? _leading : (top.Response, tick);
        Accepted = passes && top.AgeS >= row.LeastAgeS && (
            !row.MustPersist || tick - _leading?.SinceTick >= settings.PersistenceS) ? top : null;
    }
}
