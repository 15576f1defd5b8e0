using System.Runtime.InteropServices;

namespace FlightGuidance.Simulation.Planning.Solvers.Osqp;

/// <summary>Finds the user's OSQP shared library, and declares its functions.</summary>
internal static unsafe partial class OsqpLibrary
{
    public const string PathVariable = "FGSIM_OSQP_LIBRARY";

    private const string Name = "osqp";

    private static readonly string[] _functions =
        ["osqp_version", "osqp_set_default_settings", "osqp_setup", "osqp_solve", "osqp_cleanup", "osqp_error_message"];

    private static readonly Lazy<string> _version = new(() =>
    {
        nint handle = Find(Environment.GetEnvironmentVariable(PathVariable));
        NativeLibrary.SetDllImportResolver(typeof(OsqpLibrary).Assembly, (name, _, _) => name == Name ? handle : 0);
        return CheckVersion(Marshal.PtrToStringUTF8(Version()) ?? "");
    });

    /// <summary>Loads the library, once for the process, and gives its version.</summary>
    /// <exception cref="OsqpUnavailableException">It is absent, or is not OSQP 1.x.</exception>
    public static string Load() => _version.Value;

    /// <summary>Opens the library at a path or, with none, wherever the system looks for libraries.</summary>
    public static nint Find(string? path)
    {
        nint handle;
        if (string.IsNullOrEmpty(path))
        {
            if (!NativeLibrary.TryLoad(Name, typeof(OsqpLibrary).Assembly, null, out handle))
            {
                throw new OsqpUnavailableException(
                    "The OSQP shared library was not found. Install OSQP 1.x where the system looks for libraries, "
                    + $"or set {PathVariable} to the library's path.");
            }
        }
        else if (!NativeLibrary.TryLoad(File.Exists(path) ? Path.GetFullPath(path) : path, out handle))
        {
            string cause = File.Exists(path) ? "is not a shared library that this machine can load" : "does not exist";
            throw new OsqpUnavailableException(
                $"{PathVariable} names '{path}', which {cause}. It should be the OSQP 1.x library.");
        }

        if (_functions.FirstOrDefault(function => !NativeLibrary.TryGetExport(handle, function, out _)) is { } missing)
        {
            NativeLibrary.Free(handle);
            throw new OsqpUnavailableException($"The library '{path ?? Name}' is not OSQP 1.x: it has no function {missing}.");
        }

        return handle;
    }

    public static string CheckVersion(string version) =>
        version.TrimStart('v').StartsWith("1.", StringComparison.Ordinal)
            ? version
            : throw new OsqpUnavailableException($"The OSQP library is version '{version}', and only 1.x is supported.");

    [LibraryImport(Name, EntryPoint = "osqp_set_default_settings")]
    public static partial void SetDefaultSettings(void* settings);

    // Status codes are small, so the low 32 bits of a result of either width hold them.
    [LibraryImport(Name, EntryPoint = "osqp_setup")]
    public static partial int Setup32(
        NativeSolver** solver,
        void* quadratic,
        void* costs,
        void* matrix,
        void* lower,
        void* upper,
        int rows,
        int columns,
        void* settings);

    [LibraryImport(Name, EntryPoint = "osqp_setup")]
    public static partial int Setup64(
        NativeSolver** solver,
        void* quadratic,
        void* costs,
        void* matrix,
        void* lower,
        void* upper,
        long rows,
        long columns,
        void* settings);

    [LibraryImport(Name, EntryPoint = "osqp_solve")]
    public static partial int Solve(NativeSolver* solver);

    [LibraryImport(Name, EntryPoint = "osqp_cleanup")]
    public static partial int Cleanup(NativeSolver* solver);

    [LibraryImport(Name, EntryPoint = "osqp_error_message")]
    public static partial nint ErrorMessage(nint error);

    [LibraryImport(Name, EntryPoint = "osqp_version")]
    private static partial nint Version();
}

/// <summary>The OSQP library is absent, or cannot be used; the message says why.</summary>
internal sealed class OsqpUnavailableException(string message) : Exception(message);
