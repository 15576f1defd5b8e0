using FlightGuidance.SpaceEnvironment.Base;
using FlightGuidance.SpaceEnvironment.OrbitFiles.Fields;

namespace FlightGuidance.SpaceEnvironment.OrbitFiles.Ccsds;

/// <summary>The fields that a message or a segment may have once. A field with no value counts as left out.</summary>
/// <param name="firstLine">Where the message or segment starts.</param>
/// <param name="wanted">The keywords to keep.</param>
internal sealed class KeywordSet(int firstLine, IReadOnlyList<string> wanted)
{
    public const string Name = "OBJECT_NAME";
    public const string Designator = "OBJECT_ID";
    public const string Centre = "CENTER_NAME";
    public const string Frame = "REF_FRAME";
    public const string TimeSystem = "TIME_SYSTEM";

    private readonly Dictionary<string, MessageField> _fields = [];

    public bool IsEmpty => _fields.Count == 0;

    public MessageField this[string keyword] => Find(keyword) ?? throw MessageField.ErrorAt(firstLine, $"{keyword} is missing.");

    public MessageField? Find(string keyword) => _fields.TryGetValue(keyword, out MessageField field) ? field : null;

    public void Add(MessageField field)
    {
        if (field.Value.Length > 0 && wanted.Contains(field.Keyword) && !_fields.TryAdd(field.Keyword, field))
        {
            throw field.Error($"duplicate keyword {field.Keyword} (first on line {_fields[field.Keyword].Line}).");
        }
    }

    /// <summary>Refuses, all at once, the values that cannot be used.</summary>
    public void Require(params IEnumerable<KeywordConstraint> conditions)
    {
        string[] refusals = [.. conditions.Select(Refusal).OfType<string>()];
        if (refusals.Length > 0)
        {
            throw new FormatException(string.Join(" ", refusals));
        }
    }

    private string? Refusal(KeywordConstraint condition)
    {
        if (Find(condition.Keyword) is not { } field)
        {
            return condition.IsOptional ? null : $"line {firstLine}: {condition.Keyword} is missing.";
        }

        return condition.Accepts?.Invoke(field.Value) ?? condition.Allowed.Contains(field.Value)
            ? null
            : $"line {field.Line}: the {condition.Subject} ({field.Keyword}) is {UserText.Quote(field.Value)}; "
                + $"allowed: {string.Join(", ", condition.Allowed)}.";
    }
}

/// <summary>The values of a keyword that can be used.</summary>
internal sealed record KeywordConstraint(string Keyword, string Subject, IReadOnlyList<string> Allowed, bool IsOptional = false)
{
    /// <summary>For a keyword whose values have more spellings than are listed.</summary>
    public Func<string, bool>? Accepts { get; init; }
}
