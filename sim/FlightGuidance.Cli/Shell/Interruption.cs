using System.Runtime.InteropServices;

namespace FlightGuidance.Cli.Shell;

/// <summary>Turns the first Ctrl-C or termination signal into a cancellation. A later one ends the process at once.</summary>
internal sealed class Interruption : IDisposable
{
    /// <summary>A wrapper such as timeout signals both the process and its group, so one request can arrive twice.</summary>
    private static readonly TimeSpan DuplicateSignalSpan = TimeSpan.FromSeconds(1);

    private readonly Lock _gate = new();
    private readonly CancellationTokenSource _source = new();
    private readonly PosixSignalRegistration[] _registrations;
    private TimeSpan? _firstAt;

    public Interruption() =>
        _registrations =
        [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal),
        ];

    public CancellationToken Token => _source.Token;

    public void Dispose()
    {
        Array.ForEach(_registrations, registration => registration.Dispose());
        _source.Dispose();
    }

    /// <summary>Records a signal. True if it is the first, or a duplicate of the first.</summary>
    public bool IsFirstRequest(TimeSpan at)
    {
        lock (_gate)
        {
            return at - (_firstAt ??= at) < DuplicateSignalSpan;
        }
    }

    private void OnSignal(PosixSignalContext context)
    {
        context.Cancel = IsFirstRequest(TimeSpan.FromMilliseconds(Environment.TickCount64));
        _source.Cancel();
    }
}
