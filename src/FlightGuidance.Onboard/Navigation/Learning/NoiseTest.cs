using System.Runtime.Intrinsics;

namespace FlightGuidance.Onboard.Navigation;

/// <summary>
/// A sequential likelihood-ratio test, on each axis, of the hypothesis that one process noise differs from the filter's by Δq.
/// Under that hypothesis the filter has an extra error δ, driven by Δq alone. A small Kalman filter of δ on the innovations gives
/// the exact likelihood. The algebra also holds for a negative Δq, with a negative "covariance".
/// </summary>
/// <param name="state">The one of <see cref="AxisErrors"/> that the noise drives.</param>
internal sealed class NoiseTest(int state)
{
    // The test for less noise takes three quarters of it away, so no innovation can have less than this share of its variance.
    private const double LeastVarianceRatio = 0.25;

    private readonly AxisErrors[] _covariance = new AxisErrors[AxisErrors.Size];
    private AxisErrors _mean;
    private Vector256<double> _logRatio;
    private Vector256<double> _blocks;

    /// <summary>The log of the likelihood of the hypothesis over that of the filter's own noise, on each axis.</summary>
    public Vector3D LogRatio => AsVector(_logRatio);

    /// <summary>The time since the evidence began to build up, on the axis where it began first.</summary>
    public int AgeS => NavigationTuning.BlockS * (int)Math.Max(_blocks[0], Math.Max(_blocks[1], _blocks[2]));

    /// <summary>The filter's error if the hypothesis is true.</summary>
    public StateError Error => new(
        AsVector(_mean[AxisErrors.Position]),
        AsVector(_mean[AxisErrors.Velocity]),
        AsVector(_mean[AxisErrors.Acceleration]),
        AsVector(_mean[AxisErrors.Bias]),
        default);

    /// <summary>The standard deviations of <see cref="Error"/>, for a positive Δq.</summary>
    public StateError Sigmas => new(
        SigmasOf(AxisErrors.Position), SigmasOf(AxisErrors.Velocity), SigmasOf(AxisErrors.Acceleration),
        SigmasOf(AxisErrors.Bias), default);

    public void Reset()
    {
        KeepAxes(default);
        _logRatio = default;
    }

    /// <summary>
    /// Page's test for a rise at an unknown time: an axis starts again whenever its evidence is against the rise.
    /// </summary>
    public void StepForRise(in ErrorStep step, double addedVariance)
    {
        Step(step, addedVariance);
        Vector256<double> isInFavour = Vector256.GreaterThanOrEqual(_logRatio, Vector256<double>.Zero);
        KeepAxes(isInFavour);
        _logRatio &= isInFavour;
    }

    /// <summary>Wald's test for a fall. The evidence is remembered only within bounds, so that a later change can show.</summary>
    public void StepForFall(in ErrorStep step, double removedVariance, double leastLogRatio, double mostLogRatio)
    {
        KeepAxes(Step(step, -removedVariance));

        // A negative covariance diverges if the modelled response to the noise is anywhere too strong. The model is poorest at
        // long lags, where the orbit couples the axes, so those are faded out.
        Scale(Vector256<double>.One - (LearningTuning.FadeShareOfGain * step.RemovedShare));
        _logRatio = Vector256.MinNative(
            Vector256.MaxNative(_logRatio, Vector256.Create(leastLogRatio)), Vector256.Create(mostLogRatio));
    }

    private static Vector3D AsVector(Vector256<double> lanes) => new(lanes[0], lanes[1], lanes[2]);

    private Vector3D SigmasOf(int index) => AsVector(Vector256.Sqrt(Vector256.Abs(_covariance[index][index])));

    // Returns the axes on which the predicted variance is still positive.
    private Vector256<double> Step(in ErrorStep step, double addedVariance)
    {
        Span<AxisErrors> covariance = _covariance;
        covariance[state][state] += Vector256.Create(addedVariance);
        AxisErrors cross = default;
        for (int row = 0; row < AxisErrors.Size; row++)
        {
            cross[row] = covariance[row].Dot(step.Jacobian);
        }

        // With r = 1 + w H P Hᵀ, the log of the ratio gains (w y² − w ν² / r − ln r) / 2, for the residual y and ν = y − H δ.
        Vector256<double> predictedRatio = Vector256<double>.One + (step.WeightPerM2 * cross.Dot(step.Jacobian));
        Vector256<double> ratio = Vector256.MaxNative(predictedRatio, Vector256.Create(LeastVarianceRatio));
        Vector256<double> surpriseM = step.ResidualM - step.Jacobian.Dot(_mean);
        Vector256<double> weightPerM2 = step.WeightPerM2 / ratio;
        _logRatio += 0.5 * ((step.WeightPerM2 * step.ResidualM * step.ResidualM) - (weightPerM2 * surpriseM * surpriseM)
            - Vector256.Create(Elementary.Log(ratio[0]), Elementary.Log(ratio[1]), Elementary.Log(ratio[2]), 0));
        _blocks += Vector256<double>.One;
        for (int row = 0; row < AxisErrors.Size; row++)
        {
            Vector256<double> gain = cross[row] * weightPerM2;
            _mean[row] += gain * surpriseM;
            for (int column = 0; column < AxisErrors.Size; column++)
            {
                covariance[row][column] -= gain * cross[column];
            }
        }

        _mean = step.Advance(_mean);
        AdvanceCovariance(step);
        return Vector256.GreaterThan(predictedRatio, Vector256<double>.Zero);
    }

    // M P Mᵀ, as M applied to each row, and then to each column of the result.
    private void AdvanceCovariance(in ErrorStep step)
    {
        Span<AxisErrors> covariance = _covariance;
        Span<AxisErrors> transposed = stackalloc AxisErrors[AxisErrors.Size];
        for (int row = 0; row < AxisErrors.Size; row++)
        {
            AxisErrors advanced = step.Advance(covariance[row]);
            for (int column = 0; column < AxisErrors.Size; column++)
            {
                transposed[column][row] = advanced[column];
            }
        }

        for (int row = 0; row < AxisErrors.Size; row++)
        {
            covariance[row] = step.Advance(transposed[row]);
        }
    }

    private void Scale(Vector256<double> factor)
    {
        for (int row = 0; row < AxisErrors.Size; row++)
        {
            _mean[row] *= factor;
            for (int column = 0; column < AxisErrors.Size; column++)
            {
                _covariance[row][column] *= factor * factor;
            }
        }
    }

    private void KeepAxes(Vector256<double> mask)
    {
        _blocks &= mask;
        for (int row = 0; row < AxisErrors.Size; row++)
        {
            _mean[row] &= mask;
            for (int column = 0; column < AxisErrors.Size; column++)
            {
                _covariance[row][column] &= mask;
            }
        }
    }
}
