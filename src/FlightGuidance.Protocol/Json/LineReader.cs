using System.Buffers;
using System.Text;

namespace FlightGuidance.Protocol.Json;

/// <summary>Splits a stream into lines, in bounded memory. It never waits for more than the line that it is asked for.</summary>
internal sealed class LineReader(Stream input, int longestBytes)
{
    private readonly byte[] _chunk = new byte[1 << 16];
    private readonly ArrayBufferWriter<byte> _line = new();
    private Memory<byte> _unread;
    private bool _hasEnded;
    private bool _isSkipping;

    /// <summary>A line that a caller has split off itself, under the rules of <see cref="Read"/>.</summary>
    /// <exception cref="BadLineException">The line is too long.</exception>
    public static ReadOnlyMemory<byte> Whole(ReadOnlySpan<byte> line, int longestBytes) =>
        line.Length <= longestBytes ? WithoutByteOrderMark(line.ToArray()) : throw TooLong(longestBytes);

    /// <summary>The next line that is not blank, valid until the next call; null at the end of the input.</summary>
    /// <exception cref="BadLineException">The line is too long. The next call reads the one after it.</exception>
    public ReadOnlyMemory<byte>? Read()
    {
        while (!_hasEnded)
        {
            if (!TryGather())
            {
                throw TooLong(longestBytes);
            }

            ReadOnlyMemory<byte> line = WithoutByteOrderMark(_line.WrittenMemory);
            if (line.Span.ContainsAnyExcept(" \t\r"u8))
            {
                return line;
            }
        }

        return null;
    }

    private static BadLineException TooLong(int longestBytes) =>
        new($"The line is longer than the limit of {longestBytes} bytes.");

    private static ReadOnlyMemory<byte> WithoutByteOrderMark(ReadOnlyMemory<byte> line) =>
        line.Span.StartsWith(Encoding.UTF8.Preamble) ? line[Encoding.UTF8.Preamble.Length..] : line;

    /// <summary>Reads up to a line feed or the end. False as soon as that is too much, since it may never come.</summary>
    private bool TryGather()
    {
        _line.ResetWrittenCount();
        while (HasUnread())
        {
            int end = _unread.Span.IndexOf((byte)'\n');
            ReadOnlySpan<byte> part = _isSkipping ? [] : end < 0 ? _unread.Span : _unread.Span[..end];
            _unread = end < 0 ? default : _unread[(end + 1)..];
            bool fits = _line.WrittenCount + part.Length <= longestBytes;
            _isSkipping = end < 0 && (_isSkipping || !fits);
            _line.Write(fits ? part : []);
            if (end >= 0 || !fits)
            {
                return fits;
            }
        }

        return true;
    }

    private bool HasUnread()
    {
        _unread = _unread.IsEmpty ? _chunk.AsMemory(0, input.Read(_chunk)) : _unread;
        _hasEnded = _unread.IsEmpty;
        return !_hasEnded;
    }
}
