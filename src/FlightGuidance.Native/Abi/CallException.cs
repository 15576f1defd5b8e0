namespace FlightGuidance.Native.Abi;

/// <summary>A call that is refused before it has changed anything.</summary>
internal sealed class CallException(FgStatus status, string message) : Exception(message)
{
    public FgStatus Status => status;
}
