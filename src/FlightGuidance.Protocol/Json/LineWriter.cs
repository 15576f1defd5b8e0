using System.Buffers;
using System.Text.Json;

namespace FlightGuidance.Protocol.Json;

/// <summary>Sends JSON objects, each as one line in one write. The lines are plain ASCII, whatever the names.</summary>
internal sealed class LineWriter(Stream output)
{
    private readonly ArrayBufferWriter<byte> _line = new();

    public void Write(Action<Utf8JsonWriter> writeMembers)
    {
        _line.ResetWrittenCount();
        using (Utf8JsonWriter json = new(_line))
        {
            json.WriteStartObject();
            writeMembers(json);
            json.WriteEndObject();
        }

        _line.Write("\n"u8);
        output.Write(_line.WrittenSpan);
        output.Flush();
    }
}
