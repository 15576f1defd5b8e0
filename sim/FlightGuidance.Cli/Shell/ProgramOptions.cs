using System.CommandLine;
using System.CommandLine.Parsing;
using FlightGuidance.Simulation.Avionics.Outside;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Cli.Shell;

/// <summary>The last argument and the option of a command that can fly the user's program as the flight code.</summary>
internal sealed class ProgramOptions
{
    private const string ArgumentName = "PROGRAM";

    private readonly Argument<string[]> _words = new(ArgumentName)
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

    /// <summary>The error for a program after -- that the command does not take, or null.</summary>
    public static string? RefusalOfProgram(ParseResult arguments, IEnumerable<Command> commands)
    {
        if (!AfterDoubleDash(arguments).Any(word => arguments.UnmatchedTokens.Contains(word)))
        {
            return null;
        }

        IEnumerable<Command> takers = commands.Where(command => command.Arguments.Any(each => each.Name == ArgumentName));
        return $"{arguments.CommandResult.Command.Name} takes no program after --. "
            + $"These do: {string.Join(", ", takers.Select(command => command.Name))}.";
    }

    /// <summary>Null if none is given.</summary>
    public OutsideProgram? Program(ParseResult arguments, Terminal terminal)
    {
        string[] words = arguments.GetValue(_words) ?? [];
        if (words.Length > AfterDoubleDash(arguments).Count())
        {
            throw new BadInputException($"'{words[0]}' is one argument too many. A program to fly goes after --.");
        }

        // A trailing -- may come from an unset shell variable. It is only a warning, since any command line may end its options
        // so.
        if (arguments.Tokens is [.., { Type: TokenType.DoubleDash }])
        {
            terminal.Warning("No program follows --, so the flight code is fgsim's own.");
        }

        double? timeoutS = arguments.GetValue(_timeout);
        return words is [_, ..] ? new([.. words], timeoutS ?? OutsideProgram.DefaultTimeoutS)
            : timeoutS is null ? null
            : throw new BadInputException("--timeout goes with a program after --.");
    }

    private static IEnumerable<string> AfterDoubleDash(ParseResult arguments) =>
        arguments.Tokens.SkipWhile(token => token.Type != TokenType.DoubleDash).Skip(1).Select(token => token.Value);
}
