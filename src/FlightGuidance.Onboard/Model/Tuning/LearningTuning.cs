namespace FlightGuidance.Onboard.Model;

/// <summary>The constants with which navigation learns the size of its errors.</summary>
internal static class LearningTuning
{
    /// <summary>The white noise is the mean over this many measurements, which gives its 1σ to about 3%.</summary>
    public const double WhiteNoiseSamples = 300;

    /// <summary>A glitch or a jump and its end spoil at most four second differences, which a median of nine ignores.</summary>
    public const int MedianSamples = 9;

    /// <summary>A median this many times above or below the variance is a change of the noise, and not chance.</summary>
    public const double SuddenChangeFactor = 5;

    /// <summary>A second difference is taken only over two intervals that agree within this share.</summary>
    public const double EvenIntervalShare = 0.3;

    /// <summary>An announced variance counts as all white up to this many times the white noise that is seen.</summary>
    public const double AnnouncedWhiteAllowance = 2;

    /// <summary>Correlated noise below this share of the cautious rate is lost among the other errors.</summary>
    public const double LeastShareOfCaution = 1.0 / 256;

    /// <summary>
    /// The score, twice a log likelihood ratio, that a small rise of a noise needs. A needless rise costs little.
    /// </summary>
    public const double RiseScore = 22;

    /// <summary>A rise by a factor f needs this times ln f more.</summary>
    public const double RiseScorePerLogFactor = 2;

    /// <summary>The noise is raised by this much more than was tested, since too little noise risks a false alarm.</summary>
    public const double RiseHeadroom = 1.5;

    /// <summary>The test for a fall takes this share of the learnt noise away.</summary>
    public const double TestedFallShare = 0.75;

    /// <summary>That test forgets at this share of the rate at which the filter itself does.</summary>
    public const double FadeShareOfGain = 0.15;

    /// <summary>An axis vetoes a fall with a log likelihood ratio this far against it.</summary>
    public const double VetoLogRatio = 1;

    /// <summary>
    /// After a measured start the white noise is taken as this many times its declared variance, until it is seen.
    /// </summary>
    public const double UnseenWhiteFactor = 9;

    /// <summary>A fall is taken at this log likelihood ratio, so that under 1% of falls are wrong.</summary>
    public const double FallLogRatio = 5;

    /// <summary>The learnt noise then falls by this factor, which is less than was tested.</summary>
    public const double FallFactor = 3;

    /// <summary>A log likelihood ratio this far against a fall confirms the learnt noise.</summary>
    public const double ConfirmingLogRatio = 9;

    /// <summary>A correlation time is learnt over this many of itself.</summary>
    public const double CorrelationTimesToLearn = 3;

    /// <summary>It stays within this factor of <see cref="NavigationTuning.CorrelationTimeS"/>.</summary>
    public const double CorrelationTimeRange = 10;

    /// <summary>An error is reported once its 1σ is this many times the declared one.</summary>
    public const double ReportedSigmaRatio = 2;

    /// <summary>
    /// Correlated noise is reported only above this share of the cautious rate: a fifth of the white noise's 1σ.
    /// </summary>
    public const double ReportedShareOfCaution = 0.04;

    /// <summary>The rises of the correlated noise's rate that are looked for. A large rise shows within seconds.</summary>
    public static ReadOnlySpan<double> CorrelatedRises => [2, 8, 64, 1024, 32768];

    /// <summary>
    /// The same for the force. The filter's memory goes only as the sixth root of this rate, so the steps are wide.
    /// </summary>
    public static ReadOnlySpan<double> ForceRises => [16, 1024, 262144];
}
