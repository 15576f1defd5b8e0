using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Onboard.Model;
using FlightGuidance.Onboard.Succession;
using FlightGuidance.Protocol.Definition;
using FlightGuidance.Protocol.Serving;

namespace FlightGuidance.Protocol.Standby;

/// <summary>The start of every message. A heartbeat is for all, and so has no addressee.</summary>
internal readonly record struct Envelope(long Tick, int Sender, int? Addressee);

/// <summary>What a leader tells one satellite, with the parts of the command frame that are for all.</summary>
internal readonly record struct Instruction(
    Order Order, FlightMode Mode, Attitude Attitude, InertialState Reference, Attitude ThrustAttitude);

/// <summary>
/// The format of the messages between computers. A message is a checksum, an <see cref="Envelope"/>, and then either a heartbeat,
/// or a flag, an <see cref="Instruction"/> and the frames that the addressee has not stepped. The checksum is seeded with the
/// definition and the source of the code, because computers that differ in either would not stay in the same state.
/// </summary>
internal sealed class Crosslink
{
    private const int MostEscapesInAFrame = 2;

    private readonly uint _seed;
    private readonly byte[] _buffer;
    private readonly SatelliteReading[] _readings;
    private readonly Baseline[] _baselines;
    private readonly Uplink[] _uplinks = new Uplink[Uplink.MostPerTick];
    private readonly AgreedEscape[] _escapes = new AgreedEscape[MostEscapesInAFrame];

    public Crosslink(FlightDefinition definition)
    {
        int count = definition.SatelliteNames.Length;
        (_readings, _baselines) = (new SatelliteReading[count], new Baseline[FrameCheck.MostBaselines(count)]);
        _seed = Checksum.Of(FlightFile.ToJson(definition) + SourceHashes());

        int frameBytes = sizeof(long) + (4 * sizeof(int)) + BytesOf<SatelliteReading>(count)
            + BytesOf<Baseline>(_baselines.Length) + BytesOf<AgreedEscape>(MostEscapesInAFrame);
        _buffer = new byte[
            sizeof(uint) + BytesOf<Envelope>(1) + sizeof(bool) + BytesOf<Instruction>(1)
            + (SuccessionTuning.MostStepsPerTick * frameBytes) + BytesOf<Uplink>(SuccessionTuning.HistoryUplinks)];
    }

    public int MostMessageBytes => _buffer.Length;

    public static void WriteFrame(ref MessageWriter message, in SensorFrame frame)
    {
        message.Write(frame.Tick);
        message.WriteList(frame.Satellites.Span);
        message.WriteList(frame.Baselines.Span);
        message.WriteList(frame.Uplinks.Span);
        message.WriteList(frame.Escapes.Span);
    }

    /// <returns>A frame that lasts until the next one is read.</returns>
    public SensorFrame ReadFrame(ref MessageReader message) => new(message.Read<long>(), message.ReadList(_readings))
    {
        Baselines = message.ReadList(_baselines),
        Uplinks = message.ReadList(_uplinks),
        Escapes = message.ReadList(_escapes),
    };

    public MessageWriter Start(in Envelope envelope)
    {
        MessageWriter message = new(_buffer.AsSpan(sizeof(uint)));
        message.Write(envelope);
        return message;
    }

    /// <returns>The whole message, which lasts until the next one is started.</returns>
    public ReadOnlySpan<byte> Seal(int writtenBytes)
    {
        MemoryMarshal.Write(_buffer, Checksum.Of(_buffer.AsSpan(sizeof(uint), writtenBytes), _seed));
        return _buffer.AsSpan(0, sizeof(uint) + writtenBytes);
    }

    /// <summary>Gives a reader at the envelope, if the message is whole and from a computer like this one.</summary>
    public bool TryOpen(ReadOnlySpan<byte> bytes, out MessageReader message)
    {
        message = new(bytes);
        return bytes.Length >= sizeof(uint) + BytesOf<Envelope>(1)
            && message.Read<uint>() == Checksum.Of(bytes[sizeof(uint)..], _seed);
    }

    private static int BytesOf<T>(int count) => count * Unsafe.SizeOf<T>();

    // Each line that Directory.Build.targets embeds is a file's path and its hash. The paths differ between platforms.
    private static string SourceHashes()
    {
        Assembly[] assemblies =
        [
            typeof(Vector3D).Assembly, Assembly.Load("FlightGuidance.Optimization"), typeof(FlightComputer).Assembly,
            typeof(Crosslink).Assembly,
        ];
        return string.Concat(assemblies.SelectMany(HashesOfFiles).Order(StringComparer.Ordinal));
    }

    private static IEnumerable<string> HashesOfFiles(Assembly assembly)
    {
        using StreamReader reader = new(assembly.GetManifestResourceStream("source-hashes")!);
        while (reader.ReadLine() is { } line)
        {
            yield return line.Split(' ')[^1];
        }
    }
}
