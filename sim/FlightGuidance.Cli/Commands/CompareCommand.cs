using System.CommandLine;
using FlightGuidance.Cli.Shell;
using FlightGuidance.Reporting.Comparisons;
using FlightGuidance.Reporting.Files;
using FlightGuidance.Reporting.Runs;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Cli.Commands;

internal sealed class CompareCommand : CliCommand
{
    private readonly Argument<string[]> _folders = new("DIR")
    {
        Description = "The output folder of each run or plan",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly OutputOptions _output;

    public CompareCommand()
        : base(
            "compare",
            "Lay runs or plans over each other, with what differs in their scenarios",
            "compare out/epm-to-cspm-10m out/epm-to-cspm-12m --out out/keep-outs")
    {
        Arguments.Add(_folders);
        _output = new(this);
    }

    public override ExitStatus Execute(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        string[] folders = arguments.GetRequiredValue(_folders);
        var comparison = new Comparison(folders, cancellation);
        using OutputFolder folder = _output.Open(arguments, "comparison");
        if (folders.FirstOrDefault(folder.WouldReplace) is { } input)
        {
            throw new BadInputException($"--out would replace {input}, which is one of the runs. Choose another --out.");
        }

        terminal.WarnIf(DiskSpace.Warning(folder.StagingPath, DiskSpace.ReportBytes));
        Array.ForEach([.. comparison.Warnings], terminal.Warning);
        comparison.Write(folder);
        string path = folder.Commit();
        terminal.Line(comparison.DifferenceNote);
        terminal.Tables(comparison.Differences, comparison.Figures);
        terminal.Line($"Results are in {path}; open {Path.Combine(path, RunResults.ReportFileName)}");
        return ExitStatus.Success;
    }
}
