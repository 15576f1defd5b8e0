namespace FlightGuidance.Cli.Shell;

internal enum ExitStatus
{
    /// <summary>Every requirement held.</summary>
    Success = 0,

    /// <summary>It ran and a requirement did not hold, or there is no feasible plan.</summary>
    Failed = 1,

    /// <summary>Bad arguments, a bad scenario, a file that cannot be read or written, or a program that breaks down.</summary>
    BadInput = 2,

    /// <summary>A defect in fgsim itself (EX_SOFTWARE), which a user's script must not take for a verdict.</summary>
    Defect = 70,

    /// <summary>Stopped by Ctrl-C, with the status that shells give to that.</summary>
    Interrupted = 130,
}
