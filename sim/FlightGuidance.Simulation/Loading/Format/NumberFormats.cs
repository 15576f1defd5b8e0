using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Loading.Source;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Loading.Format;

/// <summary>A double, int or long within a key's range.</summary>
internal sealed class NumberFormat(Type type, KeyAttribute key) : ValueFormat
{
    public override string Expected => (IsWhole ? "a whole number" : "a number") + Range
        + (key.NullWord is null ? "" : $" or \"{key.NullWord}\"");

    public string Range => IsBounded ? $" from {UserText.Number(key.Minimum)} to {UserText.Number(key.Maximum)}" : "";

    private bool IsWhole => type != typeof(double);

    private bool IsBounded => key.Maximum < double.MaxValue;

    public override object? Read(SourceValue source, string path, LoadDiagnostics diagnostics, object? inherited = null)
    {
        // A shell user may write .5 or +2, which JSON does not allow.
        bool isNumber = TryParse(source.Text, out double value);
        if (!isNumber || !(source.Kind == JsonValueKind.Number || source.IsOverride))
        {
            string? hint =
                isNumber ? "Remove the quotes."
                : TryParse(source.Text.Replace(',', '.'), out _) ? UserText.DecimalCommaHint
                : null;
            return Refuse(source, path, diagnostics, hint);
        }

        if (!IsInRange(value))
        {
            return Refuse(
                source, path, diagnostics, IsInKilometres(value, path) ? "The unit has metres in it, not kilometres." : null);
        }

        if (!IsWhole)
        {
            return value;
        }

        // Through decimal, which holds every 64-bit seed exactly.
        return decimal.TryParse(source.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal whole)
            && decimal.IsInteger(whole) && whole is >= long.MinValue and <= long.MaxValue
            ? Convert.ChangeType(whole, type, CultureInfo.InvariantCulture)
            : Refuse(
                source, path, diagnostics, Math.Abs(value) >= long.MaxValue ? "It must fit in 64 bits, with its sign." : null);
    }

    public override void Write(Utf8JsonWriter writer, object value)
    {
        if (value is double number)
        {
            writer.WriteNumberValue(number);
        }
        else
        {
            writer.WriteNumberValue(Convert.ToInt64(value, CultureInfo.InvariantCulture));
        }
    }

    public override JsonObject Schema()
    {
        var schema = new JsonObject { ["type"] = IsWhole ? "integer" : "number" };
        if (IsBounded)
        {
            schema["minimum"] = key.Minimum;
            schema["maximum"] = key.Maximum;
        }

        return key.NullWord is null ? schema : AnyOf(schema, new JsonObject { ["const"] = key.NullWord });
    }

    private static bool TryParse(string text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    private bool IsInRange(double value) => value >= key.Minimum && value <= key.Maximum;

    private bool IsInKilometres(double value, string path) =>
        (path.EndsWith('M') && IsInRange(value * 1e3))
        || (path.EndsWith("M3ps2", StringComparison.Ordinal) && IsInRange(value * 1e9));
}

/// <summary>A fixed number of numbers, written as a list on one line.</summary>
internal abstract class TupleFormat<T>(int length, KeyAttribute key) : ValueFormat
    where T : struct
{
    public override string Expected => $"a list of {length} numbers{Number.Range}";

    protected NumberFormat Number { get; } = new(typeof(double), key);

    public override object? Read(SourceValue source, string path, LoadDiagnostics diagnostics, object? inherited = null)
    {
        if (source.Kind != JsonValueKind.Array || source.Children.Count != length)
        {
            bool tooMany = source.Kind == JsonValueKind.Array && source.Children.Count > length;
            return Refuse(
                source, path, diagnostics, tooMany ? "A decimal comma splits a number in two: write a point instead." : null);
        }

        object?[] numbers = [.. source.Children.Select((child, index) => Number.Read(child, $"{path}[{index}]", diagnostics))];
        return numbers.Contains(null) ? null : Build([.. numbers.Cast<double>()]);
    }

    public override void Write(Utf8JsonWriter writer, object value) => writer.WriteRawValue(
        $"[{string.Join(", ", Parts((T)value).Select(number => number.ToString("R", CultureInfo.InvariantCulture)))}]");

    public override JsonObject Schema() =>
        new() { ["type"] = "array", ["items"] = Number.Schema(), ["minItems"] = length, ["maxItems"] = length };

    protected abstract T Build(double[] parts);

    protected abstract double[] Parts(T value);
}

internal sealed class VectorFormat(KeyAttribute key) : TupleFormat<Vector3D>(3, key)
{
    protected override Vector3D Build(double[] parts) => new(parts[0], parts[1], parts[2]);

    protected override double[] Parts(Vector3D value) => [value.X, value.Y, value.Z];
}

internal sealed class RelativeElementsFormat(KeyAttribute key) : TupleFormat<RelativeElements>(Vector6.Size, key)
{
    protected override RelativeElements Build(double[] parts) => RelativeOrbit.FromVector(Vector6.From(parts));

    protected override double[] Parts(RelativeElements value) =>
        [.. Enumerable.Range(0, Vector6.Size).Select(index => RelativeOrbit.ToVector(value)[index])];
}

internal sealed class IntervalFormat(KeyAttribute key) : TupleFormat<Interval>(2, key)
{
    public override string Expected => $"[min, max] or one number{Number.Range}";

    public override object? Read(SourceValue source, string path, LoadDiagnostics diagnostics, object? inherited = null)
    {
        if (source.Kind == JsonValueKind.Number)
        {
            return Number.Read(source, path, diagnostics) is double number ? new Interval(number, number) : null;
        }

        object? interval = base.Read(source, path, diagnostics);
        return interval is Interval(var min, var max) && min > max
            ? Refuse(source, path, diagnostics, "The smaller comes first.")
            : interval;
    }

    public override JsonObject Schema() => AnyOf(Number.Schema(), base.Schema());

    protected override Interval Build(double[] parts) => new(parts[0], parts[1]);

    protected override double[] Parts(Interval value) => [value.Min, value.Max];
}
