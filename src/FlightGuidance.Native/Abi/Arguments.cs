using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Unicode;
using static System.FormattableString;

namespace FlightGuidance.Native.Abi;

/// <summary>Turns a caller's pointers into references, or throws a <see cref="CallException"/> that names the argument.</summary>
internal static unsafe class Arguments
{
    public static ref T NotNull<T>(T* pointer, string name)
        where T : unmanaged => ref pointer is null ? ref *Refuse<T>(name) : ref *pointer;

    /// <summary>A struct whose first member is its size.</summary>
    public static ref T Sized<T>(T* pointer, string name)
        where T : unmanaged
    {
        CheckSize<T>(NotNull((uint*)pointer, name), name, "size");
        return ref *pointer;
    }

    public static void CheckSize<T>(uint size, string name, string member)
    {
        if (size != Unsafe.SizeOf<T>())
        {
            throw new CallException(FgStatus.Size, Invariant(
                $"{name}->{member} is {size}, and must be {Unsafe.SizeOf<T>()}. Start from the header's INIT macro."));
        }
    }

    public static Span<T> List<T>(T* first, int count, string name)
        where T : unmanaged => count == 0 ? [] : MemoryMarshal.CreateSpan(ref NotNull(first, name), count);

    public static int Index(int index, int count, string name) => (uint)index < count
        ? index
        : throw new CallException(FgStatus.Value, Invariant($"{name} is {index}, and must be from 0 to {count - 1}."));

    public static ReadOnlySpan<byte> Bytes(byte* text, string name) =>
        MemoryMarshal.CreateReadOnlySpanFromNullTerminated(text is null ? Refuse<byte>(name) : text);

    public static string Text(byte* text, string name) => Utf8.IsValid(Bytes(text, name))
        ? Marshal.PtrToStringUTF8((nint)text)!
        : throw new CallException(FgStatus.Text, $"{name} is not UTF-8.");

    private static T* Refuse<T>(string name)
        where T : unmanaged => throw new CallException(FgStatus.Null, $"{name} is null.");
}
