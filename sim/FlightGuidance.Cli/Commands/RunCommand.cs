using System.CommandLine;
using FlightGuidance.Cli.Shell;
using FlightGuidance.Hosting;
using FlightGuidance.Reporting.Files;
using FlightGuidance.Reporting.Runs;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Avionics.Outside;
using FlightGuidance.Simulation.Loop;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Cli.Commands;

internal sealed class RunCommand : CliCommand
{
    private readonly ScenarioOptions _scenario;
    private readonly OutputOptions _output;
    private readonly OemOption _oem;
    private readonly ReplayLogOption _replayLog;
    private readonly ProgramOptions _program;

    private readonly Option<double?> _realtime = TypedOptions.PositiveNumber(
        "--realtime", "FACTOR", "Pace the flight by the clock, FACTOR times as fast as real time (1 if left out)");

    public RunCommand()
        : base(
            "run",
            "Fly a scenario in closed loop",
            "run epm-to-cspm-10m",
            "run my-formation.json --seed 7 --set errors=harsh --out out/harsh",
            "run loss-of-a --realtime 100",
            "run epm-hold -- python3 my_law.py")
    {
        _scenario = new(this);
        _output = new(this);
        _oem = new(this);
        _replayLog = new(this);
        _program = new(this);
        _realtime.Arity = ArgumentArity.ZeroOrOne;
        Options.Add(_realtime);
    }

    /// <summary>Flies a scenario, writes every file of a run, moves the folder into place and shows the outcome.</summary>
    public static ExitStatus Fly(
        Scenario scenario,
        OutputFolder folder,
        RunFormats formats,
        OutsideProgram? program,
        Terminal terminal,
        CancellationToken cancellation,
        double? realtimeFactor = null)
    {
        var warned = new HashSet<string>();
        return RunOutcome.UnlessInfeasible(terminal, scenario, folder, () =>
        {
            RunOptions options = new() { FlightCode = program, Warn = Warn, RealtimeFactor = realtimeFactor };
            RunSummary summary = terminal.WithProgress($"Flying {scenario.Name}", report => RunResults.Fly(
                scenario, folder, formats, options with { Progress = new DirectProgress(report) }, cancellation));
            Array.ForEach([.. summary.Warnings], Warn);
            return RunOutcome.Show(terminal, scenario, summary, folder.Commit(complete: !summary.Interrupted));
        });

        void Warn(string warning)
        {
            if (warned.Add(warning))
            {
                terminal.Warning(warning);
            }
        }
    }

    public override ExitStatus Execute(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        OutsideProgram? program = _program.Program(arguments, terminal);
        if (program is null)
        {
            FlightCodeCompiler.Begin();
        }

        Scenario scenario = _scenario.Load(arguments, terminal);
        double? realtimeFactor = arguments.GetResult(_realtime) is null ? null : arguments.GetValue(_realtime) ?? 1;
        using OutputFolder folder = _output.Open(arguments, scenario.Name);
        RunFormats formats = new(_oem.Version(arguments), !_replayLog.IsOff(arguments));
        return Fly(scenario, folder, formats, program, terminal, cancellation, realtimeFactor);
    }

    /// <summary>Unlike <see cref="Progress{T}"/>, it reports at once, so nothing is printed after the run has ended.</summary>
    private sealed class DirectProgress(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
