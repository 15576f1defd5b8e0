using System.Runtime.InteropServices;
using FlightGuidance.Native.Abi;

namespace FlightGuidance.Native.Calls;

/// <summary>
/// The functions of FMI 2.0 for what the unit's description says it cannot do. Importers load them all the same. Each reads only
/// its first argument, which the C calling convention allows.
/// </summary>
internal static class FmiRefusals
{
    [UnmanagedCallersOnly(EntryPoint = "fmi2GetFMUstate")]
    public static FmiStatus GetFmuState(nint component) => Refuse(component, "fmi2GetFMUstate");

    [UnmanagedCallersOnly(EntryPoint = "fmi2SetFMUstate")]
    public static FmiStatus SetFmuState(nint component) => Refuse(component, "fmi2SetFMUstate");

    [UnmanagedCallersOnly(EntryPoint = "fmi2FreeFMUstate")]
    public static FmiStatus FreeFmuState(nint component) => Refuse(component, "fmi2FreeFMUstate");

    [UnmanagedCallersOnly(EntryPoint = "fmi2SerializedFMUstateSize")]
    public static FmiStatus SerializedFmuStateSize(nint component) => Refuse(component, "fmi2SerializedFMUstateSize");

    [UnmanagedCallersOnly(EntryPoint = "fmi2SerializeFMUstate")]
    public static FmiStatus SerializeFmuState(nint component) => Refuse(component, "fmi2SerializeFMUstate");

    [UnmanagedCallersOnly(EntryPoint = "fmi2DeSerializeFMUstate")]
    public static FmiStatus DeserializeFmuState(nint component) => Refuse(component, "fmi2DeSerializeFMUstate");

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetDirectionalDerivative")]
    public static FmiStatus GetDirectionalDerivative(nint component) => Refuse(component, "fmi2GetDirectionalDerivative");

    [UnmanagedCallersOnly(EntryPoint = "fmi2SetRealInputDerivatives")]
    public static FmiStatus SetRealInputDerivatives(nint component) => Refuse(component, "fmi2SetRealInputDerivatives");

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetRealOutputDerivatives")]
    public static FmiStatus GetRealOutputDerivatives(nint component) => Refuse(component, "fmi2GetRealOutputDerivatives");

    [UnmanagedCallersOnly(EntryPoint = "fmi2CancelStep")]
    public static FmiStatus CancelStep(nint component) => Refuse(component, "fmi2CancelStep");

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetStatus")]
    public static FmiStatus GetStatus(nint component) => HasNoStatus(component);

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetRealStatus")]
    public static FmiStatus GetRealStatus(nint component) => HasNoStatus(component);

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetIntegerStatus")]
    public static FmiStatus GetIntegerStatus(nint component) => HasNoStatus(component);

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetBooleanStatus")]
    public static FmiStatus GetBooleanStatus(nint component) => HasNoStatus(component);

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetStringStatus")]
    public static FmiStatus GetStringStatus(nint component) => HasNoStatus(component);

    private static FmiStatus Refuse(nint component, string function) =>
        FmiCalls.On(component, instance => instance.Log.Write(FmiStatus.Error, $"This unit does not support {function}."));

    // A step is never left pending or cut short, so there is nothing to ask about.
    private static FmiStatus HasNoStatus(nint component) => FmiCalls.On(component, _ => FmiStatus.Discard);
}
