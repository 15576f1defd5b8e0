using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FlightGuidance.Protocol.Standby;

/// <summary>Appends structs to a message as they lie in memory. Only the same build of the flight code reads them.</summary>
internal ref struct MessageWriter(Span<byte> buffer)
{
    private readonly Span<byte> _buffer = buffer;

    public int Length { get; private set; }

    public void Write<T>(scoped in T value)
        where T : unmanaged
    {
        MemoryMarshal.Write(_buffer[Length..], in value);
        Length += Unsafe.SizeOf<T>();
    }

    public void WriteList<T>(ReadOnlySpan<T> list)
        where T : unmanaged
    {
        Write(list.Length);
        foreach (ref readonly T entry in list)
        {
            Write(entry);
        }
    }
}

/// <summary>Reads what a <see cref="MessageWriter"/> wrote, once the checksum has vouched for it.</summary>
internal ref struct MessageReader(ReadOnlySpan<byte> message)
{
    private ReadOnlySpan<byte> _unread = message;

    public readonly bool HasMore => !_unread.IsEmpty;

    public T Read<T>()
        where T : unmanaged
    {
        T value = MemoryMarshal.Read<T>(_unread);
        _unread = _unread[Unsafe.SizeOf<T>()..];
        return value;
    }

    /// <returns>The part of <paramref name="buffer"/> that the list fills.</returns>
    public ReadOnlyMemory<T> ReadList<T>(T[] buffer)
        where T : unmanaged
    {
        Memory<T> list = buffer.AsMemory(0, Read<int>());
        foreach (ref T entry in list.Span)
        {
            entry = Read<T>();
        }

        return list;
    }
}
