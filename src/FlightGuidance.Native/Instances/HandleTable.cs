using System.Collections.Concurrent;
using FlightGuidance.Native.Abi;

namespace FlightGuidance.Native.Instances;

/// <summary>
/// The objects that callers hold by handle. A handle is a serial number that is never used again, and not an address, so a stale
/// or made-up handle is refused and not followed.
/// </summary>
internal sealed class HandleTable<T>
    where T : class
{
    /// <summary>Handles look like aligned pointers, which some foreign-function interfaces expect.</summary>
    private const int Spacing = 16;

    private readonly ConcurrentDictionary<nint, T> _objects = new();
    private long _lastHandle = 1 << 20;

    public T this[nint handle] => Find(handle) ?? throw (handle == 0
        ? new CallException(FgStatus.Null, "computer is null.")
        : new CallException(FgStatus.Handle, "computer is not one that was created, or it has been destroyed."));

    public T? Find(nint handle) => _objects.TryGetValue(handle, out T? found) ? found : null;

    public nint Add(T added)
    {
        nint handle = (nint)Interlocked.Add(ref _lastHandle, Spacing);
        _objects[handle] = added;
        return handle;
    }

    public void Remove(nint handle) => _objects.TryRemove(handle, out _);
}
