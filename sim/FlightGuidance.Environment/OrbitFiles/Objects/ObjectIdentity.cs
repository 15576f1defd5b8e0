using System.Text.RegularExpressions;

namespace FlightGuidance.SpaceEnvironment.OrbitFiles.Objects;

/// <summary>
/// What one element set or ephemeris segment says about the object that it belongs to. Each part is in upper case, and is null
/// where the file leaves it out or gives a placeholder.
/// </summary>
/// <param name="Name">The name, which objects may share and may change.</param>
/// <param name="CatalogueNumber">The catalogue number, without leading zeros.</param>
/// <param name="Designator">The international designator, as 1998-067A.</param>
/// <param name="LocalId">An identifier in the designator's place that is no real designator, such as SAT-1 or 2026-999A.</param>
internal sealed partial record ObjectIdentity(string? Name, string? CatalogueNumber, string? Designator, string? LocalId)
{
    public static ObjectIdentity Unknown { get; } = new(null, null, null, null);

    public static ObjectIdentity Of(string? name, string? catalogueNumber, string? designator)
    {
        string? id = WithoutPlaceholder(designator);
        string? real = id is null ? null : ToDesignator(id);
        string? number = WithoutPlaceholder(catalogueNumber);
        return new(WithoutPlaceholder(name), number is null ? null : ToCatalogueNumber(number), real, real is null ? id : null);
    }

    /// <summary>Two digits of a year stand for the hundred years from the first launch, in 1957.</summary>
    public static int FullYear(int lastDigits) => lastDigits + (lastDigits < 57 ? 2000 : 1900);

    /// <summary>The number in digits alone, whether it is written so, in Alpha-5, or as a spreadsheet's 25544.0.</summary>
    public static string ToCatalogueNumber(string text)
    {
        // Alpha-5 has no I or O, which look like digits.
        const string TenThousands = "0123456789ABCDEFGHJKLMNPQRSTUVWXYZ";
        text = text.EndsWith(".0", StringComparison.Ordinal) ? text[..^2] : text;
        return (text.Length == 5 && TenThousands.IndexOf(text[0]) is >= 0 and int lead ? $"{lead}{text[1..]}" : text)
            .TrimStart('0');
    }

    /// <summary>True if the text, in any spelling, is this catalogue number or this designator.</summary>
    public bool IsIdentifiedBy(string text)
    {
        ObjectIdentity asked = Of(null, text, text);
        return (CatalogueNumber is not null && CatalogueNumber == asked.CatalogueNumber)
            || (Designator is not null && Designator == asked.Designator);
    }

    /// <summary>True if both give an identifier of the same kind, and the two differ. Names never conflict.</summary>
    public bool ConflictsWith(ObjectIdentity other)
    {
        static bool Differ(string? first, string? second) => first is not null && second is not null && first != second;
        return Differ(CatalogueNumber, other.CatalogueNumber) || Differ(Designator, other.Designator);
    }

    private static string? WithoutPlaceholder(string? text) =>
        text?.Trim().ToUpperInvariant() is { } upper && !Placeholder().IsMatch(upper) ? upper : null;

    /// <summary>Null unless the text has a designator's form. The launch numbers 000 and 999 are used before launch.</summary>
    private static string? ToDesignator(string text)
    {
        if (DesignatorForm().Match(text) is not { Success: true, Groups: var parts } || parts["launch"].Value is "000" or "999")
        {
            return null;
        }

        int year = int.Parse(parts["year"].ValueSpan, provider: null);
        return $"{(year < 100 ? FullYear(year) : year)}-{parts["launch"].Value}{parts["piece"].Value}";
    }

    [GeneratedRegex(@"^(|(0+|9{5,})(\.0)?|-+|\?+|UNKNOWN|NONE|NULL|NAN|N/?A|TB[ADC]|TBA - TO BE ASSIGNED)$")]
    private static partial Regex Placeholder();

    [GeneratedRegex("^(?<year>[0-9]{4}|[0-9]{2})-?(?<launch>[0-9]{3}) *(?<piece>[A-Z]{1,3})$")]
    private static partial Regex DesignatorForm();
}
