using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Reflection;
using FlightGuidance.Cli.Shell;
using FlightGuidance.Simulation.Planning;
using FlightGuidance.Simulation.Planning.Solvers.Osqp;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Cli;

/// <summary>
/// Parses the arguments, runs one command, and turns failures into messages. It needs no process of its own, so tests call it.
/// </summary>
internal static class Application
{
    private const string Name = "fgsim";
    private const string DebugVariable = "FGSIM_DEBUG";

    private static string Version => typeof(Application).Assembly.GetName().Version!.ToString(3);

    public static int Run(string[] arguments, Terminal terminal, CancellationToken cancellation = default)
    {
        try
        {
            return (int)Dispatch(arguments, terminal, cancellation);
        }
        catch (Exception failure)
        {
            return (int)Explain(failure, terminal);
        }
    }

    private static ExitStatus Dispatch(string[] arguments, Terminal terminal, CancellationToken cancellation)
    {
        var version = new Option<bool>("--version") { Description = "Show the version" };
        var root = new Command(Name, "Plans and flies close satellite formations in closed loop.") { new HelpOption(), version };
        CliCommand[] commands = CommandList.Create();
        Array.ForEach(commands, root.Subcommands.Add);

        ParseResult parsed = Parse(root, arguments is [] ? ["--help"] : arguments);
        var command = parsed.CommandResult.Command as CliCommand;
        if (parsed.Action is HelpAction)
        {
            parsed.Invoke(new() { Output = terminal.Output, EnableDefaultExceptionHandler = false });
            ShowExamples(terminal, command?.Examples ?? commands.SelectMany(each => each.Examples.Take(1)));
            return ExitStatus.Success;
        }

        if (arguments is ["--version"])
        {
            terminal.Line(Version);
            return ExitStatus.Success;
        }

        if (command is null || parsed.Errors.Count > 0 || UnknownOptions(parsed) is not [])
        {
            Refuse(parsed, command, commands, terminal);
            return ExitStatus.BadInput;
        }

        return command.Execute(parsed, terminal, cancellation);
    }

    /// <summary>A word after an option whose number may be left out, as in "--realtime epm-hold", is not its value.</summary>
    private static ParseResult Parse(Command root, string[] arguments)
    {
        // A scenario called @name is a scenario, not a file of further arguments.
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null };
        ParseResult parsed = root.Parse(arguments, configuration);
        int option = Array.FindIndex(arguments, word => parsed.CommandResult.Command.Options.Any(
            each => each.Name == word && each.ValueType == typeof(double?) && each.Arity.MinimumNumberOfValues == 0));
        if (parsed.Errors.Count == 0 || option < 0 || option == arguments.Length - 1
            || double.TryParse(arguments[option + 1], CultureInfo.InvariantCulture, out _))
        {
            return parsed;
        }

        string[] swapped = [.. arguments];
        (swapped[option], swapped[option + 1]) = (arguments[option + 1], arguments[option]);
        return root.Parse(swapped, configuration) is { Errors.Count: 0 } meant ? meant : parsed;
    }

    private static void ShowExamples(Terminal terminal, IEnumerable<string> examples)
    {
        terminal.Line("Examples:");
        foreach (string example in examples)
        {
            terminal.Line($"  {Name} {example}");
        }

        terminal.Line();
        terminal.Line("Exit status: 0 every requirement held; 1 one did not, or there is no feasible plan; 2 bad input.");
    }

    private static void Refuse(ParseResult parsed, CliCommand? command, CliCommand[] commands, Terminal terminal)
    {
        if (command is null)
        {
            string problem = parsed.UnmatchedTokens is [string first, ..]
                ? $"'{first}' is not a command.{Suggestion(first, commands.Select(each => each.Name))}"
                : "No command was given.";
            terminal.Error($"{problem} The commands are {string.Join(", ", commands.Select(each => each.Name))}.");
            terminal.Note($"See '{Name} --help'.");
            return;
        }

        IEnumerable<string> problems = UnknownOptions(parsed) is [_, ..] misspelt ? misspelt
            : ProgramOptions.RefusalOfProgram(parsed, commands) is { } unwanted ? [unwanted]
            : parsed.Errors.Select(error => error.Message);
        foreach (string problem in problems)
        {
            terminal.Error(problem);
        }

        terminal.Note($"See '{Name} {command.Name} --help'.");
    }

    /// <summary>
    /// Finds misspelt options. The parser takes an unknown option for an argument if it can, and then reports the words after it,
    /// or nothing.
    /// </summary>
    private static string[] UnknownOptions(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        string[] options = [.. command.Options.Where(option => !option.Hidden).Select(option => option.Name)];
        return
        [
            .. parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
                .Where(token => parsed.UnmatchedTokens.Contains(token.Value)
                    || parsed.CommandResult.Children.OfType<ArgumentResult>().Any(argument => argument.Tokens.Contains(token)))
                .Where(token => token.Value is ['-', '-' or (>= 'a' and <= 'z'), _, ..] && !Path.Exists(token.Value))
                .Select(token => token.Value.Split('=')[0])
                .Except(options)
                .Select(word => $"'{word}' is not an option of {command.Name}.{Suggestion(word, options)}"),
        ];
    }

    private static string Suggestion(string given, IEnumerable<string> names) =>
        UserText.NearestName(given.TrimStart('-'), names.Select(name => name.TrimStart('-'))) is { } nearest
            ? $" Did you mean '{names.First(name => name.TrimStart('-') == nearest)}'?"
            : "";

    private static ExitStatus Explain(Exception failure, Terminal terminal)
    {
        if (Environment.GetEnvironmentVariable(DebugVariable) is { Length: > 0 })
        {
            terminal.Note(failure.ToString());
        }

        Exception cause = failure;
        while (cause is AggregateException or TargetInvocationException && cause.InnerException is { } inner)
        {
            cause = inner;
        }

        switch (cause)
        {
            case OperationCanceledException:
                terminal.Note("Interrupted.");
                return ExitStatus.Interrupted;
            case InfeasibleRequestException:
                terminal.Verdict(passed: false, cause.Message);
                return ExitStatus.Failed;
            case BadInputException or OsqpUnavailableException:
                terminal.Error(cause.Message);
                return ExitStatus.BadInput;
            // A limit on the size of files, as on many clusters, reaches us as an argument out of range.
            case ArgumentOutOfRangeException
                when cause.StackTrace?.Contains(nameof(RandomAccess), StringComparison.Ordinal) == true:
            case IOException or UnauthorizedAccessException:
                terminal.Error($"A file could not be read or written: {cause.Message}");
                return ExitStatus.BadInput;
            default:
                terminal.Error(
                    $"{Name} has a defect: {cause.Message} ({cause.GetType().Name}). Set {DebugVariable}=1 to see where.");
                return ExitStatus.Defect;
        }
    }
}
