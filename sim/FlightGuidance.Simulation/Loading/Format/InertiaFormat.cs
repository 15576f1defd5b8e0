using System.Text.Json;
using System.Text.Json.Nodes;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Simulation.Loading.Source;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Loading.Format;

/// <summary>An inertia tensor, as its diagonal or as three rows.</summary>
internal sealed class InertiaFormat(KeyAttribute key) : ValueFormat
{
    private const int Rows = 3;

    private readonly VectorFormat _row = new(key);

    public override string Expected => "a list of 3 numbers, or of 3 rows of 3 numbers";

    public override object? Read(SourceValue source, string path, LoadDiagnostics diagnostics, object? inherited = null)
    {
        if (source is not { Kind: JsonValueKind.Array, Children.Count: Rows })
        {
            return Refuse(source, path, diagnostics);
        }

        if (source.Children[0].Kind != JsonValueKind.Array)
        {
            return _row.Read(source, path, diagnostics) is Vector3D moments ? InertiaTensor.Diagonal(moments) : null;
        }

        object?[] rows = [.. source.Children.Select((row, index) => _row.Read(row, $"{path}[{index}]", diagnostics))];
        return rows is [Vector3D first, Vector3D second, Vector3D third] ? new InertiaTensor(first, second, third) : null;
    }

    public override void Write(Utf8JsonWriter writer, object value)
    {
        (Vector3D x, Vector3D y, Vector3D z) = (InertiaTensor)value;
        if ((x.Y, x.Z, y.X, y.Z, z.X, z.Y) == default)
        {
            _row.Write(writer, new Vector3D(x.X, y.Y, z.Z));
            return;
        }

        writer.WriteStartArray();
        _row.Write(writer, x);
        _row.Write(writer, y);
        _row.Write(writer, z);
        writer.WriteEndArray();
    }

    public override JsonObject Schema() => AnyOf(
        _row.Schema(),
        new JsonObject { ["type"] = "array", ["items"] = _row.Schema(), ["minItems"] = Rows, ["maxItems"] = Rows });
}
