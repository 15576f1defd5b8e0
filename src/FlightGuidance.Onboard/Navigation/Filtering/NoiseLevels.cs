namespace FlightGuidance.Onboard.Navigation;

/// <summary>The sizes of one satellite's random errors that the filter works with at present, on each axis.</summary>
/// <param name="WhiteM2">The variance of the sensor's white noise.</param>
/// <param name="BiasM2">The steady variance σ² of the sensor's correlated error, a first-order Gauss-Markov process.</param>
/// <param name="BiasRateM2ps">The variance q = 2σ² / τ that the correlated error gains in a second.</param>
/// <param name="ForceRateM2ps5">The variance that the unmodelled acceleration gains in a second.</param>
internal readonly record struct NoiseLevels(double WhiteM2, double BiasM2, double BiasRateM2ps, double ForceRateM2ps5)
{
    /// <summary>The share of the correlated error that is left after a second: σ² = decay² σ² + q, to first order.</summary>
    public double BiasDecay => BiasM2 > 0 ? BiasM2 / (BiasM2 + (BiasRateM2ps / 2)) : NoBiasDecay;

    // With no correlated error, what a correction has left in the bias state fades with the usual correlation time.
    private static double NoBiasDecay => 1 - (1 / NavigationTuning.CorrelationTimeS);
}
