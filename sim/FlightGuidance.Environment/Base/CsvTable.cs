using Microsoft.VisualBasic.FileIO;

namespace FlightGuidance.SpaceEnvironment.Base;

/// <summary>A table with a header, as a web service or a spreadsheet writes it: with commas, semicolons or tabs.</summary>
internal sealed class CsvTable
{
    /// <summary>A title, comments or Excel's <c>sep=;</c> may come before the header.</summary>
    private const int MostLinesBeforeHeader = 20;

    private readonly string _text;
    private readonly char _delimiter;
    private readonly int _headerLine;

    private CsvTable(string text, char delimiter, int headerLine, string[] columns) =>
        (_text, _delimiter, _headerLine, Columns) = (text, delimiter, headerLine, columns);

    /// <summary>The header's names, in upper case.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>Null unless one of the text's first lines is a header with this column, in any letter case.</summary>
    public static CsvTable? Find(string text, string column)
    {
        string[] lines = text.Split('\n', MostLinesBeforeHeader + 2);
        foreach ((int index, string line) in lines.Take(MostLinesBeforeHeader + 1).Index())
        {
            foreach (char delimiter in ",;\t")
            {
                string[] names = Array.ConvertAll(line.Split(delimiter), name => name.Trim().Trim('"').Trim().ToUpperInvariant());
                if (names.Length > 2 && names.Contains(column))
                {
                    return new(text, delimiter, index + 1, names);
                }
            }
        }

        return null;
    }

    /// <summary>Each row's cells and its line, counted from 1. Blank rows, comments and repeated headers are left out.</summary>
    /// <exception cref="FormatException">A row has an open quote, or more or fewer cells than the header.</exception>
    public IEnumerable<(string[] Cells, int Line)> Rows()
    {
        (string Text, int Number)[] lines = [.. _text.Split('\n')
            .Select((line, index) => (Text: line, Number: index + 1))
            .Skip(_headerLine)
            .Where(line => !string.IsNullOrWhiteSpace(line.Text) && !line.Text.StartsWith('#'))];
        using var parser = new TextFieldParser(new StringReader(string.Join('\n', lines.Select(line => line.Text))));
        parser.SetDelimiters(_delimiter.ToString());
        while (!parser.EndOfData)
        {
            int line = lines[parser.LineNumber - 1].Number;
            string[] cells = ReadCells(parser, line);
            if (cells.All(string.IsNullOrEmpty) || cells.SequenceEqual(Columns, StringComparer.OrdinalIgnoreCase))
            {
                continue;
            }

            // Spreadsheets add empty cells at the end of a row, or of the header.
            if (Columns.Skip(cells.Length).Concat(cells.Skip(Columns.Count)).Any(extra => extra.Length > 0))
            {
                throw new FormatException($"line {line}: the row has {cells.Length} cells, and the header has {Columns.Count}. "
                    + (cells.Length < Columns.Count ? "The file may be cut off." : $"A cell may hold a '{_delimiter}'."));
            }

            yield return (cells, line);
        }
    }

    private static string[] ReadCells(TextFieldParser parser, int line)
    {
        try
        {
            return parser.ReadFields() ?? [];
        }
        catch (MalformedLineException error)
        {
            throw new FormatException($"line {line}: a quote in this row is out of place, or is not closed.", error);
        }
    }
}
