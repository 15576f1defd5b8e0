using System.Buffers;
using System.Text;

namespace FlightGuidance.Simulation.Serving.Wire;

/// <summary>Splits a stream into lines, in bounded memory. It never waits for more than the line that it is asked for.</summary>
internal sealed class LineReader(Stream input, int longestBytes)
{
    private readonly byte[] _chunk = new byte[1 << 16];
    private readonly ArrayBufferWriter<byte> _line = new();
    private Memory<byte> _unread;
    private bool _hasEnded;

    /// <summary>The next line that is not blank, valid until the next call; null at the end of the input.</summary>
    /// <exception cref="BadLineException">The line is too long. The next call reads the one after it.</exception>
    public ReadOnlyMemory<byte>? Read()
    {
        while (!_hasEnded)
        {
            if (!TryGather())
            {
                throw new BadLineException($"The line is longer than the limit of {longestBytes} bytes.");
            }

            ReadOnlyMemory<byte> line = _line.WrittenMemory;
            line = line.Span.StartsWith(Encoding.UTF8.Preamble) ? line[Encoding.UTF8.Preamble.Length..] : line;
            if (line.Span.ContainsAnyExcept(" \t\r"u8))
            {
                return line;
            }
        }

        return null;
    }

    /// <summary>Reads up to a line feed or the end of the input. False if that was too much to keep.</summary>
    private bool TryGather()
    {
        _line.ResetWrittenCount();
        bool fits = true;
        while (HasUnread())
        {
            int end = _unread.Span.IndexOf((byte)'\n');
            ReadOnlySpan<byte> part = end < 0 ? _unread.Span : _unread.Span[..end];
            fits &= _line.WrittenCount + part.Length <= longestBytes;
            _line.Write(fits ? part : []);
            _unread = end < 0 ? default : _unread[(end + 1)..];
            if (end >= 0)
            {
                break;
            }
        }

        return fits;
    }

    private bool HasUnread()
    {
        _unread = _unread.IsEmpty ? _chunk.AsMemory(0, input.Read(_chunk)) : _unread;
        _hasEnded = _unread.IsEmpty;
        return !_hasEnded;
    }
}
