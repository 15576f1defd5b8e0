namespace FlightGuidance.Reporting.Html.Thinning;

/// <summary>Evenly spaced items of a sequence of unknown length: the spacing doubles whenever there are too many.</summary>
internal sealed class EvenSample<T>(int capacity)
{
    private List<T> _items = [];
    private long _spacing = 1;
    private long _offered;

    public IReadOnlyList<T> Items => _items;

    /// <summary>Passes one item of the sequence. If this gives true, <see cref="Keep"/> it.</summary>
    public bool IsNextWanted() => _offered++ % _spacing == 0;

    public void Keep(T item)
    {
        _items.Add(item);
        if (_items.Count > capacity)
        {
            _items = [.. _items.Where((_, index) => index % 2 == 0)];
            _spacing *= 2;
        }
    }
}
