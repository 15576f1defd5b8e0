using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace FlightGuidance.SpaceEnvironment.Base;

/// <summary>Parses JSON with comments and trailing commas, and explains the usual slips of syntax.</summary>
internal sealed partial class SourceParser
{
    private static readonly JsonReaderOptions Options = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        MaxDepth = InputLimits.Nesting + 1,
    };

    private readonly byte[] _utf8;
    private readonly bool _isOverride;
    private int _line = 1;
    private int _bytesCounted;
    private string? _lastKey;

    private SourceParser(string text, bool isOverride)
    {
        _utf8 = Encoding.UTF8.GetBytes(text);
        _isOverride = isOverride;
    }

    /// <exception cref="BadInputException">The text is not JSON; the message starts with <paramref name="origin"/>.</exception>
    public static SourceValue Parse(string text, string origin, bool isOverride = false)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            throw new BadInputException($"{origin}: the file is empty. `fgsim init NAME` writes a scenario to start from.");
        }

        var parser = new SourceParser(text, isOverride);
        var reader = new Utf8JsonReader(parser._utf8, Options);
        try
        {
            reader.Read();
            SourceValue root = parser.ReadValue(ref reader, "", parser.LineOf(reader));

            // Throws if anything but comments follows.
            reader.Read();
            return root;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new BadInputException(parser.Explain(error, text, origin), error);
        }
    }

    [GeneratedRegex(@":\s*-?\d+(\.\d{3})*,\d", RegexOptions.NonBacktracking)]
    private static partial Regex DecimalComma();

    private SourceValue ReadValue(ref Utf8JsonReader reader, string name, int line)
    {
        JsonValueKind kind = reader.TokenType switch
        {
            JsonTokenType.StartObject => JsonValueKind.Object,
            JsonTokenType.StartArray => JsonValueKind.Array,
            JsonTokenType.String => JsonValueKind.String,
            JsonTokenType.Number => JsonValueKind.Number,
            JsonTokenType.True => JsonValueKind.True,
            JsonTokenType.False => JsonValueKind.False,
            _ => JsonValueKind.Null,
        };
        string text = kind == JsonValueKind.String ? reader.GetString()! : Encoding.UTF8.GetString(reader.ValueSpan);
        var value = new SourceValue(kind, text, _isOverride ? SourceValue.CommandLine : line) { Name = name };
        if (kind is not (JsonValueKind.Object or JsonValueKind.Array))
        {
            return value;
        }

        if (reader.CurrentDepth >= InputLimits.Nesting)
        {
            throw new InvalidOperationException($"The nesting is deeper than the limit of {InputLimits.Nesting} levels.");
        }

        while (reader.Read() && reader.TokenType is not (JsonTokenType.EndObject or JsonTokenType.EndArray))
        {
            int childLine = LineOf(reader);
            string key = "";
            if (kind == JsonValueKind.Object)
            {
                _lastKey = key = reader.GetString()!;
                reader.Read();
            }

            value.Children.Add(ReadValue(ref reader, key, childLine));
        }

        return value;
    }

    private int LineOf(in Utf8JsonReader reader)
    {
        _line += _utf8.AsSpan(_bytesCounted, (int)reader.TokenStartIndex - _bytesCounted).Count((byte)'\n');
        _bytesCounted = (int)reader.TokenStartIndex;
        return _line;
    }

    private string Explain(Exception error, string text, string origin)
    {
        string[] lines = text.Split('\n');
        int line = Math.Min(error is JsonException { LineNumber: { } index } ? (int)index + 1 : _line, lines.Length);
        byte[] lineBytes = Encoding.UTF8.GetBytes(lines[line - 1]);
        int column = (int)Math.Min((error as JsonException)?.BytePositionInLine ?? 0, lineBytes.Length);
        string before = Encoding.UTF8.GetString(lineBytes.AsSpan(0, column));
        string after = Encoding.UTF8.GetString(lineBytes.AsSpan(column));

        string cause = after switch
        {
            _ when error is not JsonException => error.Message,
            [>= '0' and <= '9', ..] when before.EndsWith(',') && DecimalComma().IsMatch(before + after[0]) =>
                "This looks like a decimal comma or a thousands separator. Write numbers as 1300.5, with a point.",
            ['\'' or '\u2018' or '\u2019' or '\u201C' or '\u201D' or '\u201E', ..] => "Text needs straight double quotes.",
            ['N', 'a', 'N', ..] or ['I', 'n', 'f', ..] => "A number must be finite.",
            [> '\x7F' and var letter, ..] => $"The character U+{(int)letter:X4} is not JSON. Type it again as plain ASCII.",
            _ when _bytesCounted > 0 && string.IsNullOrWhiteSpace(after) && lines.Skip(line).All(string.IsNullOrWhiteSpace) =>
                "The text ends too soon: a closing bracket or quote is missing.",
            ['"', ..] when _lastKey is not null => "A comma, a colon or a closing quote is missing before this.",
            _ => WithoutPosition(error.Message),
        };
        string place = _isOverride ? origin : $"{origin}: line {line}";
        string key = _lastKey is null ? "" : $" after the key {UserText.Quote(_lastKey)}";
        string excerpt = before[Math.Max(0, before.Length - 30)..] + after;
        return $"{place}: not valid JSON{key}. {cause} Near: {UserText.Printable(excerpt.Trim())}";
    }

    /// <summary>The framework counts lines from 0, which would contradict ours; it can also quote the rest of the file.</summary>
    private static string WithoutPosition(string message)
    {
        const string Literal = "is an invalid JSON literal";
        return message.Contains(Literal, StringComparison.Ordinal)
            ? "Text needs double quotes."
            : string.Concat(message.Split(" LineNumber:")[0].Where(letter => !char.IsControl(letter)));
    }
}
