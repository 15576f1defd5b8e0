using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace FlightGuidance.SpaceEnvironment.Base;

/// <summary>The one place where a user's file becomes text, and where their text is quoted in a message.</summary>
internal static class UserText
{
    public const string DecimalCommaHint = "If that is a decimal comma, write a point instead.";

    private const int LongestQuote = 60;
    private const int FallbackCodePage = 1252;

    /// <summary>The text with LF line ends, and whether its code page is a guess. A pipe is read only up to the limit.</summary>
    public static (string Text, bool IsGuessed) ReadFile(string path, int limitBytes)
    {
        try
        {
            if (Directory.Exists(path))
            {
                throw new BadInputException($"{path}: this is a folder, and a file is needed.");
            }

            using FileStream stream = File.OpenRead(path);
            using var content = new MemoryStream();
            byte[] buffer = new byte[1 << 16];
            for (int count; (count = stream.Read(buffer)) > 0;)
            {
                content.Write(buffer, 0, count);
                if (content.Length > limitBytes)
                {
                    throw new BadInputException($"{path}: the file is larger than the size limit of {limitBytes >> 20} MiB.");
                }
            }

            byte[] bytes = content.ToArray();
            return BinaryFormat(bytes) is { } format
                ? throw new BadInputException($"{path}: this is {format}, and plain text in UTF-8, UTF-16 or ASCII is needed.")
                : Decode(bytes);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new BadInputException($"{path}: there is no such file.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"{path}: the file cannot be read. {error.Message}", error);
        }
    }

    /// <summary>The name of a format that is not text, by the bytes that open it.</summary>
    private static string? BinaryFormat(byte[] bytes) => Encoding.Latin1.GetString([.. bytes.Take(8)]) switch
    {
        ['\x1F', '\x8B', ..] => "a gzip archive",
        ['\x1F', '\x9D', ..] => "an archive of Unix compress (.Z)",
        ['P', 'K', '\x03', '\x04', ..] => "a zip archive or an Office document",
        ['B', 'Z', 'h', _, '1', 'A', 'Y', ..] => "a bzip2 archive",
        ['\xFD', '7', 'z', 'X', 'Z', ..] => "an xz archive",
        ['7', 'z', '\xBC', '\xAF', ..] => "a 7z archive",
        ['(', '\xB5', '/', '\xFD', ..] => "a Zstandard archive",
        ['%', 'P', 'D', 'F', ..] => "a PDF document",
        ['{', '\\', 'r', 't', 'f', ..] => "an RTF document",
        ['D', 'A', 'F', '/', ..] or "NAIF/DAF" => "a binary SPICE kernel (SPK)",
        ['\xC3', '\xC3', '\xE2', '\xC4', '\xE2', ..] => "text in EBCDIC",
        ['+', '/', 'v', '8' or '9' or '+' or '/', ..] => "text in UTF-7",
        _ => null,
    };

    /// <summary>
    /// By the byte-order mark if there is one; else UTF-16 if the zero bytes say so, UTF-8 if valid, or Windows-1252.
    /// </summary>
    private static (string Text, bool IsGuessed) Decode(byte[] bytes)
    {
        Encoding encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [_, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [_, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, _, ..] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(FallbackCodePage)!,
        };

        // Old editors end a file with Ctrl-Z, and some tools pad it with zeros.
        string text = encoding.GetString(bytes).TrimStart('\uFEFF').TrimEnd('\x1A', '\0');
        return (text.Replace("\r\n", "\n").Replace('\r', '\n'), encoding.CodePage == FallbackCodePage);
    }

    /// <summary>In quotes, on one line, and short.</summary>
    public static string Quote(string text) => $"\"{Printable(text)}\"";

    public static string Printable(string text) => text.Length > LongestQuote
        ? Printable(text[..LongestQuote]) + "..."
        : string.Concat(text.Select(letter => char.IsControl(letter) ? '?' : letter));

    public static string Number(double value) => value.ToString("G10", CultureInfo.InvariantCulture);

    /// <summary>A sentence that offers the nearest of some names, if any is near, and one that lists them.</summary>
    public static string SuggestAlternatives(string given, IReadOnlyCollection<string> names)
    {
        const int MostListed = 24;
        string list = string.Join(", ", names.Take(MostListed).Select(Printable)) + (names.Count > MostListed ? ", ..." : "");
        return (NearestName(given, names) is { } nearest ? $"Did you mean {Quote(nearest)}? " : "") + $"Allowed: {list}.";
    }

    public static string? NearestName(string given, IEnumerable<string> names)
    {
        string typed = Printable(given).ToUpperInvariant();
        return names
            .Select(name => (Name: name, Upper: Printable(name).ToUpperInvariant()))
            .Select(name => (name.Name, name.Upper, Distance: Fastenshtein.Levenshtein.Distance(typed, name.Upper)))
            .Where(name => 2 * name.Distance <= Math.Max(typed.Length, name.Upper.Length)
                || typed.Order().SequenceEqual(name.Upper.Order())
                || (typed.Length > 2 && name.Upper.Contains(typed, StringComparison.Ordinal)))
            .OrderBy(name => name.Distance)
            .Select(name => name.Name)
            .FirstOrDefault();
    }
}
