using MathNet.Numerics.Distributions;

namespace FlightGuidance.Simulation.Studies.Campaigns.Results;

/// <summary>
/// Clopper and Pearson's exact bounds on the chance p of success, from f failures in n independent runs. Each is one-sided: the
/// lower bound is the p at which f or fewer failures have the probability 1 − confidence.
/// </summary>
internal static class ClopperPearson
{
    /// <summary>The quantile 1 − confidence of Beta(n − f, f + 1).</summary>
    public static double LowerBound(long failures, long runs, double confidence) =>
        failures == runs ? 0 : Beta.InvCDF(runs - failures, failures + 1, 1 - confidence);

    /// <summary>The quantile confidence of Beta(n − f + 1, f).</summary>
    public static double UpperBound(long failures, long runs, double confidence) =>
        failures == 0 ? 1 : Beta.InvCDF(runs - failures + 1, failures, confidence);

    /// <summary>The least number of runs in which so many failures still give a lower bound of the probability.</summary>
    public static long RunsNeeded(long failures, double probability, double confidence)
    {
        bool IsEnough(long runs) => Beta.CDF(runs - failures, failures + 1, probability) <= 1 - confidence;

        (long tooFew, long enough) = (failures, failures + 1);
        while (!IsEnough(enough))
        {
            (tooFew, enough) = (enough, 2 * enough);
        }

        while (enough - tooFew > 1)
        {
            long middle = (tooFew + enough) / 2;
            (tooFew, enough) = IsEnough(middle) ? (tooFew, middle) : (middle, enough);
        }

        return enough;
    }
}
