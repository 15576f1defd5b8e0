namespace FlightGuidance.Native.Abi;

/// <summary>The values of <c>fmi2Status</c> that the unit gives.</summary>
internal enum FmiStatus
{
    Ok = 0,
    Warning = 1,
    Discard = 2,
    Error = 3,
}

/// <summary>The members of <c>fmi2CallbackFunctions</c>.</summary>
internal readonly record struct FmiCallbacks(
    nint Logger, nint AllocateMemory, nint FreeMemory, nint StepFinished, nint Environment);

/// <summary>The simulator's log, for one instance.</summary>
internal sealed unsafe class FmiLog(FmiCallbacks callbacks, string instanceName)
{
    private readonly CText _instanceName = new CText().Set(instanceName);
    private readonly CText _category = new();
    private readonly CText _message = new();

    /// <summary>Whether flight code's events are logged. Warnings and errors always are.</summary>
    public bool IsOn { get; set; }

    public FmiStatus Write(FmiStatus status, string message)
    {
        if (callbacks.Logger != 0 && (IsOn || status != FmiStatus.Ok))
        {
            // The message is a format for printf, in which FMI also gives # a meaning. With both doubled, it takes no arguments.
            _message.Set(message.Replace("%", "%%", StringComparison.Ordinal).Replace("#", "##", StringComparison.Ordinal));
            _category.Set(status == FmiStatus.Ok ? "logEvents" : $"logStatus{status}");
            ((delegate* unmanaged<nint, byte*, FmiStatus, byte*, byte*, void>)callbacks.Logger)(
                callbacks.Environment, _instanceName.Pointer, status, _category.Pointer, _message.Pointer);
        }

        return status;
    }
}
