using System.Globalization;

namespace FlightGuidance.Simulation.Studies.Campaigns.Results;

/// <summary>
/// The runs whose number leaves the remainder <paramref name="Index"/> when divided by <paramref name="Count"/>.
/// </summary>
/// <remarks>
/// Dealing the runs out in turn, rather than in blocks, evens the load when their cost trends with their number.
/// </remarks>
internal readonly record struct Shard(int Index, int Count)
{
    public static Shard Whole => new(0, 1);

    /// <summary>Reads "I/N"; null unless 0 ≤ I &lt; N.</summary>
    public static Shard? Parse(string text) =>
        text.Split('/') is [var first, var second]
        && int.TryParse(first, NumberStyles.None, CultureInfo.InvariantCulture, out int index)
        && int.TryParse(second, NumberStyles.None, CultureInfo.InvariantCulture, out int count)
        && index < count
            ? new(index, count)
            : null;

    public bool Holds(int run) => run % Count == Index;

    /// <summary>How many of a campaign's runs are in this shard.</summary>
    public int SizeOf(int runs) => (runs / Count) + (Index < runs % Count ? 1 : 0);

    public IEnumerable<int> RunsOf(int runs)
    {
        (int index, int count) = this;
        return Enumerable.Range(0, SizeOf(runs)).Select(position => index + (position * count));
    }

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Index}/{Count}");
}
