using System.Globalization;
using System.IO.Compression;
using System.Net;
using System.Text.Json;
using System.Text.Json.Serialization;
using FlightGuidance.Reporting.Files;
using FlightGuidance.Reporting.Html.Figures;
using FlightGuidance.Reporting.Text;

namespace FlightGuidance.Reporting.Html;

/// <summary>
/// Writes a page as one HTML file that needs nothing else. The verdict, figures and tables need no script either.
/// </summary>
internal sealed class PageWriter(TextWriter writer)
{
    /// <summary>A column with a longer text keeps a width of its own in a narrow window.</summary>
    private const int LongestPhrase = 36;

    /// <summary>The browser itself then refuses any request, whatever a name or the chart library might ask for.</summary>
    private const string Policy =
        "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:";

    private static readonly JsonSerializerOptions DataOptions = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase), new ShortNumber() },
    };

    public void Write(Page page)
    {
        Section[] sections = [.. page.Sections.Where(section => !section.IsEmpty)];
        string? verdict = page.Passed switch { null => null, false => "fail", _ => page.IsIncomplete ? "incomplete" : "pass" };
        Html($"<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n");
        writer.Write($"<meta http-equiv=\"Content-Security-Policy\" content=\"{Policy}\">\n");
        Html($"<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<link rel=\"icon\" href=\"data:,\">\n");
        Html($"<title>{page.Title}{(verdict is null ? "" : $": {verdict}")}</title>\n");
        Raw("style", PageAssets.Style);
        Html($"</head>\n<body>\n");
        WriteHeader(page, verdict);
        WriteNavigation(page, sections);
        Html($"<main>\n");
        foreach ((int index, Section section) in sections.Index())
        {
            WriteSection(index, section);
        }

        Html($"</main>\n<footer>Written by fgsim. Charts by plotly.js (MIT licence). ");
        Html($"The figures describe the simulated errors, not flight experience.\n");
        Html($"<details><summary>Licences</summary><pre>{PageAssets.ChartLicences}</pre></details>\n</footer>\n");
        Figure[] figures = [.. sections.SelectMany(section => section.Figures)];
        Packed("data", Compressed(JsonSerializer.SerializeToUtf8Bytes(new { page.Satellites, page.Time, figures }, DataOptions)));
        Raw("script", PageAssets.ChartLibraryComments);
        Packed("chart-library", PageAssets.ChartLibrary);
        Raw("script", PageAssets.Script, " id=\"drawing\" type=\"text/plain\"");
        Raw("script", PageAssets.Unpacker);
        Html($"</body>\n</html>\n");
    }

    private static string Tone(bool isAlarming) => isAlarming ? "alarming" : "plain";

    private void WriteHeader(Page page, string? verdict)
    {
        Html($"<header>\n<div class=\"title\">");
        if (verdict is not null)
        {
            string label = verdict == "incomplete" ? "PASS (incomplete)" : verdict.ToUpperInvariant();
            Html($"<span class=\"verdict {verdict}\">{label}</span>");
        }

        Html($"<div><h1>{page.Title}</h1><p>{page.Subtitle}</p></div></div>\n");
        if (page.Description is { } description)
        {
            Html($"<p class=\"description\">{description}</p>\n");
        }

        List("ul", "reasons", page.Reasons, reason => $"<li>{reason}</li>");
        List("ul", "warnings", page.Warnings, warning => $"<li>{warning}</li>");
        List("dl", "tiles", page.KeyFigures, Tile);
        Html($"</header>\n");

        // Beside a failure, an amber tile would be taken for its cause.
        string ToneOf(KeyFigure of) =>
            of is { NeedsCaution: true, IsAlarming: false } && page.Passed != false ? "caution" : Tone(of.IsAlarming);

        FormattableString Tile(KeyFigure of) =>
            $"<div class=\"{ToneOf(of)}\"><dt>{of.Label}</dt><dd>{of.Value}<small>{of.Detail}</small></dd></div>";
    }

    private void WriteNavigation(Page page, Section[] sections)
    {
        Html($"<nav>\n");
        List("div", "links", [.. sections.Index()], each => $"<a href=\"#section-{each.Index}\">{each.Item.Title}</a>");
        List(
            "div",
            "legend",
            page.Satellites,
            name => $"<button type=\"button\" aria-pressed=\"false\" title=\"Single out {name}\">{name}</button>");
        Html($"</nav>\n");
    }

    private static string ClassOf(TextTable table, int column) => table.IsNumeric(column) ? "number"
        : table.Rows.Any(row => row[column].Length > LongestPhrase) ? "sentence"
        : "text";

    private void WriteSection(int index, Section section)
    {
        Html($"<section id=\"section-{index}\">\n<h2>{section.Title}</h2>\n<p>{section.Note}</p>\n");
        int columns = Math.Min(section.Columns, section.Figures.Length);
        List(
            "div",
            $"figures columns-{columns}",
            section.Figures,
            figure => $"<figure><figcaption>{figure.Title}</figcaption></figure>");
        foreach (TextTable table in section.Tables.Where(table => table.Rows.Count > 0))
        {
            string[] classes = [.. table.Headings.Select((_, column) => ClassOf(table, column))];
            Html($"<div class=\"table\"><table>\n");
            List("tr", "headings", [.. table.Headings.Index()], cell => $"<th class=\"{classes[cell.Index]}\">{cell.Item}</th>");
            foreach (string[] row in table.Rows)
            {
                string tone = Tone(table.IsAlarming(row));
                List("tr", tone, [.. row.Index()], cell => $"<td class=\"{classes[cell.Index]}\">{cell.Item}</td>");
            }

            Html($"</table></div>\n");
        }

        Html($"</section>\n");
    }

    private void List<T>(string tag, string classes, IReadOnlyList<T> items, Func<T, FormattableString> markup)
    {
        if (items.Count == 0)
        {
            return;
        }

        Html($"<{tag} class=\"{classes}\">");
        foreach (T item in items)
        {
            Html(markup(item));
        }

        Html($"</{tag}>\n");
    }

    /// <summary>Writes markup, with everything that is put into it encoded as text.</summary>
    private void Html(FormattableString markup)
    {
        writer.Write(string.Format(CultureInfo.InvariantCulture, markup.Format, [.. markup.GetArguments().Select(Encoded)]));

        static object? Encoded(object? value) => WebUtility.HtmlEncode(Convert.ToString(value, CultureInfo.InvariantCulture));
    }

    private static byte[] Compressed(byte[] bytes)
    {
        // A low level, since the user waits for this and the higher ones gain little on columns of digits.
        using MemoryStream packed = new();
        using (GZipStream gzip = new(packed, new ZLibCompressionOptions { CompressionLevel = 2 }))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    private void Packed(string id, byte[] gzip) =>
        Raw("script", Convert.ToBase64String(gzip), $" id=\"{id}\" type=\"application/gzip\"");

    private void Raw(string tag, string content, string attributes = "")
    {
        writer.Write($"<{tag}{attributes}>\n");
        writer.Write(content);
        writer.Write($"\n</{tag}>\n");
    }

    private sealed class ShortNumber : WriteOnlyConverter<float>
    {
        public override void Write(Utf8JsonWriter writer, float value, JsonSerializerOptions options) =>
            writer.WriteRawValue(float.IsFinite(value) ? value.ToString("G7", CultureInfo.InvariantCulture) : "null");
    }
}
