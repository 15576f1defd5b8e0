using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Optimization;

namespace FlightGuidance.Hosting;

/// <summary>
/// Has the runtime compile all flight code before the flight. Otherwise the runtime compiles each method at its first call,
/// and would compile the escape in the very cycle that must answer a failure.
/// </summary>
internal static class FlightCodeCompiler
{
    private const BindingFlags Declared = BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic
        | BindingFlags.Instance | BindingFlags.Static;

    private const string Trimmed = "What was trimmed away needs no compiling.";

    private static readonly Lazy<Task> Compilation = new(() => Task.Run(CompileAll));

    /// <summary>Starts the work on another thread, once in a process.</summary>
    public static void Begin() => _ = Compilation.Value;

    public static void Finish() => Compilation.Value.GetAwaiter().GetResult();

    /// <summary>Compiles one type's methods, for code of the host's that runs inside a measured step.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2059", Justification = Trimmed)]
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = Trimmed)]
    public static void Compile(Type type)
    {
        RuntimeHelpers.RunClassConstructor(type.TypeHandle);
        RuntimeTypeHandle[] arguments = Array.ConvertAll(type.GenericTypeArguments, argument => argument.TypeHandle);
        foreach (MethodBase method in type.GetMethods(Declared).Concat<MethodBase>(type.GetConstructors(Declared)))
        {
            if (MayBeCalledInFlight(method))
            {
                // PrepareMethod silently skips a virtual method that has no entry point yet. Asking for its address makes one.
                _ = method.MethodHandle.GetFunctionPointer();
                RuntimeHelpers.PrepareMethod(method.MethodHandle, arguments);
            }
        }
    }

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = Trimmed)]
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = Trimmed)]
    private static void CompileAll()
    {
        Assembly[] assemblies = RuntimeFeature.IsDynamicCodeCompiled
            ? [typeof(FlightComputer).Assembly, typeof(FuelSolver).Assembly, typeof(Vector3D).Assembly]
            : [];
        Type[] plain = [.. assemblies.SelectMany(assembly => assembly.GetTypes()).Where(type => !type.IsGenericType)];

        // A generic type has code only for given arguments, which the fields that hold it tell.
        IEnumerable<Type> generic = plain.SelectMany(type => type.GetFields(Declared)).Select(field => field.FieldType)
            .Where(type => type.IsConstructedGenericType && assemblies.Contains(type.Assembly));
        foreach (Type type in plain.Union(generic))
        {
            Compile(type);
        }
    }

    // What the compiler writes for records and properties is half of all methods, and is inlined or never called.
    private static bool MayBeCalledInFlight(MethodBase method) =>
        !method.IsAbstract && !method.IsGenericMethod
        && !method.MethodImplementationFlags.HasFlag(MethodImplAttributes.Runtime)
        && (method.Name.StartsWith('<') || !method.IsDefined(typeof(CompilerGeneratedAttribute)));
}
