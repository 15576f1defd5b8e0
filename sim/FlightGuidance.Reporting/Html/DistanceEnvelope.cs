using FlightGuidance.Reporting.Html.Figures;
using FlightGuidance.Simulation.Studies.Campaigns.Results;

namespace FlightGuidance.Reporting.Html;

/// <summary>The range, over all runs, of the closest pair's distance against time.</summary>
internal sealed class DistanceEnvelope
{
    /// <summary>The envelope for each length of interval. Those lengths are powers of two, so there are only a few.</summary>
    private readonly Dictionary<double, (List<float?> LeastM, List<float?> GreatestM)> _byStepS = [];

    public double StepS => _byStepS.Keys.DefaultIfEmpty(1).Max();

    public double EndS => _byStepS.Select(each => each.Key * each.Value.LeastM.Count).DefaultIfEmpty().Max();

    public void Add(DistanceProfile profile)
    {
        _byStepS.TryAdd(profile.StepS, ([], []));
        (List<float?> leastM, List<float?> greatestM) = _byStepS[profile.StepS];
        foreach ((int interval, float? distanceM) in profile.LeastM.Index())
        {
            if (interval == leastM.Count)
            {
                leastM.Add(null);
                greatestM.Add(null);
            }

            leastM[interval] = leastM[interval] is null || distanceM < leastM[interval] ? distanceM : leastM[interval];
            greatestM[interval] =
                greatestM[interval] is null || distanceM > greatestM[interval] ? distanceM : greatestM[interval];
        }
    }

    /// <param name="sample">The runs of which the median is taken.</param>
    /// <param name="keepOutM">The limit to mark.</param>
    public Figure[] Figures(IEnumerable<DistanceProfile> sample, double keepOutM)
    {
        Line[] lines =
        [
            Combined("worst run", LineStyle.Solid, _byStepS.Select(each => Profile(each.Key, each.Value.LeastM)), all => all[0]),
            Combined(
                "best run", LineStyle.Band, _byStepS.Select(each => Profile(each.Key, each.Value.GreatestM)), all => all[^1]),
            Combined("median", LineStyle.Planned, sample, all => (all[all.Length / 2] + all[(all.Length - 1) / 2]) / 2),
        ];
        var figure = new LineFigure("The closest pair", "Distance (m)", lines)
        {
            Limits = [new(keepOutM, "keep-out")],
            HasLegend = true,
        };
        return figure.ShowsAnything() ? [figure] : [];

        static DistanceProfile Profile(double stepS, List<float?> distancesM) => new(stepS, [.. distancesM]);
    }

    private Line Combined(string name, LineStyle style, IEnumerable<DistanceProfile> profiles, Func<float[], float> ofSorted)
    {
        double stepS = StepS;
        IGrouping<int, float>[] intervals =
        [
            .. profiles.SelectMany(profile => profile.Over(stepS).Index()).Where(each => each.Item is not null)
                .GroupBy(each => each.Index, each => each.Item!.Value).OrderBy(interval => interval.Key),
        ];
        return new(
            name,
            [],
            style,
            [.. intervals.Select(interval => (interval.Key + 0.5) * stepS)],
            [.. intervals.Select(interval => ofSorted([.. interval.Order()]))]);
    }
}
