using System.CommandLine;
using FlightGuidance.Cli.Shell;
using FlightGuidance.Reporting.Files;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Cli.Commands;

internal sealed class InitCommand : CliCommand
{
    private readonly Argument<string> _name = new("NAME") { Description = "A bundled scenario; 'fgsim list' shows them" };
    private readonly Option<string?> _out =
        new("--out") { HelpName = "DIR", Description = "The folder to write to [default: this one]" };
    private readonly Option<bool> _schema =
        new("--schema") { Description = "Also write the JSON schema, which gives editors completion" };
    private readonly Option<bool> _force = new("--force") { Description = "Replace a file that is already there" };

    public InitCommand()
        : base("init", "Copy out a bundled scenario to edit", "init epm-to-cspm-10m", "init swarm-12 --out studies --schema")
    {
        Arguments.Add(_name);
        Options.Add(_out);
        Options.Add(_schema);
        Options.Add(_force);
    }

    public override ExitStatus Execute(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        string name = arguments.GetRequiredValue(_name);
        string folder = arguments.GetValue(_out) ?? "";
        bool withSchema = arguments.GetValue(_schema);
        bool force = arguments.GetValue(_force);
        string text = withSchema ? BundledScenarios.Text(name) : BundledScenarios.TextWithoutSchema(name);
        List<(string Path, string Text)> files = [(Path.Combine(folder, $"{BundledScenarios.Find(name)}.json"), text)];
        string schemaPath = Path.Combine(folder, ScenarioWriter.SchemaFileName);
        if (withSchema && !(File.Exists(schemaPath) && File.ReadAllText(schemaPath) == ScenarioWriter.Schema()))
        {
            files.Add((schemaPath, ScenarioWriter.Schema()));
        }

        if (!force && files.Select(file => file.Path).FirstOrDefault(Path.Exists) is { } existing)
        {
            throw new BadInputException(
                $"{existing} exists already. Choose another folder with --out, or replace it with --force.");
        }

        Directory.CreateDirectory(folder.Length == 0 ? "." : folder);
        foreach ((string path, string content) in files)
        {
            TextFile.WriteWhole(path, writer => writer.Write(content), overwrite: force);
            terminal.Line($"Wrote {path}");
        }

        return ExitStatus.Success;
    }
}
