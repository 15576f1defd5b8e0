using FlightGuidance.Reporting.Text;
using Microsoft.Win32.SafeHandles;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace FlightGuidance.Cli.Shell;

/// <summary>
/// Results go to the output, and everything else to the error stream. All text is shown as it is, never as markup or
/// control codes. A stream that is not styled gets no colour, no drawing characters and no wrapping.
/// </summary>
internal sealed class Terminal(TextWriter output, TextWriter error, bool styledOutput = false, bool styledError = false)
{
    private const string ColumnGap = "  ";

    private readonly IAnsiConsole? _styledOutput = styledOutput ? Styled(output) : null;
    private readonly IAnsiConsole? _styledError = styledError ? Styled(error) : null;

    public TextWriter Output => output;

    /// <summary>The input as bytes, for a command that speaks a protocol.</summary>
    public Func<Stream> OpenInputBytes { get; init; } = Console.OpenStandardInput;

    /// <summary>The output as bytes, for a command that speaks a protocol.</summary>
    public Func<Stream> OpenOutputBytes { get; init; } = OpenStandardOutput;

    public static Terminal ForProcess()
    {
        bool styled = string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
            && Environment.GetEnvironmentVariable("TERM") != "dumb";
        return new(Console.Out, Console.Error, styled && !Console.IsOutputRedirected, styled && !Console.IsErrorRedirected);
    }

    public void Line(string text = "") => output.WriteLine(Printable(text));

    /// <summary>A line that starts with PASS or FAIL. A pass that left something unchecked says so, and is not green.</summary>
    public void Verdict(bool passed, string text, bool isIncomplete = false)
    {
        (string label, Color colour) =
            !passed ? ("FAIL ", Color.Red) : isIncomplete ? ("PASS (incomplete) ", Color.Yellow) : ("PASS ", Color.Green);
        Labelled(output, _styledOutput, label, colour, text);
    }

    public void WarnIf(string? warning)
    {
        if (warning is not null)
        {
            Warning(warning);
        }
    }

    public void Note(string text) => error.WriteLine(Printable(text));

    public void Warning(string text)
    {
        if (_styledError is null)
        {
            Note($"warning: {text}");
        }
        else
        {
            // All of it goes through the console, which keeps it above a progress bar.
            _styledError.Write(new Text($"warning: {Printable(text)}\n", new Style(Color.Yellow)));
        }
    }

    public void Error(string text) => Labelled(error, _styledError, "error:", Color.Red, text);

    /// <summary>A table. A column in which every cell starts like a number is aligned to the right.</summary>
    public void Table(string[] headings, IEnumerable<string[]> rows)
    {
        string[][] cells = [.. rows.Prepend(headings).Select(row => Array.ConvertAll(row, Cell))];
        bool[] numeric = [.. Enumerable.Range(0, headings.Length).Select(new TextTable(headings, cells[1..]).IsNumeric)];
        if (_styledOutput is null)
        {
            PlainTable(cells, numeric);
            return;
        }

        Table table = new Table().RoundedBorder().BorderColor(Color.Grey);
        foreach ((int column, string heading) in cells[0].Index())
        {
            var text = new Text(heading, new Style(decoration: Decoration.Bold));
            table.AddColumn(new TableColumn(text) { Alignment = numeric[column] ? Justify.Right : Justify.Left });
        }

        foreach (string[] row in cells.Skip(1))
        {
            table.AddRow(row.Select(cell => new Text(cell)));
        }

        _styledOutput.Write(table);
    }

    /// <summary>Shows the tables that have rows, with blank lines between them.</summary>
    public void Tables(params TextTable[] tables)
    {
        foreach (TextTable table in tables.Where(table => table.Rows.Count > 0))
        {
            Line();
            Table(table.Headings, table.Rows);
        }

        Line();
    }

    /// <summary>
    /// Shows progress and the time left while <paramref name="work"/> reports, from any thread, the fraction done.
    /// </summary>
    public T WithProgress<T>(string activity, Func<Action<double>, T> work)
    {
        if (_styledError is null)
        {
            return work(new PlainProgress(error, Cell(activity), TimeProvider.System).Report);
        }

        var left = new TimeLeft(TimeProvider.System);
        var gate = new Lock();
        return _styledError.Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new TimeLeftColumn(left))
            .Start(context =>
            {
                ProgressTask task = context.AddTask(Markup.Escape(Cell(activity)), maxValue: 1);
                return work(fraction =>
                {
                    lock (gate)
                    {
                        left.Report(fraction);
                    }

                    // The bar keeps a sample of every change, so it is told only of those that it can show.
                    if (fraction >= task.Value + 0.001)
                    {
                        task.Value = fraction;
                    }
                });
            });
    }

    /// <summary>
    /// Console's stream swallows the error of a closed pipe, so a pipe is opened as a FileStream. A redirected file keeps
    /// Console's stream, because FileStream would not advance the offset that the file shares with the shell.
    /// </summary>
    private static Stream OpenStandardOutput()
    {
        if (!OperatingSystem.IsWindows())
        {
            FileStream pipe = new(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
            if (!pipe.CanSeek)
            {
                return pipe;
            }

            pipe.Dispose();
        }

        return Console.OpenStandardOutput();
    }

    private static IAnsiConsole Styled(TextWriter writer) => AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(writer) });

    private static void Labelled(TextWriter writer, IAnsiConsole? styled, string label, Color colour, string text)
    {
        if (styled is null)
        {
            writer.Write(label);
        }
        else
        {
            styled.Write(new Text(label, new Style(colour, decoration: Decoration.Bold)));
        }

        writer.WriteLine($" {Printable(text)}");
    }

    private static string Cell(string text) => Printable(text).Replace('\n', ' ');

    private static string Printable(string text) =>
        string.Concat(text.ReplaceLineEndings("\n").Select(each => char.IsControl(each) && each != '\n' ? '?' : each));

    private void PlainTable(string[][] cells, bool[] numeric)
    {
        int[] widths = [.. numeric.Select((_, column) => cells.Max(row => row[column].Length))];
        foreach (string[] row in cells)
        {
            IEnumerable<string> padded =
                row.Select((cell, column) => numeric[column] ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]));
            output.WriteLine(string.Join(ColumnGap, padded).TrimEnd());
        }
    }

    private sealed class TimeLeftColumn(TimeLeft left) : ProgressColumn
    {
        public override IRenderable Render(RenderOptions options, ProgressTask task, TimeSpan deltaTime) =>
            new Text(left.Estimate is { } estimate ? $"{estimate} left" : "");
    }
}
