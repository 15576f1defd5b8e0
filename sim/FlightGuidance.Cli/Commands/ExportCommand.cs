using System.CommandLine;
using FlightGuidance.Cli.Shell;
using FlightGuidance.Protocol.Definition;
using FlightGuidance.Reporting.Files;
using FlightGuidance.Simulation.Assessment.Feasibility;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Planning;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Cli.Commands;

internal sealed class ExportCommand : CliCommand
{
    private readonly ScenarioOptions _scenario;
    private readonly OutputOptions _output;

    public ExportCommand()
        : base(
            "export",
            "Write all that the flight code is told, for C, Python, C# or an FMU",
            "export epm-to-cspm-10m --out exported")
    {
        _scenario = new(this);
        _output = new(this);
    }

    public override ExitStatus Execute(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        Scenario scenario = _scenario.Load(arguments, terminal).WithMeasuredStartByDefault();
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
        terminal.Line($"Wrote {Path.Combine(folder.Commit(), FlightFile.FileName)}");
        return ExitStatus.Success;
    }
}
