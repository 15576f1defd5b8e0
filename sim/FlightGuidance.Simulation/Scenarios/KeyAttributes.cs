namespace FlightGuidance.Simulation.Scenarios;

/// <summary>
/// Makes a property a key of the scenario file. The reader, the writer and the JSON schema all follow from these
/// attributes: the property's initial value is the default, and a <c>required</c> property is a required key.
/// </summary>
/// <param name="description">What editors show for the key.</param>
/// <param name="minimum">The least value of each number in it.</param>
/// <param name="maximum">The greatest.</param>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class KeyAttribute(string description, double minimum = double.MinValue, double maximum = double.MaxValue)
    : Attribute
{
    public string Description => description;

    public double Minimum => minimum;

    public double Maximum => maximum;

    /// <summary>The word that stands for null in the file.</summary>
    public string? NullWord { get; init; }

    /// <summary>Loading expands the key into others, so it is never written.</summary>
    public bool Shorthand { get; init; }

    public TextForm Text { get; init; }
}

/// <summary>What a key that holds text accepts.</summary>
internal enum TextForm
{
    /// <summary>One line that is not blank.</summary>
    Line,

    /// <summary>The same, or a number with no quotes.</summary>
    LineOrNumber,

    /// <summary>Any number of lines, or none.</summary>
    Prose,
}

/// <summary>The key belongs only to objects whose <c>kind</c> is one of these.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ForKindAttribute(params object[] kinds) : Attribute
{
    public IReadOnlyList<object> Kinds => kinds;

    /// <summary>Those kinds cannot do without it.</summary>
    public bool Required { get; init; }
}

/// <summary>A list of such records is written as one object, with this property as each entry's key.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class EntryNameAttribute : Attribute;
