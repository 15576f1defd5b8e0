using System.CommandLine;

namespace FlightGuidance.Cli.Shell;

/// <summary>A command of fgsim. Its constructor adds its arguments and options.</summary>
/// <param name="name">What the user types.</param>
/// <param name="description">One line for the help page.</param>
/// <param name="examples">Command lines without the program's name; the first also goes on the main help page.</param>
internal abstract class CliCommand(string name, string description, params string[] examples) : Command(name, description)
{
    public IEnumerable<string> Examples => examples;

    /// <summary>Bad input, I/O failures and cancellation may be thrown: the application explains them.</summary>
    public abstract ExitStatus Execute(ParseResult arguments, Terminal terminal, CancellationToken cancellation);
}
