using System.CommandLine;
using FlightGuidance.Cli.Shell;
using FlightGuidance.Protocol.Definition;
using FlightGuidance.Reporting.Exports;
using FlightGuidance.Reporting.Files;
using FlightGuidance.Simulation.Assessment.Feasibility;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Planning;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Cli.Commands;

internal sealed class ExportCommand : CliCommand
{
    private readonly ScenarioOptions _scenario;
    private readonly OutputOptions _output;

    private readonly Option<string?> _fmu = new("--fmu")
    {
        HelpName = "LIBRARY",
        Description = "Also write flight.fmu, an FMI 2.0 co-simulation unit round this libflightguidance.so",
    };

    public ExportCommand()
        : base(
            "export",
            "Write all that the flight code is told, for C, Python, C# or an FMU",
            "export epm-to-cspm-10m --out exported",
            "export my-formation.json --fmu native/libflightguidance.so --out unit")
    {
        _scenario = new(this);
        _output = new(this);
        Options.Add(_fmu);
    }

    public override ExitStatus Execute(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        Scenario scenario = _scenario.Load(arguments, terminal).WithMeasuredStartByDefault();
        NativeLibraryFile? library = arguments.GetValue(_fmu) is { } path ? NativeLibraryFile.Read(path) : null;
        bool onEach = scenario.Computers == Computers.Each;
        if (onEach && library is not null)
        {
            throw new BadInputException(
                "--fmu cannot fly \"computers\": \"each\", since the unit is one computer. Add --set computers=single.");
        }

        using OutputFolder folder = _output.Open(arguments, $"{scenario.Name}-export");
        try
        {
            scenario = ShortestDurations.Resolve(scenario, cancel: cancellation);
        }
        catch (InfeasibleRequestException infeasible)
        {
            terminal.Error(infeasible.Message);
            return ExitStatus.Failed;
        }

        Array.ForEach([.. Feasibility.Warnings(scenario, scenario.ToFlightConfiguration())], terminal.Warning);
        FlightDefinition definition = scenario.ToFlightDefinition();
        folder.Write(FlightFile.FileName, writer => writer.Write(FlightFile.ToJson(definition)));
        folder.Write(FlightFile.SchemaFileName, writer => writer.Write(FlightFile.Schema()));
        if (library is not null)
        {
            FmuFile.Write(folder.PathOf(FmuFile.FileName), definition, library, scenario.Name, scenario.DurationS);
        }

        string written = folder.Commit();
        terminal.Line($"Wrote {Path.Combine(written, FlightFile.FileName)}");
        if (library is not null)
        {
            terminal.Line($"Wrote {Path.Combine(written, FmuFile.FileName)}");
        }

        if (onEach)
        {
            terminal.Note("For \"computers\": \"each\", make one on every satellite, with fg_standby_create or StandbyComputer.");
        }

        return ExitStatus.Success;
    }
}
