using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;

namespace FlightGuidance.Native.Abi;

/// <summary>Text for the caller to read: UTF-8 with a final zero, in memory that the collector does not move.</summary>
internal sealed unsafe class CText
{
    private byte[] _bytes = GC.AllocateArray<byte>(1, pinned: true);

    /// <summary>Valid until the text is set again.</summary>
    public byte* Pointer => (byte*)Marshal.UnsafeAddrOfPinnedArrayElement(_bytes, 0);

    /// <summary>Writes into an array of a C struct. Text that is too long is cut between two characters.</summary>
    public static void Copy(string text, Span<byte> array)
    {
        Utf8.FromUtf16(text, array[..^1], out _, out int written);
        array[written..].Clear();
    }

    public CText Set(string text) => Set(Encoding.UTF8.GetBytes(text));

    public CText Set(ReadOnlySpan<byte> text)
    {
        _bytes = text.Length < _bytes.Length ? _bytes : GC.AllocateArray<byte>(2 * text.Length, pinned: true);
        text.CopyTo(_bytes);
        _bytes[text.Length] = 0;
        return this;
    }
}
