using System.Collections.Immutable;
using MathNet.Numerics.Statistics;

namespace FlightGuidance.Simulation.Studies.Campaigns.Results;

/// <summary>What one dispersion does to one figure.</summary>
/// <param name="Name">The dispersion's column in runs.csv.</param>
/// <param name="VarianceShare">The share of the figure's variance that the dispersion explains by itself.</param>
/// <param name="Significant">False if chance could well give as much.</param>
/// <param name="RankCorrelation">Spearman's, which gives the direction; null for a draw that is not a number.</param>
internal sealed record Driver(string Name, double VarianceShare, bool Significant, double? RankCorrelation);

/// <summary>Ranks a campaign's dispersions by how much each drives each figure.</summary>
internal sealed class DriverRanking(ImmutableArray<string> variedColumns)
{
    // Runs are independent, so the first are as good a sample as any, and memory stays bounded.
    public const int MostRuns = 3000;

    private readonly List<RunRow> _rows = [];

    public void Add(RunRow row)
    {
        if (_rows.Count < MostRuns)
        {
            _rows.Add(row);
        }
    }

    /// <summary>The greatest share first; empty if the runs are too few, or nothing varies.</summary>
    public ImmutableArray<Driver> Of(Metric metric)
    {
        RunRow[] rows = [.. _rows.Where(row => metric.Of(row) is not null)];
        double[] figures = [.. rows.Select(row => metric.Of(row)!.Value)];
        return
        [
            .. from column in variedColumns.Index()
               let drawn = rows.Select(row => row.Varied[column.Index]).ToArray()
               let share = VarianceShare.Of(drawn.Zip(figures))
               where share is not null
               orderby share.Value.Share descending
               select new Driver(column.Item, share.Value.Share, share.Value.IsSignificant, RankCorrelation(drawn, figures)),
        ];
    }

    private static double? RankCorrelation(VariedValue[] drawn, double[] figures) => drawn.All(value => value.Number is not null)
        ? Correlation.Spearman(drawn.Select(value => value.Number!.Value), figures)
        : null;
}
