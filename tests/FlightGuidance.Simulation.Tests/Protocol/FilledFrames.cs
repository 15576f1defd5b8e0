using System.Globalization;
using System.Reflection;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;

namespace FlightGuidance.Simulation.Tests.Protocol;

/// <summary>Frames in which no member has its default. They are made by reflection, so no new member is left out.</summary>
internal static class FilledFrames
{
    public const int Satellites = 3;

    /// <summary>With an uplink of each kind, and baselines that join two different satellites.</summary>
    public static SensorFrame Sensors(long tick, int seed)
    {
        Random random = new(seed);
        SensorFrame frame = Fill<SensorFrame>(random);
        return frame with
        {
            Tick = tick,
            Baselines = frame.Baselines.ToArray()
                .Select((baseline, from) => baseline with { From = from, To = (from + 1) % Satellites }).ToArray(),
            Uplinks = Enum.GetValues<UplinkKind>().Select(kind => Fill<Uplink>(random) with { Kind = kind }).ToArray(),
        };
    }

    public static CommandFrame Commands(int seed) => Fill<CommandFrame>(new(seed));

    /// <summary>Every public value in a frame, as <c>path = value</c>.</summary>
    public static IEnumerable<string> Values(object? value, string path = "") => value switch
    {
        null or bool or double or int or long or Enum => [FormattableString.Invariant($"{path} = {value}")],
        _ when EntryType(value.GetType()) is not null => ((Array)value.GetType().GetMethod("ToArray")!.Invoke(value, null)!)
            .Cast<object>().SelectMany((entry, index) => Values(entry, $"{path}[{index}]")),
        _ => Members(value.GetType()).SelectMany(member => Values(member.GetValue(value), $"{path}.{member.Name}")),
    };

    private static T Fill<T>(Random random) => (T)Fill(typeof(T), random);

    private static object Fill(Type type, Random random)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (type.IsPrimitive || type.IsEnum)
        {
            return type == typeof(bool) ? true
                : type == typeof(double) ? 1 + random.NextDouble()
                : type.IsEnum ? Enum.GetValues(type).GetValue(1)!
                : Convert.ChangeType(1, type, CultureInfo.InvariantCulture);
        }

        if (type == typeof(UnitQuaternion))
        {
            return new UnitQuaternion(0.5, -0.5, 0.5, random.Next(2) - 0.5);
        }

        if (EntryType(type) is { } entryType)
        {
            var entries = Array.CreateInstance(entryType, Satellites);
            for (int entry = 0; entry < entries.Length; entry++)
            {
                entries.SetValue(Fill(entryType, random), entry);
            }

            return Activator.CreateInstance(type, [entries])!;
        }

        object record = Activator.CreateInstance(type)!;
        foreach (PropertyInfo member in Members(type))
        {
            member.SetValue(record, Fill(member.PropertyType, random));
        }

        return record;
    }

    private static Type? EntryType(Type type) =>
        type.Name is "Memory`1" or "ReadOnlyMemory`1" ? type.GenericTypeArguments[0] : null;

    private static PropertyInfo[] Members(Type type) =>
        type.GetProperties(BindingFlags.Public | BindingFlags.Instance).Where(member => member.CanWrite).ToArray() is
        { Length: > 0 } members
            ? members
            : throw new NotSupportedException($"{type.Name} has no member that can be set.");
}
