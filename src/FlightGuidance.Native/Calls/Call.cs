using FlightGuidance.Native.Abi;
using FlightGuidance.Native.Instances;
using FlightGuidance.Protocol.Definition;

namespace FlightGuidance.Native.Calls;

/// <summary>What every export of flightguidance.h does round its work. No exception may leave an export.</summary>
internal static unsafe class Call
{
    private static readonly HandleTable<Computer> Computers = new();

    [ThreadStatic]
    private static CText? _lastError;

    public static byte* LastError => (_lastError ??= new()).Pointer;

    public static int Create(byte* flightJson, nint* handle, Func<FlightDefinition, Computer> make)
    {
        try
        {
            ref nint made = ref Arguments.NotNull(handle, "computer");
            made = Computers.Add(make(FlightFile.Parse(Arguments.Text(flightJson, "flight_json"))));
            return (int)FgStatus.Ok;
        }
        catch (Exception refusal) when (refusal is InvalidDataException or ArgumentException)
        {
            return Report(new CallException(FgStatus.Text, refusal.Message));
        }
        catch (Exception problem)
        {
            return Report(problem);
        }
    }

    public static int Destroy(nint handle)
    {
        try
        {
            // The claim is never given up, so a call that has already found the computer is refused too.
            Enter(Computers[handle]);
            Computers.Remove(handle);
            return (int)FgStatus.Ok;
        }
        catch (Exception problem)
        {
            return Report(problem);
        }
    }

    /// <summary>Does some work on a computer of one kind, which no other thread can reach meanwhile.</summary>
    /// <remarks>The work is a function pointer and its arguments a struct, because a delegate would be an allocation.</remarks>
    public static int On<TComputer, TArguments>(nint handle, TArguments arguments, delegate*<TComputer, TArguments, void> work)
        where TComputer : Computer
    {
        Computer? entered = null;
        try
        {
            entered = Enter(Computers[handle]);
            work(Usable<TComputer>(entered), arguments);
            return (int)FgStatus.Ok;
        }
        catch (Exception problem)
        {
            entered?.IsBroken |= problem is not CallException;
            return Report(problem);
        }
        finally
        {
            entered?.Leave();
        }
    }

    private static Computer Enter(Computer computer) =>
        computer.TryEnter() ? computer : throw new CallException(FgStatus.State, "Another thread is in a call on this computer.");

    private static TComputer Usable<TComputer>(Computer computer) => computer switch
    {
        { IsBroken: true } =>
            throw new CallException(FgStatus.Internal, "An earlier call failed halfway. Destroy this computer."),
        TComputer usable => usable,
        FormationComputer => throw new CallException(FgStatus.State, "This call needs a computer from fg_standby_create."),
        _ => throw new CallException(FgStatus.State, "This call needs a computer from fg_create."),
    };

    private static int Report(Exception problem)
    {
        (FgStatus status, string cause) = problem switch
        {
            CallException refusal => (refusal.Status, refusal.Message),
            OutOfMemoryException => (FgStatus.Memory, "There is not enough memory."),
            _ => (FgStatus.Internal, $"This is a defect of the library: {problem}"),
        };
        (_lastError ??= new()).Set(cause);
        return (int)status;
    }
}
