using System.Runtime.InteropServices;
using FlightGuidance.Native.Abi;
using FlightGuidance.Native.Instances;
using static FlightGuidance.Native.Abi.Arguments;

namespace FlightGuidance.Native.Calls;

/// <summary>
/// The exports of flightguidance.h for a formation's only computer, and for either kind. The header explains them.
/// </summary>
internal static unsafe class ComputerCalls
{
    [UnmanagedCallersOnly(EntryPoint = "fg_create")]
    public static int Create(byte* flightJson, nint* computer) =>
        Call.Create(flightJson, computer, definition => new FormationComputer(definition));

    [UnmanagedCallersOnly(EntryPoint = "fg_step")]
    public static int Step(nint computer, nint sensors, nint commands)
    {
        static void Work(FormationComputer computer, (nint Sensors, nint Commands) given) =>
            computer.Step((FgSensors*)given.Sensors, ref Sized((FgCommands*)given.Commands, "commands"));
        return Call.On<FormationComputer, (nint, nint)>(computer, (sensors, commands), &Work);
    }

    [UnmanagedCallersOnly(EntryPoint = "fg_step_line")]
    public static int StepLine(nint computer, nint line, nint answer)
    {
        static void Work(FormationComputer computer, (nint Line, nint Answer) given) =>
            computer.StepLine(Bytes((byte*)given.Line, "line"), ref NotNull((nint*)given.Answer, "answer"));
        return Call.On<FormationComputer, (nint, nint)>(computer, (line, answer), &Work);
    }

    [UnmanagedCallersOnly(EntryPoint = "fg_destroy")]
    public static int Destroy(nint computer) => Call.Destroy(computer);

    [UnmanagedCallersOnly(EntryPoint = "fg_last_error")]
    public static byte* LastError() => Call.LastError;

    [UnmanagedCallersOnly(EntryPoint = "fg_take_event")]
    public static int TakeEvent(nint computer, nint flightEvent, nint found)
    {
        static void Work(Computer computer, (nint Event, nint Found) given) =>
            NotNull((int*)given.Found, "found") = computer.TryTakeEvent(ref Sized((FgEvent*)given.Event, "event")) ? 1 : 0;
        return Call.On<Computer, (nint, nint)>(computer, (flightEvent, found), &Work);
    }

    [UnmanagedCallersOnly(EntryPoint = "fg_take_warning")]
    public static int TakeWarning(nint computer, nint warning)
    {
        static void Work(FormationComputer computer, nint warning) =>
            NotNull((nint*)warning, "warning") = (nint)computer.TakeWarning();
        return Call.On<FormationComputer, nint>(computer, warning, &Work);
    }

    [UnmanagedCallersOnly(EntryPoint = "fg_get_info")]
    public static int GetInfo(nint computer, nint info)
    {
        static void Work(Computer computer, nint info) => Sized((FgInfo*)info, "info") = computer.Info();
        return Call.On<Computer, nint>(computer, info, &Work);
    }

    [UnmanagedCallersOnly(EntryPoint = "fg_get_satellite")]
    public static int GetSatellite(nint computer, int satellite, nint description)
    {
        static void Work(Computer computer, (int Satellite, nint Description) given) =>
            Sized((FgSatellite*)given.Description, "description") = computer.Satellite(given.Satellite);
        return Call.On<Computer, (int, nint)>(computer, (satellite, description), &Work);
    }

    [UnmanagedCallersOnly(EntryPoint = "fg_get_estimate")]
    public static int GetEstimate(nint computer, int satellite, nint estimate)
    {
        static void Work(Computer computer, (int Satellite, nint Estimate) given) =>
            Sized((FgEstimate*)given.Estimate, "estimate") = computer.Estimate(given.Satellite);
        return Call.On<Computer, (int, nint)>(computer, (satellite, estimate), &Work);
    }

    [UnmanagedCallersOnly(EntryPoint = "fg_get_formation_name")]
    public static int GetFormationName(nint computer, int formation, nint name)
    {
        static void Work(Computer computer, (int Formation, nint Name) given) =>
            NotNull((nint*)given.Name, "name") = (nint)computer.FormationName(given.Formation);
        return Call.On<Computer, (int, nint)>(computer, (formation, name), &Work);
    }
}
