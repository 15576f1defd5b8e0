using System.Text.Json;
using System.Text.Unicode;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;

namespace FlightGuidance.Protocol.Json;

/// <summary>A value in a line, with its path. Any misfit throws a <see cref="BadLineException"/> that names the place.</summary>
internal readonly struct WireValue(JsonElement element, string path)
{
    /// <summary>Every whole number up to this has an exact double.</summary>
    private const double LargestExactWhole = 1L << 53;

    private static readonly JsonDocumentOptions Options = new() { MaxDepth = 16, AllowDuplicateProperties = false };

    /// <summary>A member that must be there.</summary>
    public WireValue this[string name] => Optional(name) ?? throw new BadLineException($"{Within(name)} is missing.");

    public bool IsNull => element.ValueKind == JsonValueKind.Null;

    /// <summary>Reads a line with a function, which must keep no <see cref="WireValue"/>.</summary>
    public static T Read<T>(ReadOnlyMemory<byte> line, Func<WireValue, T> read)
    {
        if (!Utf8.IsValid(line.Span))
        {
            throw new BadLineException("The line is not UTF-8.");
        }

        try
        {
            using var document = JsonDocument.Parse(line, Options);
            return read(new(document.RootElement, ""));
        }
        catch (JsonException problem)
        {
            string place = problem.BytePositionInLine is { } offset ? $"at byte {offset + 1}" : "as a member is given twice";
            string hint = line.Span.IndexOf("NaN"u8) >= 0 ? " JSON has no bare NaN; send the text \"NaN\"." : "";
            throw new BadLineException($"The line is not one whole JSON object: reading stopped {place}.{hint}", problem);
        }
        catch (InvalidOperationException problem)
        {
            throw new BadLineException("The line has a \\u escape that is no character.", problem);
        }
    }

    /// <summary>A member, or null if it is null or left out.</summary>
    public WireValue? Optional(string name) => element.ValueKind != JsonValueKind.Object
        ? throw Expected("an object")
        : element.TryGetProperty(name, out JsonElement member) && member.ValueKind != JsonValueKind.Null
            ? new WireValue(member, Within(name))
            : null;

    /// <summary>The names of an object's members; none for any other value.</summary>
    public IEnumerable<string> MemberNames() =>
        element.ValueKind == JsonValueKind.Object ? element.EnumerateObject().Select(member => member.Name) : [];

    /// <summary>The entries of a list. A lone object counts as a list of one, which is how MATLAB writes that.</summary>
    public T[] List<T>(Func<WireValue, T> read, int least, int most)
    {
        bool isLone = element.ValueKind == JsonValueKind.Object;
        int count = isLone ? 1 : element.ValueKind == JsonValueKind.Array ? element.GetArrayLength() : throw Expected("a list");
        if (count < least || count > most)
        {
            throw Refusal($"has {count} entries, and needs {(least == most ? "" : "at most ")}{most}");
        }

        string listPath = path;
        return isLone
            ? [read(this)]
            : [.. element.EnumerateArray().Select((entry, index) => read(new(entry, $"{listPath}[{index}]")))];
    }

    public string Text() => element.ValueKind == JsonValueKind.String ? element.GetString()! : throw Expected("text in quotes");

    public bool Flag() =>
        element.ValueKind is JsonValueKind.True or JsonValueKind.False ? element.GetBoolean() : throw Expected("true or false");

    /// <summary>JSON has no numbers that are not finite, so those come as text.</summary>
    public double Number() => element.ValueKind switch
    {
        JsonValueKind.Number when element.TryGetDouble(out double value) && double.IsFinite(value) => value,
        JsonValueKind.String when element.ValueEquals("NaN"u8) => double.NaN,
        JsonValueKind.String when element.ValueEquals("Infinity"u8) => double.PositiveInfinity,
        JsonValueKind.String when element.ValueEquals("-Infinity"u8) => double.NegativeInfinity,
        _ => throw Expected("a number"),
    };

    /// <summary>A whole number, which may be written as 3.0.</summary>
    public long Whole() => element.ValueKind switch
    {
        JsonValueKind.Number when element.TryGetInt64(out long whole) => whole,
        JsonValueKind.Number when element.TryGetDouble(out double value) && double.IsInteger(value)
            && Math.Abs(value) <= LargestExactWhole => (long)value,
        _ => throw Expected("a whole number of at most 64 bits"),
    };

    public Vector3D Vector() => element.ValueKind == JsonValueKind.Array && element.GetArrayLength() == 3
        ? new(Component(0), Component(1), Component(2))
        : throw Expected("a list of three numbers");

    /// <summary>Its length is not checked here: flight code takes a quaternion that is no rotation for a missing one.</summary>
    public UnitQuaternion Quaternion() => element.ValueKind == JsonValueKind.Array && element.GetArrayLength() == 4
        ? new(Component(0), Component(1), Component(2), Component(3))
        : throw Expected("a list of four numbers, w, x, y and z");

    public InertialState State() => new(this["inertialPositionM"].Vector(), this["inertialVelocityMps"].Vector());

    public BodyAxes Axes() => Text() is "" ? BodyAxes.None : AxisLetters.Parse(Text()) ?? throw Expected(AxisLetters.Expected);

    /// <summary>A member of an enum in any letter case, or null if the text names none.</summary>
    public T? WordIfKnown<T>()
        where T : struct, Enum => IndexIn(Enum.GetNames<T>()) is >= 0 and var index ? Enum.GetValues<T>()[index] : null;

    public T Word<T>()
        where T : struct, Enum =>
        WordIfKnown<T>() ?? throw Expected($"one of {string.Join(", ", Enum.GetValues<T>().Select(Figures.CamelCase))}");

    /// <summary>The place of this text among some names, in any letter case, or -1.</summary>
    public int IndexIn(string[] names)
    {
        string text = Text();
        return Array.FindIndex(names, name => name.Equals(text, StringComparison.OrdinalIgnoreCase));
    }

    public BadLineException Refusal(string predicate) => new($"{(path.Length == 0 ? "The line" : path)} {predicate}.");

    public BadLineException Expected(string wanted) =>
        Refusal($"is {Quoting.Printable(element.GetRawText())}, and must be {wanted}");

    private double Component(int axis) => new WireValue(element[axis], $"{path}[{axis}]").Number();

    private string Within(string name) => path.Length == 0 ? name : $"{path}.{name}";
}
