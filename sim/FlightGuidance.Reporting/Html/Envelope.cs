using FlightGuidance.Reporting.Html.Figures;
using FlightGuidance.Reporting.Html.Thinning;
using FlightGuidance.Reporting.Text;
using FlightGuidance.Simulation.Studies.Campaigns.Results;

namespace FlightGuidance.Reporting.Html;

/// <summary>A run's worst value of some quantity in each interval of <paramref name="StepS"/>; null where it has none.</summary>
internal sealed record Profile(double StepS, float?[] ValuesM);

/// <summary>An interval of time, with the worst, the median and the best of the runs' values in it.</summary>
internal sealed record EnvelopeInterval(double FromS, double ToS, float WorstM, float? MedianM, float BestM);

/// <summary>The range of one quantity against time, over all the runs of a campaign.</summary>
/// <param name="name">Its name in envelopes.csv.</param>
/// <param name="title">Its name in the report.</param>
/// <param name="lowIsWorse">True for a distance, and false for an error.</param>
/// <param name="profileOf">Takes it from a run.</param>
internal sealed class Envelope(string name, string title, bool lowIsWorse, Func<RunRow, Profile?> profileOf)
{
    private const int MostRunsInMedian = 3000;

    // The lengths of the runs' intervals are powers of two, so there are only a few, and they nest.
    private readonly Dictionary<double, (List<float?> LeastM, List<float?> GreatestM)> _byStepS = [];
    private readonly EvenSample<Profile> _sample = new(MostRunsInMedian);

    public string Name => name;

    public double StepS => _byStepS.Keys.DefaultIfEmpty(1).Max();

    public double EndS => _byStepS.Select(each => each.Key * each.Value.LeastM.Count).DefaultIfEmpty().Max();

    /// <summary>An empty envelope of each quantity, the distance first.</summary>
    public static Envelope[] OfEachQuantity() =>
    [
        new("distanceM", "The closest pair", true, row => row.Profile is { } each ? new(each.StepS, each.LeastM) : null),
        new("trackingErrorM", "Distance from the slot, or from a manoeuvre's first plan", false, row => Of(row.TrackingProfile)),
        new("navigationErrorM", "Navigation error", false, row => Of(row.NavigationProfile)),
    ];

    public void Add(RunRow row)
    {
        if (profileOf(row) is not { } profile)
        {
            return;
        }

        if (_sample.IsNextWanted())
        {
            _sample.Keep(profile);
        }

        _byStepS.TryAdd(profile.StepS, ([], []));
        (List<float?> leastM, List<float?> greatestM) = _byStepS[profile.StepS];
        foreach ((int interval, float? valueM) in profile.ValuesM.Index())
        {
            if (interval == leastM.Count)
            {
                leastM.Add(null);
                greatestM.Add(null);
            }

            leastM[interval] = leastM[interval] is null || valueM < leastM[interval] ? valueM : leastM[interval];
            greatestM[interval] = greatestM[interval] is null || valueM > greatestM[interval] ? valueM : greatestM[interval];
        }
    }

    /// <summary>The intervals in which some run has a value, in time order.</summary>
    public EnvelopeInterval[] Intervals()
    {
        double stepS = StepS;
        ILookup<int, float> least = ByInterval(_byStepS.Select(each => new Profile(each.Key, [.. each.Value.LeastM])));
        ILookup<int, float> greatest = ByInterval(_byStepS.Select(each => new Profile(each.Key, [.. each.Value.GreatestM])));
        ILookup<int, float> sampled = ByInterval(_sample.Items);
        return
        [
            .. from index in least.Select(interval => interval.Key).Order()
               let lowM = least[index].Min()
               let highM = greatest[index].Max()
               select new EnvelopeInterval(
                   index * stepS, (index + 1) * stepS, lowIsWorse
                       ? lowM : highM, Median(sampled[index]), lowIsWorse ? highM
                       : lowM),
        ];

        ILookup<int, float> ByInterval(IEnumerable<Profile> profiles) => profiles
            .SelectMany(profile => profile.ValuesM.Chunk((int)(stepS / profile.StepS))
                .Select(values => lowIsWorse ? values.Min() : values.Max()).Index())
            .Where(each => each.Item is not null)
            .ToLookup(each => each.Index, each => each.Item!.Value);
    }

    public LineFigure Figure(double keepOutM)
    {
        EnvelopeInterval[] intervals = Intervals();
        ShownUnit unit =
            lowIsWorse ? new(1, "m") : ShownUnit.OfError(intervals.Select(each => each.WorstM).DefaultIfEmpty().Max());
        Line[] lines =
        [
            LineOf("worst run", LineStyle.Solid, each => each.WorstM),
            LineOf("best run", LineStyle.Band, each => each.BestM),
            LineOf("median", LineStyle.Planned, each => each.MedianM),
        ];
        return new(title, $"{(lowIsWorse ? "Distance" : "Error")} ({unit.Name})", lines)
        {
            Limits = lowIsWorse ? [new(keepOutM, "keep-out")] : [],
            HasLegend = true,
        };

        Line LineOf(string label, LineStyle style, Func<EnvelopeInterval, float?> valueM) => new(
            label,
            [],
            style,
            [.. intervals.Select(each => (each.FromS + each.ToS) / 2)],
            [.. intervals.Select(each => (float)(unit.Factor * valueM(each) ?? double.NaN))]);
    }

    private static Profile? Of(ErrorProfile? errors) => errors is null ? null : new(errors.StepS, errors.GreatestM);

    private static float? Median(IEnumerable<float> values) => values.Order().ToArray() is [_, ..] sorted
        ? (sorted[sorted.Length / 2] + sorted[(sorted.Length - 1) / 2]) / 2
        : null;
}
