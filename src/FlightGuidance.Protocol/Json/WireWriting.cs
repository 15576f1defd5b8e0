using System.Globalization;
using System.Text.Json;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;

namespace FlightGuidance.Protocol.Json;

/// <summary>Writes the members that <see cref="WireValue"/> reads.</summary>
internal static class WireWriting
{
    public static void WriteExact(this Utf8JsonWriter json, string name, double value)
    {
        json.WritePropertyName(name);
        json.WriteExactValue(value);
    }

    public static void WriteVector(this Utf8JsonWriter json, string name, Vector3D? vector)
    {
        if (vector is (var x, var y, var z))
        {
            json.WriteStartArray(name);
            json.WriteExactValue(x);
            json.WriteExactValue(y);
            json.WriteExactValue(z);
            json.WriteEndArray();
        }
    }

    public static void WriteQuaternion(this Utf8JsonWriter json, string name, UnitQuaternion rotation)
    {
        json.WriteStartArray(name);
        json.WriteExactValue(rotation.W);
        json.WriteExactValue(rotation.X);
        json.WriteExactValue(rotation.Y);
        json.WriteExactValue(rotation.Z);
        json.WriteEndArray();
    }

    public static void WriteState(this Utf8JsonWriter json, in InertialState state)
    {
        json.WriteVector("inertialPositionM", state.PositionM);
        json.WriteVector("inertialVelocityMps", state.VelocityMps);
    }

    public static void WriteState(this Utf8JsonWriter json, string name, InertialState? state)
    {
        if (state is { } given)
        {
            json.WriteStartObject(name);
            json.WriteState(given);
            json.WriteEndObject();
        }
    }

    public static void WriteWord<T>(this Utf8JsonWriter json, string name, T word)
        where T : struct, Enum => json.WriteString(name, Figures.CamelCase(word));

    public static void WriteAxesIfAny(this Utf8JsonWriter json, string name, BodyAxes axes)
    {
        if (axes != BodyAxes.None)
        {
            json.WriteString(name, AxisLetters.Of(axes));
        }
    }

    public static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeMembers)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            json.WriteStartObject();
            writeMembers(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    public static void WriteExactValue(this Utf8JsonWriter json, double value)
    {
        if (!double.IsFinite(value))
        {
            json.WriteStringValue(value.ToString(CultureInfo.InvariantCulture));
        }
        else if (value == 0 && double.IsNegative(value))
        {
            // Many readers take -0 for an integer, which has no sign.
            json.WriteRawValue("-0.0"u8);
        }
        else
        {
            json.WriteNumberValue(value);
        }
    }
}
