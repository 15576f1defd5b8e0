using System.CommandLine;
using System.CommandLine.Parsing;
using FlightGuidance.Simulation.Outside;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Cli.Shell;

/// <summary>The last argument and the option of a command that can fly the user's program as the flight code.</summary>
internal sealed class ProgramOptions
{
    private readonly Argument<string[]> _words = new("PROGRAM")
    {
        Description = "After --, your own flight code and its arguments; it speaks as serve does",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<double?> _timeout = TypedOptions.PositiveNumber(
        "--timeout",
        "SECONDS",
        FormattableString.Invariant($"How long PROGRAM may take over one line [default: {OutsideProgram.DefaultTimeoutS}]"));

    public ProgramOptions(Command command)
    {
        command.Arguments.Add(_words);
        command.Options.Add(_timeout);
    }

    /// <summary>Null if none is given.</summary>
    public OutsideProgram? Program(ParseResult arguments)
    {
        string[] words = arguments.GetValue(_words) ?? [];
        if (words.Length > arguments.Tokens.SkipWhile(token => token.Type != TokenType.DoubleDash).Skip(1).Count())
        {
            throw new BadInputException($"'{words[0]}' is one argument too many. A program to fly goes after --.");
        }

        double? timeoutS = arguments.GetValue(_timeout);
        return words is [_, ..] ? new([.. words], timeoutS ?? OutsideProgram.DefaultTimeoutS)
            : timeoutS is null ? null
            : throw new BadInputException("--timeout goes with a program after --.");
    }
}
