using System.Buffers;
using System.Text;
using FlightGuidance.SpaceEnvironment.Base;
using Microsoft.Win32.SafeHandles;

namespace FlightGuidance.Simulation.Studies.Campaigns.Storage;

/// <summary>A locked file of lines. The system frees the lock when the process ends, however it ends.</summary>
internal sealed class JournalFile : IDisposable
{
    private const int ChunkBytes = 64 * 1024;

    /// <summary>What opening a locked file reports on Linux, macOS and Windows.</summary>
    private static readonly int[] LockedResults = [11, 35, unchecked((int)0x80070020)];

    private readonly SafeFileHandle _handle;

    /// <summary>The end of the last whole line. Whatever lies beyond it was torn, and the next line is written over it.</summary>
    private long _end;

    public JournalFile(string path, bool writable)
    {
        try
        {
            _handle = writable
                ? File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None)
                : File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.Read);
        }
        catch (IOException problem) when (LockedResults.Contains(problem.HResult))
        {
            throw new BadInputException(
                $"{Path.GetDirectoryName(path)} is in use, by another fgsim or as a shard of this merge. "
                + "Wait for that, or choose another folder.",
                problem);
        }
    }

    /// <summary>
    /// Reads every whole line, which must be done before any is appended. Each line's memory is reused for the next.
    /// </summary>
    public IEnumerable<(LineLocation Place, ReadOnlyMemory<byte> Line)> Scan()
    {
        var line = new ArrayBufferWriter<byte>();
        byte[] chunk = new byte[ChunkBytes];
        _end = 0;
        for (int length; (length = RandomAccess.Read(_handle, chunk, _end + line.WrittenCount)) > 0;)
        {
            ReadOnlyMemory<byte> rest = chunk.AsMemory(0, length);
            for (int end; (end = rest.Span.IndexOf(JournalFormat.LineEnd)) >= 0; rest = rest[(end + 1)..])
            {
                line.Write(rest.Span[..end]);

                // A copy through Windows or git may have gained carriage returns, one for each trip, and a byte-order mark.
                int start = _end == 0 && line.WrittenSpan.StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
                ReadOnlyMemory<byte> content = line.WrittenMemory[start..].TrimEnd((byte)'\r');
                yield return (new(_end + start, content.Length), content);
                _end += line.WrittenCount + 1;
                line.ResetWrittenCount();
            }

            line.Write(rest.Span);
        }
    }

    /// <summary>Hands a line, with its end, straight to the system, so that it outlives this process.</summary>
    public LineLocation Append(byte[] line)
    {
        RandomAccess.Write(_handle, line, _end);
        var place = new LineLocation(_end, line.Length - 1);
        _end += line.Length;
        return place;
    }

    public byte[] Read(LineLocation place)
    {
        byte[] line = new byte[place.Length];
        return RandomAccess.Read(_handle, line, place.Offset) == line.Length ? line : [];
    }

    public void Clear() => RandomAccess.SetLength(_handle, _end = 0);

    public void Dispose() => _handle.Dispose();
}

/// <summary>Where a line lies in its file, without its end.</summary>
internal readonly record struct LineLocation(long Offset, int Length);
