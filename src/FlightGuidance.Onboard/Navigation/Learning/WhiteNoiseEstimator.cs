using static FlightGuidance.Onboard.Model.LearningTuning;

namespace FlightGuidance.Onboard.Navigation;

/// <summary>
/// Learns the variance R of one sensor's white noise from the second differences of its measurements, which have the variance
/// 6 R + 2 q Δt whatever the error of the estimated position and velocity. Outliers count too, or a noisier sensor would never be
/// noticed.
/// </summary>
internal sealed class WhiteNoiseEstimator
{
    private readonly double[] _samplesM2 = new double[MedianSamples];
    private long _sampleCount;
    private double _meanCount;
    private (Vector3D ResidualM, Vector3D VelocityCorrectionMps, double TimeS)? _last;
    private (Vector3D ChangeM, double IntervalS) _lastChange;

    /// <summary>Null until <see cref="Begin"/>.</summary>
    public double? VarianceM2 { get; private set; }

    /// <summary>True once there are enough samples for a median.</summary>
    public bool HasSeenNoise => _sampleCount >= MedianSamples;

    /// <summary>True once the estimate rests on several times the samples that a sudden change is judged by.</summary>
    public bool IsSettled => _meanCount > SuddenChangeFactor * MedianSamples;

    /// <summary>Starts the estimate from a prior.</summary>
    public void Begin(double varianceM2) => (VarianceM2, _meanCount) = (varianceM2, MedianSamples);

    /// <summary>Takes one innovation. True if the noise has suddenly become much larger than the filter assumed.</summary>
    /// <param name="innovation">Of this sensor against the others, with the gains that were really applied.</param>
    /// <param name="timeS">When it was measured.</param>
    /// <param name="assumedM2">This sensor's own part of <see cref="Innovation.WhiteM2"/>.</param>
    public bool Add(in Innovation innovation, double timeS, double assumedM2)
    {
        bool hasRisen = false;
        if (_last is var (residualM, velocityCorrectionMps, lastS))
        {
            // The filter's own corrections are added back, which leaves the differences of the measurements themselves.
            (Vector3D changeM, double intervalS) = (innovation.ResidualM - residualM, timeS - lastS);
            if (Math.Abs(intervalS - _lastChange.IntervalS) < EvenIntervalShare * intervalS)
            {
                Vector3D secondM = changeM + (intervalS * velocityCorrectionMps)
                    - (intervalS / _lastChange.IntervalS * _lastChange.ChangeM);
                double whiteM2 = ((secondM.Dot(secondM) / 3) - (2 * innovation.BiasRateM2ps * intervalS)) / 6;
                hasRisen = AddSample(whiteM2 * assumedM2 / innovation.WhiteM2) && VarianceM2 > SuddenChangeFactor * assumedM2;
            }

            _lastChange = (changeM, intervalS);
        }

        StateError gains = innovation.Gains;
        Vector3D afterUpdateM = innovation.ResidualM - gains.MeasuredM.Times(innovation.ResidualM);
        _last = (afterUpdateM, gains.VelocityMps.Times(innovation.ResidualM), timeS);
        return hasRisen;
    }

    // A running mean follows small changes, with each sample clipped so that a glitch counts for little. A running median follows
    // a sudden change, and returns true.
    private bool AddSample(double sampleM2)
    {
        // The median of χ² with three degrees of freedom is this share of its mean.
        const double MedianOverMean = 0.79;
        double meanM2 = VarianceM2.GetValueOrDefault();
        _samplesM2[_sampleCount++ % MedianSamples] = sampleM2;
        _meanCount = Math.Min(_meanCount + 1, WhiteNoiseSamples);
        meanM2 += (Math.Min(sampleM2, SuddenChangeFactor * meanM2) - meanM2) / _meanCount;

        (int above, int below) = (0, 0);
        foreach (double eachM2 in _samplesM2)
        {
            above += eachM2 > MedianOverMean * meanM2 * SuddenChangeFactor ? 1 : 0;
            below += eachM2 < MedianOverMean * meanM2 / SuddenChangeFactor ? 1 : 0;
        }

        bool isSudden = HasSeenNoise && (2 * above > MedianSamples || below == MedianSamples);
        (meanM2, _meanCount) = isSudden ? (MedianM2() / MedianOverMean, MedianSamples) : (meanM2, _meanCount);
        VarianceM2 = Math.Max(meanM2, NavigationTuning.LeastNoiseM * NavigationTuning.LeastNoiseM);
        return isSudden;
    }

    private double MedianM2()
    {
        Span<double> sortedM2 = stackalloc double[MedianSamples];
        for (int count = 0; count < MedianSamples; count++)
        {
            int place = count;
            for (; place > 0 && sortedM2[place - 1] > _samplesM2[count]; place--)
            {
                sortedM2[place] = sortedM2[place - 1];
            }

            sortedM2[place] = _samplesM2[count];
        }

        return sortedM2[MedianSamples / 2];
    }
}
