using System.CommandLine;
using FlightGuidance.Cli.Shell;
using FlightGuidance.Reporting.Campaigns;
using FlightGuidance.Reporting.Files;
using FlightGuidance.Reporting.Runs;
using FlightGuidance.Simulation.Avionics.Outside;
using FlightGuidance.Simulation.Planning;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies;
using FlightGuidance.Simulation.Studies.Campaigns;
using FlightGuidance.Simulation.Studies.Campaigns.Design;
using FlightGuidance.Simulation.Studies.Campaigns.Results;
using FlightGuidance.Simulation.Studies.Campaigns.Storage;
using FlightGuidance.SpaceEnvironment.Base;
using static FlightGuidance.Reporting.Text.Wording;

namespace FlightGuidance.Cli.Commands.Campaigns;

/// <summary>What campaign, sweep and trade share: everything but the choice of the runs.</summary>
internal abstract class ManyRunsCommand : CliCommand
{
    private const int MaxWorkers = 1024;

    private readonly OutputOptions _output;
    private readonly OemOption _oem;
    private readonly ReplayLogOption _replayLog;
    private readonly SlurmOptions _slurm;
    private readonly ProgramOptions _program;

    private readonly Option<int?> _workers = TypedOptions.Integer(
        "--workers", "N", "Runs to fly at a time [default: one for each core]", 1, MaxWorkers);

    private readonly Option<Shard?> _shard = TypedOptions.Create(
        "--shard",
        "I/N",
        "Fly only shard I of N, counting from 0; merge joins the shards",
        "I/N with I from 0 to N - 1, such as 0/4",
        Shard.Parse);

    private readonly Option<int?> _only = TypedOptions.Integer(
        "--only", "K", "Repeat run K alone, counting from 0, with its full output and report", 0, Campaign.MaxRuns - 1);

    protected ManyRunsCommand(string name, string description, params string[] examples)
        : base(name, description, examples)
    {
        Array.ForEach<Option>([_workers, _shard, _only], Options.Add);
        _slurm = new(this);
        ScenarioOptions = new(this);
        _output = new(this);
        _oem = new(this);
        _replayLog = new(this);
        _program = new(this);
        _output.Out.Description = $"The output folder, in which the same command resumes [default: out/NAME-{name}]";
    }

    protected ScenarioOptions ScenarioOptions { get; }

    public sealed override ExitStatus Execute(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        (int? only, Shard? shard, bool slurm) =
            (arguments.GetValue(_only), arguments.GetValue(_shard), _slurm.IsAsked(arguments));
        if (new[] { only is not null, shard is not null, slurm }.Count(given => given) > 1)
        {
            throw new BadInputException("Give only one of --only, --shard and --slurm.");
        }

        if (only is null && _oem.IsGiven(arguments))
        {
            throw new BadInputException($"--oem-version goes with --only, since a whole {Name} writes no OEM files.");
        }

        if (only is null && _replayLog.IsOff(arguments))
        {
            throw new BadInputException($"--no-replay goes with --only, since a whole {Name} writes no replay log.");
        }

        OutsideProgram? program = _program.Program(arguments, terminal);
        Campaign campaign = Design(arguments, terminal, only, cancellation);
        campaign.FlightCode = program is null || campaign.Method == RunMethod.Run
            ? program
            : throw new BadInputException(campaign.Method == RunMethod.Plan
                ? "--plan flies nothing, so it cannot go with a program after --."
                : "--budget flies only fgsim's own flight code, so it cannot go with a program after --.");
        string path = FolderPath(arguments, campaign.Scenario);
        (bool replace, int? workers) = (arguments.GetValue(_output.Force), arguments.GetValue(_workers));
        if (only is { } run)
        {
            return Repeat(campaign, run, program, arguments, terminal, cancellation);
        }

        if (CampaignOfOtherBuild(arguments, campaign.Scenario) is { } stored)
        {
            stored.CheckIs(campaign, shard ?? Shard.Whole);
            return CampaignOutcome.Show(terminal, stored.Header, CampaignFolder.Recover(path), path);
        }

        program?.CheckStarts(campaign.Prepare(0).Scenario, cancellation);
        Array.ForEach([.. campaign.Warnings], terminal.Warning);
        CampaignHeader header = CampaignHeader.Of(campaign, shard ?? Shard.Whole);
        terminal.WarnIf(DiskSpace.Warning(path, (slurm ? 2 : 1) * CampaignFolder.ExpectedBytes(header.RunsInShard)));
        if (slurm && _slurm.Submit(arguments, header, path, workers, replace, terminal))
        {
            return ExitStatus.Success;
        }

        CampaignSummary summary;
        using (CampaignFolder folder = CampaignFolder.Open(path, header, replace))
        {
            summary = Complete(campaign, folder, workers ?? Environment.ProcessorCount, terminal, cancellation);
        }

        return CampaignOutcome.Show(terminal, header, summary, path);
    }

    /// <summary>Puts the options that choose the runs at the top of the help page.</summary>
    protected void AddFirst(params Option[] options) =>
        Array.ForEach([.. options.Reverse()], option => Options.Insert(0, option));

    protected abstract Campaign Design(ParseResult arguments, Terminal terminal, int? only, CancellationToken cancellation);

    /// <summary>The campaign of another build that this command would take up, if there is one.</summary>
    protected OtherBuildCampaign? CampaignOfOtherBuild(ParseResult arguments, Scenario scenario) =>
        arguments.GetValue(_only) is null && !arguments.GetValue(_output.Force)
            ? OtherBuildCampaign.In(FolderPath(arguments, scenario))
            : null;

    private static CampaignSummary Complete(
        Campaign campaign, CampaignFolder folder, int workers, Terminal terminal, CancellationToken cancellation)
    {
        Journal journal = folder.Journal;
        string Saved() => $"{journal.Recorded} of {Count(journal.Header.RunsInShard, "run")} are saved in {journal.Folder}.";
        int missing = journal.Header.RunsInShard - journal.Recorded;
        if (journal.Recorded > 0)
        {
            terminal.Note(missing > 0 ? $"Resuming: {Saved()}" : $"Nothing is left to fly: {Saved()}");
        }

        try
        {
            return missing == 0
                ? folder.Finish()
                : terminal.WithProgress($"Flying {Count(missing, "run")} of {campaign.Scenario.Name}", FlyMissing);
        }
        catch (Exception stop) when (stop is OperationCanceledException or IOException)
        {
            terminal.Note($"{Saved()} The same command resumes, if it has no --force.");
            throw;
        }

        CampaignSummary FlyMissing(Action<double> report)
        {
            new CampaignRunner(campaign, workers) { Progress = report }.Complete(journal, cancellation);
            return folder.Finish();
        }
    }

    private string FolderPath(ParseResult arguments, Scenario scenario)
    {
        string suffix = arguments.GetValue(_shard) is { } part ? $"-{part.Index}-of-{part.Count}" : "";
        return arguments.GetValue(_output.Out) ?? $"{OutputFolder.DefaultPath(scenario.Name)}-{Name}{suffix}";
    }

    private ExitStatus Repeat(
        Campaign campaign,
        int run,
        OutsideProgram? program,
        ParseResult arguments,
        Terminal terminal,
        CancellationToken cancellation)
    {
        if (run >= campaign.Runs)
        {
            throw new BadInputException($"--only {run}: the runs of this {Name} are 0 to {campaign.Runs - 1}.");
        }

        using OutputFolder folder = _output.Open(arguments, $"{campaign.Scenario.Name}-run-{run}");
        (Scenario scenario, OemVersion oem) = (campaign.Prepare(run).ValidScenario(), _oem.Version(arguments));
        return campaign.Method switch
        {
            RunMethod.Plan => PlanCommand.Plan(scenario, new(PlanMethod.Search), folder, oem, terminal, cancellation),
            RunMethod.Budget => BudgetCommand.Budget(scenario, folder, terminal, cancellation),
            _ => RunCommand.Fly(scenario, folder, new(oem, !_replayLog.IsOff(arguments)), program, terminal, cancellation),
        };
    }
}
