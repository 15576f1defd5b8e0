using static FlightGuidance.Onboard.Model.LearningTuning;
using static FlightGuidance.Onboard.Model.NavigationTuning;

namespace FlightGuidance.Onboard.Navigation;

/// <summary>
/// What is known of one satellite's random errors: the declared sizes, which are a floor, what the sensor announces, and what has
/// been learnt from the innovations.
/// </summary>
internal sealed class NoiseLearner
{
    private readonly WhiteNoiseEstimator _white = new();
    private readonly NoiseLevels _declared;
    private readonly double _cautiousRateM2ps;
    private readonly double _forceTimeS;
    private readonly int _periodS;
    private double _correlationTimeS = CorrelationTimeS;
    private double? _announcedM2;
    private int _waryS;
    private (bool White, bool Correlated, bool Force) _isReported;

    /// <param name="configuration">The declared errors.</param>
    /// <param name="scale">Of the mission.</param>
    /// <param name="mostForceMps2">The greatest change of force that is not put down to a thruster.</param>
    public NoiseLearner(FlightConfiguration configuration, in MissionScale scale, double mostForceMps2)
    {
        NavigationSettings settings = configuration.Navigation;
        _periodS = settings.PeriodS;
        double whiteM2 = scale.NoiseM * scale.NoiseM;
        double biasM2 = settings.BiasM * settings.BiasM;
        double forceM2ps4 = settings.UnmodelledAccelerationMps2 * settings.UnmodelledAccelerationMps2;
        _declared = new(whiteM2, biasM2, 2 * biasM2 / settings.BiasTimeS, 2 * forceM2ps4 / scale.DisturbanceTimeS);
        (_cautiousRateM2ps, _forceTimeS) = (2 * whiteM2 / CorrelationTimeS, 1 / scale.MeanMotionRadps);

        // A force noise of R n⁶ · 1 s takes a radian of orbit to show above a white noise R that is sampled each second.
        double meanMotionCubed = scale.MeanMotionRadps * scale.MeanMotionRadps * scale.MeanMotionRadps;
        double leastForceRate = whiteM2 * meanMotionCubed * meanMotionCubed;
        Correlated = new(
            AxisErrors.Bias, CorrelatedRises, _declared.BiasRateM2ps, LeastShareOfCaution * _cautiousRateM2ps, double.MaxValue);
        double mostForceRate = mostForceMps2 * mostForceMps2 / _forceTimeS;
        Force = new(AxisErrors.Acceleration, ForceRises, _declared.ForceRateM2ps5, leastForceRate, mostForceRate);
        if (settings.Start == StartKnowledge.Measured && configuration.FaultManagement.Enabled)
        {
            Correlated.Raise(_cautiousRateM2ps);
            _waryS = 2 * MedianSamples;
        }
    }

    /// <summary>The sensor's correlated error, such as multipath.</summary>
    public LearntNoise Correlated { get; }

    /// <summary>The wander of the unmodelled acceleration.</summary>
    public LearntNoise Force { get; }

    public NoiseLevels Levels => new(
        Math.Max((IsWaryOfWhite ? UnseenWhiteFactor : 1) * (_announcedM2 ?? _declared.WhiteM2), _white.VarianceM2 ?? 0),
        _declared.BiasM2 + LearntBiasM2 + AnnouncedBiasM2,
        _declared.BiasRateM2ps + Correlated.ExtraRate + (2 * AnnouncedBiasM2 / CorrelationTimeS),
        _declared.ForceRateM2ps5 + Force.ExtraRate);

    /// <summary>The variance of the correlated error that was neither declared nor announced.</summary>
    public double LearntBiasM2 => Correlated.ExtraRate * _correlationTimeS / 2;

    /// <summary>
    /// The part of an announced variance that the measurements do not show as white noise. A receiver with a float solution
    /// announces the size of an error that averaging hardly reduces.
    /// </summary>
    public double AnnouncedBiasM2 =>
        Math.Max(0, (_announcedM2 - (AnnouncedWhiteAllowance * Math.Max(_declared.WhiteM2, _white.VarianceM2 ?? 0))) ?? 0);

    /// <summary>How far the unmodelled acceleration has been learnt to wander in a radian of orbit.</summary>
    public double LearntForceMps2 => Math.Sqrt(Force.ExtraRate * _forceTimeS);

    private bool IsWaryOfWhite => _waryS > 0 && !_white.HasSeenNoise;

    /// <summary>Call with each measurement, before it is screened.</summary>
    public void Announce(double? varianceM2)
    {
        (_announcedM2, _waryS) = (varianceM2, Math.Max(0, _waryS - _periodS));
        if (_white.VarianceM2 is null)
        {
            _white.Begin(Math.Max(varianceM2 ?? _declared.WhiteM2, LeastNoiseM * LeastNoiseM));
        }
    }

    /// <inheritdoc cref="WhiteNoiseEstimator.Add"/>
    public bool AddInnovation(in Innovation innovation, double timeS, double assumedM2) =>
        _white.Add(innovation, timeS, assumedM2);

    /// <summary>Takes in a block of innovations.</summary>
    /// <param name="block">The block.</param>
    /// <param name="meanSquareBiasM2">
    /// The filter's present estimate of the bias, squared, plus its variance, on a mean axis.
    /// </param>
    public void AddBlock(in ResidualBlock block, double meanSquareBiasM2)
    {
        NoiseLevels levels = Levels;
        if (Correlated.ExtraRate > 0 && block.DegreesOfFreedom > 0)
        {
            // One step of expectation-maximisation. At a given rate q the variance is q τ / 2, so the variance tells τ.
            double excess = Math.Clamp((meanSquareBiasM2 - levels.BiasM2) / levels.BiasM2, -1, 1);
            _correlationTimeS = Math.Clamp(
                _correlationTimeS * (1 + (excess * BlockS / (CorrelationTimesToLearn * _correlationTimeS))),
                CorrelationTimeS / CorrelationTimeRange,
                CorrelationTimeS * CorrelationTimeRange);
        }

        ErrorStep step = new(block);
        Correlated.Step(step, Correlated.ExtraRate > 0 ? Math.Max(1, block.BiasRateM2ps / levels.BiasRateM2ps) : 1);
        Force.Step(step, seenPerOwn: 1);
    }

    /// <summary>An error that has just been confirmed to be well above its declared size, if any. Each is given once.</summary>
    public UndeclaredError? TakeUndeclaredError()
    {
        const double Factor = ReportedSigmaRatio * ReportedSigmaRatio;
        double whiteRatio = _white.VarianceM2.GetValueOrDefault() / Math.Max(_declared.WhiteM2, _announcedM2 ?? 0);
        double leastBiasRate = Math.Max(Factor * _declared.BiasRateM2ps, ReportedShareOfCaution * _cautiousRateM2ps);
        if (IsNews(ref _isReported.White, whiteRatio > Factor && _white.IsSettled, isOver: whiteRatio < 1))
        {
            return new(FlightReason.WhiteNoise, Math.Sqrt(_white.VarianceM2.GetValueOrDefault()));
        }

        if (IsNews(ref _isReported.Correlated, Correlated.IsConfirmedAbove(leastBiasRate), Correlated.ExtraRate == 0))
        {
            return new(FlightReason.CorrelatedNoise, Math.Sqrt(LearntBiasM2));
        }

        return IsNews(ref _isReported.Force, Force.IsConfirmedAbove(Factor * _declared.ForceRateM2ps5), Force.ExtraRate == 0)
            ? new(FlightReason.UnmodelledForce, LearntForceMps2)
            : null;
    }

    private static bool IsNews(ref bool isReported, bool isConfirmed, bool isOver)
    {
        bool isNews = isConfirmed && !isReported;
        isReported = (isReported || isConfirmed) && !isOver;
        return isNews;
    }
}
