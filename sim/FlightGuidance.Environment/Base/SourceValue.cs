using System.Text;
using System.Text.Json;

namespace FlightGuidance.SpaceEnvironment.Base;

/// <summary>A JSON value that remembers where it was written and, unlike the framework's, keeps duplicate keys.</summary>
/// <param name="Kind">What sort of value it is.</param>
/// <param name="Text">A string's content, or any other simple value as written.</param>
/// <param name="Line">The line of its key, or of itself in a list; <see cref="CommandLine"/> for an override.</param>
internal sealed record SourceValue(JsonValueKind Kind, string Text, int Line)
{
    public const int CommandLine = 0;

    /// <summary>Its key, in an object.</summary>
    public string Name { get; init; } = "";

    /// <summary>The members of an object or the entries of a list.</summary>
    public List<SourceValue> Children { get; init; } = [];

    public bool IsOverride => Line == CommandLine;

    public bool IsNamed(string name) => Name.Equals(name, StringComparison.OrdinalIgnoreCase);

    public bool IsWord(string word) =>
        Kind == JsonValueKind.String && Text.Trim().Equals(word, StringComparison.OrdinalIgnoreCase);

    public SourceValue? Member(string name) => Children.Find(child => child.IsNamed(name));

    /// <summary>
    /// The first value in this tree that is not plain ASCII, and whose text therefore depends on the file's encoding.
    /// </summary>
    public SourceValue? FirstNonAsciiValue() =>
        Ascii.IsValid(Text)
            ? Children.Select(child => child.FirstNonAsciiValue()).FirstOrDefault(found => found is not null)
            : this;

    /// <summary>The value as an error message describes it.</summary>
    public override string ToString() => Kind switch
    {
        JsonValueKind.Object => "an object",
        JsonValueKind.Array => $"a list of {Children.Count}",
        JsonValueKind.String => UserText.Quote(Text),
        _ => UserText.Printable(Text),
    };
}
