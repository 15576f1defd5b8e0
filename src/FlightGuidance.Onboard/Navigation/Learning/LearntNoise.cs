using static FlightGuidance.Onboard.Model.LearningTuning;
using static FlightGuidance.Onboard.Model.NavigationTuning;

namespace FlightGuidance.Onboard.Navigation;

/// <summary>The best case for more of one process noise than the filter assumes.</summary>
/// <param name="Score">Twice the log of its likelihood over that of the filter's noise.</param>
/// <param name="Threshold">The score at which the case is made.</param>
/// <param name="ExtraRate">The rate of noise to assume from then on, beyond the declared one.</param>
/// <param name="AgeS">The time since the rise.</param>
/// <param name="Error">The error that the rise has left in the filter.</param>
/// <param name="Sigmas">The standard deviations of that error.</param>
internal readonly record struct NoiseRise(
    double Score, double Threshold, double ExtraRate, int AgeS, StateError Error, StateError Sigmas);

/// <summary>
/// The rate of one process noise beyond the declared rate, learnt from the innovations. A ladder of tests looks for a rise by
/// each of several factors, and one test for a fall. A fall is taken at once. A rise could be a fault, so it is only proposed.
/// </summary>
internal sealed class LearntNoise
{
    private readonly double _declaredRate;
    private readonly double _leastRate;
    private readonly double _mostRate;
    private readonly (double Factor, double PriorScore, double Threshold, NoiseTest Test)[] _rises;
    private readonly NoiseTest _fall;

    /// <param name="state">The one of <see cref="AxisErrors"/> that the noise drives.</param>
    /// <param name="factors">The rises to look for.</param>
    /// <param name="declaredRate">The variance that the state gains in a second, as declared.</param>
    /// <param name="leastRate">A smaller extra rate than this makes no difference, and counts as none.</param>
    /// <param name="mostRate">The greatest extra rate that the tests may propose.</param>
    public LearntNoise(int state, ReadOnlySpan<double> factors, double declaredRate, double leastRate, double mostRate)
    {
        (_declaredRate, _leastRate, _mostRate, _fall) = (declaredRate, leastRate, mostRate, new(state));
        _rises = new (double, double, double, NoiseTest)[factors.Length];
        for (int index = 0; index < factors.Length; index++)
        {
            // The prior odds of a rise by a factor f are 1 / √f. The test for a large rise also starts afresh more often, and so
            // has more chances to pass by luck.
            double logFactor = Elementary.Log(factors[index]);
            _rises[index] = (factors[index], -logFactor, RiseScore + (RiseScorePerLogFactor * logFactor), new(state));
        }
    }

    public double ExtraRate { get; private set; }

    /// <summary>The rise with the highest score.</summary>
    public NoiseRise BestRise
    {
        get
        {
            int best = Best;
            (double factor, _, double threshold, NoiseTest test) = _rises[best];
            double extraRate = Math.Min(_mostRate, ExtraRate + (RiseHeadroom * AddedRate(factor)));
            return new(Math.Max(0, Score(best)), threshold, extraRate, test.AgeS, test.Error, test.Sigmas);
        }
    }

    /// <summary>True if <see cref="BestRise"/> has passed its threshold.</summary>
    public bool HasRisen => Best is var best && Score(best) > _rises[best].Threshold;

    private int Best
    {
        get
        {
            int best = 0;
            for (int index = 1; index < _rises.Length; index++)
            {
                best = Score(index) > Score(best) ? index : best;
            }

            return best;
        }
    }

    /// <summary>True if the extra rate is above some rate, and the innovations of some axis rule out a much lower one.</summary>
    public bool IsConfirmedAbove(double rate) => ExtraRate > rate && Least(_fall.LogRatio) <= -ConfirmingLogRatio;

    /// <summary>Takes in a block of innovations.</summary>
    /// <param name="step">The block.</param>
    /// <param name="seenPerOwn">
    /// The noise in the innovations over this satellite's own, where other satellites' shows too.
    /// </param>
    public void Step(in ErrorStep step, double seenPerOwn)
    {
        foreach ((double factor, _, _, NoiseTest test) in _rises)
        {
            test.StepForRise(step, BlockS * AddedRate(factor));
        }

        if (ExtraRate > 0)
        {
            _fall.StepForFall(step, BlockS * TestedFallShare * ExtraRate * seenPerOwn, -ConfirmingLogRatio, FallLogRatio);
        }

        // The noise is taken to be alike on all axes, so the noisiest axis has a veto.
        Vector3D fall = _fall.LogRatio;
        if (fall.X + fall.Y + fall.Z > FallLogRatio && Least(fall) > -VetoLogRatio)
        {
            ExtraRate = ExtraRate / FallFactor < _leastRate ? 0 : ExtraRate / FallFactor;
            _fall.Reset();
        }
    }

    public void Raise(double extraRate)
    {
        ExtraRate = Math.Max(ExtraRate, extraRate);
        Forget();
    }

    /// <summary>Call when the latest residuals have been explained in another way.</summary>
    public void Forget()
    {
        _fall.Reset();
        foreach ((_, _, _, NoiseTest test) in _rises)
        {
            test.Reset();
        }
    }

    private static double Least(Vector3D vector) => Math.Min(vector.X, Math.Min(vector.Y, vector.Z));

    private double Score(int index) => (2 * _rises[index].Test.LogRatio.SumOfMagnitudes) + _rises[index].PriorScore;

    private double AddedRate(double factor) =>
        Math.Clamp(_mostRate - ExtraRate, 0, (factor - 1) * Math.Max(_declaredRate + ExtraRate, _leastRate));
}
