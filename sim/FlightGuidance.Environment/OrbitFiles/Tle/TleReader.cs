using System.Globalization;
using System.Text.RegularExpressions;
using FlightGuidance.SpaceEnvironment.Base;
using FlightGuidance.SpaceEnvironment.OrbitFiles.Fields;
using FlightGuidance.SpaceEnvironment.OrbitFiles.Objects;
using FlightGuidance.SpaceEnvironment.Time;

namespace FlightGuidance.SpaceEnvironment.OrbitFiles.Tle;

/// <summary>Reads two-line element sets, each with or without a name line. Any other lines are passed over.</summary>
internal static partial class TleReader
{
    private const int LineLength = 69;

    public static bool Recognises(string text) => Lines(text).Any(line => line.Kind is not null);

    public static List<OrbitFileObject> Read(string text)
    {
        List<Entry> sets = [];
        Line[] lines = [.. Lines(text)];
        for (int index = 0; index < lines.Length; index++)
        {
            Line first = lines[index];
            if (first.Kind is null)
            {
                continue;
            }

            if (first.Kind != '1' || index + 1 == lines.Length || lines[index + 1].Kind != '2')
            {
                throw first.Error(first.Kind == '1'
                    ? "line 1 of a TLE has no line 2 after it. The file may be cut off."
                    : "line 2 of a TLE has no line 1 before it.");
            }

            string? name = index > 0 && lines[index - 1] is { Kind: null, Text: var title } ? title : null;
            name = name is ['0', ' ', ..] ? name[2..].Trim() : name;
            sets.Add(new(name, first, lines[++index]));
        }

        return [.. ObjectGrouping.Group(sets, joinsAnonymous: false, (entries, settings) =>
            new ElementSetOrbit(entries.ConvertAll(set => Elements(set.First, set.Second)), settings))];
    }

    // Web pages keep the columns with no-break spaces.
    private static IEnumerable<Line> Lines(string text) => text.Split('\n')
        .Select((line, index) => new Line(line.Replace('\u00A0', ' ').Trim().TrimStart('\uFEFF'), index + 1))
        .Where(line => line.Text is not ("" or ['#', ..]));

    private static ElementSet Elements(Line first, Line second)
    {
        Check(first);
        Check(second);
        if (CatalogueNumber(first) != CatalogueNumber(second))
        {
            throw second.Error($"the two lines are of different objects, {UserText.Quote(first.Columns(3, 7))} "
                + $"and {UserText.Quote(second.Columns(3, 7))}.");
        }

        if (first.Columns(63, 63) is not ("" or "0" or "2" or "3") and var type)
        {
            throw first.Error($"the ephemeris type in column 63 is {UserText.Quote(type)}{(type == "4" ? ", SGP4-XP" : "")}, "
                + "and only sets for SGP4 can be read.");
        }

        return new(
            first.Number,
            Epoch(first),
            (double)second.Decimal(53, 63, "mean motion"),
            (double)second.Digits(27, 33, "eccentricity") / 1e7,
            (double)second.Decimal(9, 16, "inclination"),
            (double)second.Decimal(18, 25, "right ascension of the node"),
            (double)second.Decimal(35, 42, "argument of perigee"),
            (double)second.Decimal(44, 51, "mean anomaly"),
            Drag(first))
        {
            SetNumber = int.TryParse(first.Columns(65, 68), CultureInfo.InvariantCulture, out int number) ? number : null,
        };
    }

    private static void Check(Line line)
    {
        // Test sets go on after a blank, with the times to propagate to.
        if (line.Text.Length < LineLength || (line.Text.Length > LineLength && !char.IsWhiteSpace(line.Text[LineLength])))
        {
            throw line.Error($"a line of a TLE has {LineLength} characters, and this has {line.Text.Length}. "
                + "It may be cut off, or its blanks may have changed in pasting.");
        }

        int sum = line.Text.Take(LineLength - 1).Sum(letter => char.IsAsciiDigit(letter) ? letter - '0' : letter == '-' ? 1 : 0);
        if (line.Text[LineLength - 1] - '0' != sum % 10)
        {
            throw line.Error($"the checksum is {UserText.Quote(line.Columns(LineLength, LineLength))}, "
                + $"but the line's digits give {sum % 10}. The line was changed or damaged.");
        }

        // The checksum is blind to a blank that has moved.
        int[] blanks = line.Kind == '1' ? [18, 33, 62] : [8, 17, 26, 34, 43, 52];
        if (Array.Find(blanks, column => line.Text[column - 1] != ' ') is > 0 and int filled)
        {
            throw line.Error($"column {filled} of a TLE's line is blank, and here it is not. The fields have moved.");
        }
    }

    private static Instant Epoch(Line line)
    {
        int year = ObjectIdentity.FullYear((int)line.Digits(19, 20, "year"));
        decimal day = line.Decimal(21, 32, "day of the year");

        // Sets from the turn of a year have day 0, or one day too many.
        return day is >= 0 and < 368
            ? Instant.FromUtc(new DateTime(year, 1, 1).AddTicks((long)Math.Round((day - 1) * TimeSpan.TicksPerDay)))
            : throw line.Error($"the day of the year is {UserText.Quote(line.Columns(21, 32))}.");
    }

    /// <summary>
    /// A sign, five digits after an unwritten decimal point, and a power of ten. An exponent of two digits pushes the rest one
    /// column to the left.
    /// </summary>
    private static double Drag(Line line)
    {
        Match match = DragTerm().Match(line.Text[52..61]);
        string Part(string name) => match.Groups[name].Value;
        return match.Success
            ? double.Parse(
                $"{Part("sign").Trim()}0.{Part("digits").Replace(' ', '0')}E{Part("power").Replace(' ', '0')}",
                CultureInfo.InvariantCulture)
            : throw line.Error($"the drag term in columns 54 to 61 is {UserText.Quote(line.Columns(53, 61))}, not like 12345-4.");
    }

    private static string CatalogueNumber(Line line) => ObjectIdentity.ToCatalogueNumber(line.Columns(3, 7).ToUpperInvariant());

    /// <summary>As an OMM spells it: 1998-067A for 98067A.</summary>
    private static string? Designator(Line line) =>
        line.Columns(10, 17) is { Length: > 2 } field && int.TryParse(field[..2], NumberStyles.None, null, out int year)
            ? $"{ObjectIdentity.FullYear(year)}-{field[2..]}"
            : null;

    [GeneratedRegex(
        "^( (?<sign>[ +-])(?<digits>[ 0-9]{5})(?<power>[ +0-][ 0-9])|(?<sign>[ -])(?<digits>[0-9]{5})(?<power>-[0-9]{2}))$")]
    private static partial Regex DragTerm();

    [GeneratedRegex(@"^[12]\s+[0-9A-Za-z]?[0-9]{1,4}([A-Za-z]?\s+\S+.*[0-9]\.[0-9]|[A-Z]?$)|^[12] [0-9A-Z][0-9]{4}[A-Z ]")]
    private static partial Regex ElementLine();

    private sealed record Entry(string? Name, Line First, Line Second) : IObjectEntry
    {
        int IObjectEntry.Line => First.Number;

        public ObjectIdentity Identity => ObjectIdentity.Of(Name, First.Columns(3, 7), Designator(First));

        public IEnumerable<string?> Labels => [Name, First.Columns(3, 7), First.Columns(10, 17), Designator(First)];
    }

    private readonly record struct Line(string Text, int Number)
    {
        /// <summary>'1' or '2' for a line of elements.</summary>
        public char? Kind { get; } = ElementLine().IsMatch(Text.AsSpan(0, Math.Min(Text.Length, LineLength))) ? Text[0] : null;

        /// <summary>Counted from 1, both included, as the format's descriptions do.</summary>
        public string Columns(int first, int last) => Text.PadRight(last)[(first - 1)..last].Trim();

        public decimal Decimal(int first, int last, string subject) =>
            Parse(first, last, subject, NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint);

        public decimal Digits(int first, int last, string subject) => Parse(first, last, subject, NumberStyles.None);

        public FormatException Error(string problem) => MessageField.ErrorAt(Number, problem);

        private decimal Parse(int first, int last, string subject, NumberStyles style) =>
            decimal.TryParse(Text[(first - 1)..last].TrimStart(), style, CultureInfo.InvariantCulture, out decimal value)
                ? value
                : throw Error(
                    $"the {subject} in columns {first} to {last} is {UserText.Quote(Columns(first, last))}, not a number.");
    }
}
