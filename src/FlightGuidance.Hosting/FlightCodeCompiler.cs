using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Optimization;

namespace FlightGuidance.Hosting;

/// <summary>
/// Has the runtime compile all flight code before the flight. Left alone it compiles a method at its first call, and so the
/// escape's in the very cycle that must answer a failure.
/// </summary>
internal static class FlightCodeCompiler
{
    private const BindingFlags Declared = BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic
        | BindingFlags.Instance | BindingFlags.Static;

    private static readonly Lazy<Task> Compilation = new(() => Task.Run(CompileAll));

    /// <summary>Starts the work on another thread, once in a process.</summary>
    public static void Begin() => _ = Compilation.Value;

    public static void Finish() => Compilation.Value.GetAwaiter().GetResult();

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "What was trimmed away needs no compiling.")]
    [UnconditionalSuppressMessage("Trimming", "IL2059", Justification = "Likewise.")]
    [UnconditionalSuppressMessage("Trimming", "IL2065", Justification = "Likewise.")]
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "Likewise.")]
    private static void CompileAll()
    {
        Assembly[] assemblies = RuntimeFeature.IsDynamicCodeCompiled
            ? [typeof(FlightComputer).Assembly, typeof(FuelSolver).Assembly, typeof(Vector3D).Assembly]
            : [];
        foreach (Type type in assemblies.SelectMany(assembly => assembly.GetTypes()).Where(type => !type.IsGenericType))
        {
            RuntimeHelpers.RunClassConstructor(type.TypeHandle);
            foreach (MethodBase method in type.GetMethods(Declared).Concat<MethodBase>(type.GetConstructors(Declared)))
            {
                if (MayBeCalledInFlight(method))
                {
                    // A virtual method has no entry point until one is asked for, and is then passed over in silence.
                    _ = method.MethodHandle.GetFunctionPointer();
                    RuntimeHelpers.PrepareMethod(method.MethodHandle);
                }
            }
        }
    }

    // What the compiler writes for records and properties is half of all methods, and is inlined or never called.
    private static bool MayBeCalledInFlight(MethodBase method) =>
        !method.IsAbstract && !method.IsGenericMethod
        && !method.MethodImplementationFlags.HasFlag(MethodImplAttributes.Runtime)
        && (method.Name.StartsWith('<') || !method.IsDefined(typeof(CompilerGeneratedAttribute)));
}
