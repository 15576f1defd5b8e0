using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.InteropServices;
using FlightGuidance.Native.Abi;
using FlightGuidance.Native.Instances;
using FlightGuidance.Protocol.Fmi;

namespace FlightGuidance.Native.Calls;

/// <summary>
/// The functions of FMI 2.0 for co-simulation. The library exports them itself, so making a unit needs no compiler.
/// </summary>
[SuppressMessage("Style", "IDE0060", Justification = "The FMI standard fixes the parameters of each function.")]
internal static unsafe class FmiCalls
{
    private const int CoSimulation = 1;

    private static readonly HandleTable<FmiInstance> Instances = new();
    private static readonly CText TypesPlatform = new CText().Set("default");
    private static readonly CText Version = new CText().Set("2.0");

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetTypesPlatform")]
    public static byte* GetTypesPlatform() => TypesPlatform.Pointer;

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetVersion")]
    public static byte* GetVersion() => Version.Pointer;

    [UnmanagedCallersOnly(EntryPoint = "fmi2Instantiate")]
    public static nint Instantiate(
        byte* name, int type, byte* guid, byte* resourceLocation, FmiCallbacks* callbacks, int isVisible, int isLoggingOn)
    {
        FmiLog log =
            new(callbacks is null ? default : *callbacks, Marshal.PtrToStringUTF8((nint)name) ?? "") { IsOn = isLoggingOn != 0 };
        try
        {
            return type == CoSimulation
                ? Instances.Add(
                    new(Arguments.Text(resourceLocation, "fmuResourceLocation"), Arguments.Text(guid, "fmuGUID"), log))
                : throw new ArgumentException("This unit is for co-simulation only.");
        }
        catch (Exception problem)
        {
            log.Write(FmiStatus.Error, problem.Message);
            return 0;
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "fmi2FreeInstance")]
    public static void FreeInstance(nint component) => Instances.Remove(component);

    [UnmanagedCallersOnly(EntryPoint = "fmi2SetDebugLogging")]
    public static FmiStatus SetDebugLogging(nint component, int isOn) => Do(component, instance => instance.Log.IsOn = isOn != 0);

    [UnmanagedCallersOnly(EntryPoint = "fmi2SetupExperiment")]
    public static FmiStatus SetupExperiment(nint component, int hasTolerance, double tolerance, double startTimeS) =>
        Do(component, instance => instance.Unit.StartTimeS = startTimeS);

    [UnmanagedCallersOnly(EntryPoint = "fmi2EnterInitializationMode")]
    public static FmiStatus EnterInitializationMode(nint component) => On(component, _ => FmiStatus.Ok);

    [UnmanagedCallersOnly(EntryPoint = "fmi2ExitInitializationMode")]
    public static FmiStatus ExitInitializationMode(nint component) => On(component, _ => FmiStatus.Ok);

    [UnmanagedCallersOnly(EntryPoint = "fmi2Terminate")]
    public static FmiStatus Terminate(nint component) => On(component, _ => FmiStatus.Ok);

    [UnmanagedCallersOnly(EntryPoint = "fmi2Reset")]
    public static FmiStatus Reset(nint component) => Do(component, instance => instance.Reset());

    [UnmanagedCallersOnly(EntryPoint = "fmi2DoStep")]
    public static FmiStatus DoStep(nint component, double timeS, double stepS) =>
        On(component, instance => instance.Step(timeS, stepS));

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetReal")]
    public static FmiStatus GetReal(nint component, uint* references, nuint count, double* values) =>
        Get(component, references, count, values, PortType.Real);

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetInteger")]
    public static FmiStatus GetInteger(nint component, uint* references, nuint count, int* values) =>
        Get(component, references, count, values, PortType.Integer);

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetBoolean")]
    public static FmiStatus GetBoolean(nint component, uint* references, nuint count, int* values) =>
        Get(component, references, count, values, PortType.Boolean);

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetString")]
    public static FmiStatus GetString(nint component, uint* references, nuint count) => RefuseStrings(component, count);

    [UnmanagedCallersOnly(EntryPoint = "fmi2SetReal")]
    public static FmiStatus SetReal(nint component, uint* references, nuint count, double* values) =>
        Set(component, references, count, values, PortType.Real);

    [UnmanagedCallersOnly(EntryPoint = "fmi2SetInteger")]
    public static FmiStatus SetInteger(nint component, uint* references, nuint count, int* values) =>
        Set(component, references, count, values, PortType.Integer);

    [UnmanagedCallersOnly(EntryPoint = "fmi2SetBoolean")]
    public static FmiStatus SetBoolean(nint component, uint* references, nuint count, int* values) =>
        Set(component, references, count, values, PortType.Boolean);

    [UnmanagedCallersOnly(EntryPoint = "fmi2SetString")]
    public static FmiStatus SetString(nint component, uint* references, nuint count) => RefuseStrings(component, count);

    /// <summary>
    /// Does some work on an instance. No exception may leave an export, so a failure goes to the simulator's log.
    /// </summary>
    public static FmiStatus On(nint component, Func<FmiInstance, FmiStatus> work)
    {
        if (Instances.Find(component) is not { } instance)
        {
            return FmiStatus.Error;
        }

        try
        {
            return work(instance);
        }
        catch (Exception problem)
        {
            return instance.Log.Write(FmiStatus.Error, problem.Message);
        }
    }

    private static FmiStatus Do(nint component, Action<FmiInstance> work) => On(component, instance =>
    {
        work(instance);
        return FmiStatus.Ok;
    });

    private static FmiStatus Get<T>(nint component, uint* references, nuint count, T* values, PortType type)
        where T : unmanaged, INumber<T> => Do(component, instance =>
    {
        Span<T> list = Arguments.List(values, checked((int)count), "value");
        Span<uint> ports = Arguments.List(references, list.Length, "vr");
        for (int index = 0; index < list.Length; index++)
        {
            list[index] = T.CreateChecked(instance.Unit.Get(ports[index], type));
        }
    });

    private static FmiStatus Set<T>(nint component, uint* references, nuint count, T* values, PortType type)
        where T : unmanaged, INumber<T> => Do(component, instance =>
    {
        Span<T> list = Arguments.List(values, checked((int)count), "value");
        Span<uint> ports = Arguments.List(references, list.Length, "vr");
        for (int index = 0; index < list.Length; index++)
        {
            instance.Unit.Set(ports[index], type, double.CreateChecked(list[index]));
        }
    });

    private static FmiStatus RefuseStrings(nint component, nuint count) => On(
        component, instance => count == 0 ? FmiStatus.Ok : instance.Log.Write(FmiStatus.Error, "This unit has no strings."));
}
