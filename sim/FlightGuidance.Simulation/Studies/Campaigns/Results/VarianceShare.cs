using MathNet.Numerics.Distributions;

namespace FlightGuidance.Simulation.Studies.Campaigns.Results;

/// <summary>How much of a figure's variance over the runs one dispersion explains by itself.</summary>
/// <param name="Share">From 0 to 1.</param>
/// <param name="IsSignificant">False if chance would give as much more than once in a hundred campaigns.</param>
internal readonly record struct VarianceShare(double Share, bool IsSignificant)
{
    public const int LeastRuns = 12;

    private const int MostGroups = 12;
    private const double Confidence = 0.99;

    /// <summary>
    /// A one-way analysis of variance over runs grouped by what they drew, so that an effect need not be monotonic, as that
    /// of a phase is not. The share is Kelley's epsilon squared, which discounts what the grouping explains by chance.
    /// </summary>
    /// <returns>Null if the runs are too few, or the draw or the figure does not vary.</returns>
    public static VarianceShare? Of(IEnumerable<(VariedValue Drawn, double Figure)> samples)
    {
        (VariedValue Drawn, double Figure)[] runs = [.. samples.Where(run => run.Drawn != default)];
        if (runs.Length < LeastRuns)
        {
            return null;
        }

        int most = Math.Min(MostGroups, (int)Math.Sqrt(runs.Length));
        double[][] groups = runs[0].Drawn.Text is not null || runs.DistinctBy(run => run.Drawn).Count() <= most
            ? [.. runs.GroupBy(run => run.Drawn, run => run.Figure).Select(group => group.ToArray())]
            : [.. runs.OrderBy(run => run.Drawn.Number).Select(run => run.Figure).Chunk((runs.Length + most - 1) / most)];
        (int between, int within) = (groups.Length - 1, runs.Length - groups.Length);
        if (between == 0 || within == 0 || runs.All(run => run.Figure == runs[0].Figure))
        {
            return null;
        }

        double total = SumOfSquares([.. runs.Select(run => run.Figure)]);
        double residual = groups.Sum(SumOfSquares);
        double ratio = Math.Max(0, total - residual) / between / (residual / within);
        return new(
            Math.Max(0, 1 - (residual / within / (total / (runs.Length - 1)))),
            double.IsInfinity(ratio) || FisherSnedecor.CDF(between, within, ratio) > Confidence);
    }

    private static double SumOfSquares(double[] values)
    {
        double mean = values.Average();
        return values.Sum(value => (value - mean) * (value - mean));
    }
}
