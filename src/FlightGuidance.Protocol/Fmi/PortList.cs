using FlightGuidance.Astrodynamics;
using FlightGuidance.Protocol.Serving;

namespace FlightGuidance.Protocol.Fmi;

/// <summary>The ports of a unit, and the values of its inputs. Declaring an input gives the function that reads it.</summary>
internal sealed class PortList
{
    private readonly List<Port> _ports = [];
    private readonly List<double> _values = [];

    public IReadOnlyList<Port> Ports => _ports;

    /// <summary>The value of an input, by its reference.</summary>
    public double this[int reference]
    {
        get => _values[reference];
        set => _values[reference] = value;
    }

    public Func<double> RealInput(string name, string? unit, string description, double start = 0) =>
        Add(new(name, PortType.Real, unit, description) { Start = start });

    public Func<int> IntegerInput(string name, string description, int start = 0)
    {
        Func<double> value = Add(new(name, PortType.Integer, null, description) { Start = start });
        return () => (int)value();
    }

    public Func<bool> BooleanInput(string name, string description, bool start = false)
    {
        Func<double> value = Add(new(name, PortType.Boolean, null, description) { Start = start ? 1 : 0 });
        return () => value() != 0;
    }

    public Func<Vector3D> VectorInput(string name, string? unit, string description, Vector3D start = default)
    {
        Func<double>[] parts =
            [.. Enumerable.Range(0, 3).Select(axis => RealInput(Part(name, axis), unit, description, start[axis]))];
        return () => new(parts[0](), parts[1](), parts[2]());
    }

    public Func<UnitQuaternion> QuaternionInput(string name, string description)
    {
        Func<double>[] parts =
            [.. Enumerable.Range(0, 4).Select(part => RealInput(Part(name, part), null, description, part == 0 ? 1 : 0))];
        return () => new(parts[0](), parts[1](), parts[2](), parts[3]());
    }

    public void Output(string name, PortType type, string? unit, string description, Func<ScheduledFlight, double> value) =>
        Add(new(name, type, unit, description) { Output = value });

    public void VectorOutput(string name, string? unit, string description, Func<ScheduledFlight, Vector3D> value)
    {
        foreach (int axis in Enumerable.Range(0, 3))
        {
            Output(Part(name, axis), PortType.Real, unit, description, flight => value(flight)[axis]);
        }
    }

    public void QuaternionOutput(string name, string description, Func<ScheduledFlight, UnitQuaternion> value)
    {
        Output(Part(name, 0), PortType.Real, null, description, flight => value(flight).W);
        Output(Part(name, 1), PortType.Real, null, description, flight => value(flight).X);
        Output(Part(name, 2), PortType.Real, null, description, flight => value(flight).Y);
        Output(Part(name, 3), PortType.Real, null, description, flight => value(flight).Z);
    }

    /// <summary>FMI counts from 1.</summary>
    public static string Part(string name, int index) => FormattableString.Invariant($"{name}[{index + 1}]");

    private Func<double> Add(Port port)
    {
        int reference = _ports.Count;
        _ports.Add(port);
        _values.Add(port.Start);
        return () => _values[reference];
    }
}
