using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FlightGuidance.Native.Abi;
using FlightGuidance.Protocol.Frames;

namespace FlightGuidance.Native.Tests;

/// <summary>Holds flightguidance.h, the library's structs and the description of a frame to each other.</summary>
internal sealed class HeaderTests
{
    private static readonly Assembly Library = typeof(FgSensors).Assembly;

    [TestCaseSource(typeof(Header), nameof(Header.Structs))]
    public void AStructHasTheLayoutOfItsNamesake(string name)
    {
        Type type =
            name == "fg_corridor" ? typeof(Corridor) : Library.GetTypes().Single(each => Header.SnakeCase(each.Name) == name);

        IEnumerable<CMember> members =
            from member in type.GetProperties()
            select new CMember(
                Header.SnakeCase(member.Name),
                (int)Marshal.OffsetOf(type, $"<{member.Name}>k__BackingField"),
                RuntimeHelpers.SizeOf(member.PropertyType.TypeHandle),
                IsMadeOfDoubles(member.PropertyType));

        Assert.That(members, Is.EqualTo(Header.MembersOf(name)));
    }

    [Test]
    public void EveryFieldOfAFrameIsAMemberAndNoOther() => Assert.Multiple(() =>
    {
        static IEnumerable<string> Of(string name, string list) => Header.MembersOf(name)
            .Where(member => !member.Name.StartsWith("has_", StringComparison.Ordinal))
            .Select(member => $"{list}.{member.Name}");

        Assert.That(
            FrameFields.Sensors.Paths.Select(Header.SnakeCase),
            Is.EquivalentTo([.. Of("fg_reading", "readings"), .. Of("fg_baseline", "baselines"), .. Of("fg_uplink", "uplink")]));
        Assert.That(
            FrameFields.Commands.Paths.Select(Header.SnakeCase).Append("commands.thrust_inertial_n"),
            Is.EquivalentTo([.. Of("fg_command", "commands"), "attitude", "reference"]));
    });

    [Test]
    public void EveryMemberOfASensorFrameReachesFlightCode()
    {
        (Vector3D a, Vector3D b, Vector3D c) = (new(1, 2, 3), new(4, 5, 6), new(7, 8, 9));
        FgReading reading = new(a, b, c, new(0.1, 0.2, 0.3, 0.4), 1.5, 2.5, BodyAxes.Y, 1, 1, 1, 1, 1, 1);
        FgBaseline baseline = new(1, 2, a, 3.5, 4.5, 1);
        FgUplink uplink =
            new(1, UplinkKind.Orbit, 2, 3, 4, 5, 6, 7, 8, 9, a, b, 10, new(1, 2, c, 0.5), SlotAssignment.Cheapest, 1);

        Assert.That(CFrames.Of(reading.ToReading()), Is.EqualTo(reading));
        Assert.That(CFrames.Of(baseline.ToBaseline()), Is.EqualTo(baseline));
        Assert.That(CFrames.Of(uplink.ToUplink()), Is.EqualTo(uplink));
        Assert.That(
            (default(FgReading).ToReading(), default(FgBaseline).ToBaseline(), default(FgUplink).ToUplink()),
            Is.EqualTo((default(SatelliteReading), default(Baseline), default(Uplink))));
    }

    [TestCase("FG_MODE_", typeof(FlightMode))]
    [TestCase("FG_SENSORS_", typeof(SensorKind))]
    [TestCase("FG_AXES_", typeof(BodyAxes))]
    [TestCase("FG_UPLINK_", typeof(UplinkKind))]
    [TestCase("FG_ASSIGN_", typeof(SlotAssignment))]
    [TestCase("FG_(?:ERROR_|(?=OK))", typeof(FgStatus))]
    public void AnEnumerationHasTheValuesOfItsNamesake(string prefix, Type type) => Assert.That(
        Enum.GetValues(type).Cast<Enum>().Select(value => $"{Header.SnakeCase($"{value}").ToUpperInvariant()} = {value:D}"),
        Is.EqualTo(Header.Constants(prefix)));

    [Test]
    public void TheLibraryExportsTheHeadersFunctions() => Assert.That(
        from method in Library.GetTypes().SelectMany(type => type.GetMethods())
        let name = method.GetCustomAttribute<UnmanagedCallersOnlyAttribute>()?.EntryPoint
        where name is ['f', 'g', '_', ..]
        select $"{name} {method.GetParameters().Length}",
        Is.EquivalentTo(Header.Functions));

    [Test]
    public void EveryWordOfAnEventFitsItsArray() => Assert.That(
        Enum.GetNames<FlightEventKind>().Concat(Enum.GetNames<FlightReason>()).Max(word => word.Length),
        Is.LessThan(Unsafe.SizeOf<FgWord>()));

    private static bool IsMadeOfDoubles(Type type) => type.IsPrimitive
        ? type == typeof(double)
        : type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .All(each => IsMadeOfDoubles(each.FieldType));
}
