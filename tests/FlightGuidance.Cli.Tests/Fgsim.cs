using FlightGuidance.Cli.Shell;

namespace FlightGuidance.Cli.Tests;

/// <summary>What one call of fgsim, made in this process, returned and printed.</summary>
internal sealed record Fgsim(int Status, string Output, string Error)
{
    public static Fgsim Run(params string[] arguments) => Run(CancellationToken.None, arguments);

    public static Fgsim Run(CancellationToken cancellation, params string[] arguments)
    {
        using var output = new StringWriter { NewLine = "\n" };
        using var error = new StringWriter { NewLine = "\n" };
        int status = Application.Run(arguments, new Terminal(output, error), cancellation);
        return new(status, output.ToString(), error.ToString());
    }
}
