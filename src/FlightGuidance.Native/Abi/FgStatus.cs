namespace FlightGuidance.Native.Abi;

/// <summary>The codes of <c>fg_status</c>, which flightguidance.h explains.</summary>
internal enum FgStatus
{
    Ok,
    Null,
    Handle,
    Size,
    Text,
    Tick,
    Value,
    State,
    Message,
    Memory,
    Internal,
}
