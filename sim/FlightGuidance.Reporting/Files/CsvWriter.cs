using System.Buffers;
using System.Globalization;

namespace FlightGuidance.Reporting.Files;

/// <summary>
/// Writes RFC 4180 rows in which numbers read back exactly and text stays text in a spreadsheet. Allocates nothing per row.
/// </summary>
internal sealed class CsvWriter : IDisposable
{
    private const int LongestNumber = 32;

    private static readonly SearchValues<char> NeedsQuotes = SearchValues.Create(",;\"\t\r\n");

    // The apostrophe is marked as well, so that dropping one leading apostrophe always gives the text back.
    private static readonly SearchValues<char> StartsFormula = SearchValues.Create("=+-@'");

    private readonly TextWriter _writer;
    private bool _rowStarted;

    /// <summary>Takes over the writer, and writes the heading row.</summary>
    public CsvWriter(TextWriter writer, params IEnumerable<string> columns)
    {
        _writer = writer;
        foreach (string column in columns)
        {
            Text(column);
        }

        EndRow();
    }

    public CsvWriter Text(string? text)
    {
        StartField();
        text ??= "";
        bool quoted = text.AsSpan().ContainsAny(NeedsQuotes) || text.AsSpan().Trim().Length != text.Length;
        bool formula = text.AsSpan().TrimStart() is [char first, ..] && StartsFormula.Contains(first);
        _writer.Write(quoted ? "\"" : "");
        _writer.Write(formula ? "'" : "");
        _writer.Write(text.Replace("\"", "\"\"", StringComparison.Ordinal));
        _writer.Write(quoted ? "\"" : "");
        return this;
    }

    /// <summary>The shortest text that reads back as the same number. Null, NaN and infinity leave the field empty.</summary>
    public CsvWriter Number(double? value) =>
        value is { } number && double.IsFinite(number) ? Formatted(number == 0 ? 0 : number) : Text(null);

    /// <summary>The same for a figure that is known to only seven digits.</summary>
    public CsvWriter ShortNumber(float? value) =>
        value is { } number && float.IsFinite(number) ? Formatted(number == 0 ? 0 : number) : Text(null);

    public CsvWriter Integer(long value) => Formatted(value);

    public void EndRow()
    {
        _writer.Write('\n');
        _rowStarted = false;
    }

    public void Dispose() => _writer.Dispose();

    private CsvWriter Formatted<T>(T value)
        where T : ISpanFormattable
    {
        StartField();
        Span<char> text = stackalloc char[LongestNumber];
        value.TryFormat(text, out int length, default, CultureInfo.InvariantCulture);
        _writer.Write(text[..length]);
        return this;
    }

    private void StartField()
    {
        if (_rowStarted)
        {
            _writer.Write(',');
        }

        _rowStarted = true;
    }
}
