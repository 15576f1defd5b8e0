namespace FlightGuidance.Simulation.Common;

/// <summary>Work that cannot be stopped, such as another solver's, and of which half is of no use.</summary>
internal static class Uninterruptible
{
    /// <summary>Cancelling stops only the wait. The work goes on in the background until it or the process ends.</summary>
    /// <exception cref="OperationCanceledException">Cancelled before the work ended.</exception>
    public static T WaitFor<T>(Func<T> work, CancellationToken cancel) => cancel.CanBeCanceled
        ? Task.Factory.StartNew(work, cancel, TaskCreationOptions.LongRunning, TaskScheduler.Default)
            .WaitAsync(cancel).GetAwaiter().GetResult()
        : work();
}
