using System.Runtime.InteropServices;
using FlightGuidance.Native.Abi;
using FlightGuidance.Native.Instances;
using static FlightGuidance.Native.Abi.Arguments;

namespace FlightGuidance.Native.Calls;

/// <summary>The exports of flightguidance.h for standby computers. The header explains them.</summary>
/// <remarks>
/// An assignment finds its target before its value, so a null result pointer is refused before any work is done.
/// </remarks>
internal static unsafe class StandbyCalls
{
    [UnmanagedCallersOnly(EntryPoint = "fg_standby_create")]
    public static int Create(byte* flightJson, int satellite, nint* computer) =>
        Call.Create(flightJson, computer, definition => new SatelliteComputer(definition, satellite));

    [UnmanagedCallersOnly(EntryPoint = "fg_standby_begin")]
    public static int Begin(nint computer, long tick, nint heartbeat, nuint capacity, nint length)
    {
        static void Work(SatelliteComputer computer, (long Tick, nint Heartbeat, nuint Capacity, nint Length) given) =>
            NotNull((nuint*)given.Length, "length") =
                computer.Begin(given.Tick, computer.Buffer((byte*)given.Heartbeat, given.Capacity, "heartbeat"));
        return Call.On<SatelliteComputer, (long, nint, nuint, nint)>(computer, (tick, heartbeat, capacity, length), &Work);
    }

    [UnmanagedCallersOnly(EntryPoint = "fg_standby_receive")]
    public static int Receive(nint computer, nint message, nuint length, nint taken)
    {
        static void Work(SatelliteComputer computer, (nint Message, nuint Length, nint Taken) given) =>
            NotNull((int*)given.Taken, "taken") = computer.Receive((byte*)given.Message, given.Length) ? 1 : 0;
        return Call.On<SatelliteComputer, (nint, nuint, nint)>(computer, (message, length, taken), &Work);
    }

    [UnmanagedCallersOnly(EntryPoint = "fg_standby_lead")]
    public static int Lead(nint computer, nint sensors, nint elected)
    {
        static void Work(SatelliteComputer computer, (nint Sensors, nint Elected) given) =>
            NotNull((int*)given.Elected, "elected") = computer.Lead((FgSensors*)given.Sensors) ? 1 : 0;
        return Call.On<SatelliteComputer, (nint, nint)>(computer, (sensors, elected), &Work);
    }

    [UnmanagedCallersOnly(EntryPoint = "fg_standby_orders")]
    public static int Orders(nint computer, int satellite, nint orders, nuint capacity, nint length)
    {
        static void Work(SatelliteComputer computer, (int Satellite, nint Orders, nuint Capacity, nint Length) given) =>
            NotNull((nuint*)given.Length, "length") =
                computer.OrdersFor(given.Satellite, computer.Buffer((byte*)given.Orders, given.Capacity, "orders"));
        return Call.On<SatelliteComputer, (int, nint, nuint, nint)>(computer, (satellite, orders, capacity, length), &Work);
    }

    [UnmanagedCallersOnly(EntryPoint = "fg_standby_act")]
    public static int Act(nint computer, nint commands, nint leader)
    {
        static void Work(SatelliteComputer computer, (nint Commands, nint Leader) given) =>
            NotNull((int*)given.Leader, "leader") = computer.Act(ref Sized((FgCommands*)given.Commands, "commands"));
        return Call.On<SatelliteComputer, (nint, nint)>(computer, (commands, leader), &Work);
    }
}
