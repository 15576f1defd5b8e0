using System.Diagnostics;
using System.Runtime.Versioning;
using static FlightGuidance.Cli.Tests.Campaigns.SmallCampaign;

namespace FlightGuidance.Cli.Tests.Campaigns;

/// <summary>The tests of the Slurm category need the cluster that .ci/steps/50-slurm starts.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class SlurmTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    [Test]
    public void WithoutSbatchNothingIsWritten()
    {
        Fgsim result = RunProcess(Arguments(_folder["out"], "--slurm"), searchPath: _folder.Root);

        Assert.That(result.Error, Does.Contain("needs Slurm's sbatch"));
        Assert.That((result.Status, Path.Exists(_folder["out"])), Is.EqualTo((2, false)));
    }

    [TestCase("it's \"a\" $HOME; `true` %j *"), TestCase(@"back\slash %a"), Category("Slurm")]
    public void TheClusterGivesTheSameFilesAsOneWorker(string name)
    {
        const string Comment = "a $b 'c'";
        Fgsim result =
            Submit(Arguments(_folder[name], "--shards", "3", "--sbatch=--partition=other", "--sbatch", $"--comment={Comment}"));

        Assert.That(Results(_folder[name]), Is.EqualTo(Expected));
        Assert.That(Directory.GetFileSystemEntries(_folder.Root), Is.EqualTo(new[] { _folder[name] }));
        Assert.That(File.ReadAllText(_folder[$"{name}/slurm/merge.log"]), Does.StartWith("PASS"));
        Assert.That(
            Queue(result, "--states=all", "--array", "--format=%P %k %T"),
            Is.EqualTo(Enumerable.Repeat($"other {Comment} COMPLETED", 3 + 1)));
        Assert.That(RunProcess(Arguments(_folder[name], "--slurm")).Output, Does.StartWith("PASS"));
    }

    [Test, Category("Slurm")]
    public void ASweepWhoseRunsFailIsMergedAllTheSame()
    {
        const string Options = "--set durationS=60 --set requirements.maxDeltaVMps=0 --fail A --every 60 --after 9";
        string[] Sweep(string name) => ["sweep", "epm-hold", .. Options.Split(' '), "--out", _folder[name]];

        Submit(Sweep("cluster"));

        Assert.That(Fgsim.Run(Sweep("here")).Status, Is.EqualTo(1));
        Assert.That(Results(_folder["cluster"]), Is.EqualTo(Results(_folder["here"])));
    }

    [Test, Category("Slurm")]
    public void ATradeFlownByAProgramGivesTheSameFiles()
    {
        const string Options = "--set durationS=60 --vary satellites.*.massKg=900,1300 --vary errors=none,harsh";
        string[] program = ["--", "dotnet", typeof(Application).Assembly.Location, "serve", "epm-hold"];
        string[] Trade(string name) => ["trade", "epm-hold", .. Options.Split(' '), "--out", _folder[name], .. program];

        Submit(Trade("cluster"));
        Fgsim.Run(Trade("here"));

        Assert.That(Results(_folder["cluster"]), Is.EqualTo(Results(_folder["here"])));
        Assert.That(
            File.ReadAllText(_folder["cluster/slurm/merge.log"]), Does.Contain("flown by dotnet").And.Contain("of 4 runs"));
    }

    [Test, Category("Slurm")]
    public void WhatSbatchRefusesIsPassedOn()
    {
        RequireCluster();

        Fgsim result = RunProcess(Arguments(_folder.Root, "--slurm", "--sbatch=--partition=nowhere"));

        Assert.That(result.Status, Is.EqualTo(2));
        Assert.That(result.Error, Does.Contain("invalid partition").IgnoreCase);
    }

    [Test, Category("Slurm")]
    public void WaitingJobsKeepTheirThrottleAndAreNotQueuedTwice()
    {
        RequireCluster();
        string[] arguments = Arguments(_folder.Root, "--slurm", "--shards", "3", "--sbatch=-HQ", "--sbatch=--array=0-2%1");

        Fgsim first = RunProcess(arguments);
        Fgsim again = RunProcess(arguments);

        string[] jobs = Jobs(first);
        Assert.That(Queue(first, "--format=%i"), Is.EquivalentTo(new[] { $"{jobs[0]}_[0-2%1]", jobs[1] }));
        Assert.That(Jobs(again), Is.EqualTo(jobs));
        Assert.That(RunProcess([.. arguments, "--force"]).Error, Does.Contain($"scancel {jobs[0]} {jobs[1]}"));

        using Process scancel = Process.Start("scancel", jobs);
        Await(() => Queue(first).Length == 0, "the jobs to be cancelled");
        Submit(Arguments(_folder.Root, "--shards", "3", "--sbatch=--quiet"));
        Assert.That(Results(_folder.Root), Is.EqualTo(Expected));
    }

    // Several clusters need Slurm's database, so scripts stand in for them, with the answers of sbatch's and squeue's source.
    [Test, Platform("Linux"), UnsupportedOSPlatform("windows")]
    public void JobsAreFollowedToTheirCluster()
    {
        string[] arguments = Arguments(_folder["out"], "--slurm", "--sbatch=--clusters=near,far");
        Program("sbatch", """case "$*" in *--dependency*) echo '8;far' ;; *) echo '7;far' ;; esac""");

        Assert.That(
            RunProcess(arguments, _folder.Root).Output,
            Does.Contain("job 7 on cluster far, and their merge as job 8 on cluster far"));
        Assert.That(Submissions()[1], Does.Contain("--clusters=far --dependency=afterany:7"));

        // The merge is forgotten while the shards still wait, so it alone is submitted again.
        Program("squeue", """
            case "$*" in
              *'--jobs=7 --clusters=far') printf 'CLUSTER: far\n7\n' ;;
              *) echo 'slurm_load_jobs error: Invalid job id specified' >&2; exit 1 ;;
            esac
            """);
        Assert.That(RunProcess(arguments, _folder.Root).Output, Does.Contain("already submitted as job 7"));
        Assert.That(Submissions()[2..], Is.EqualTo(Submissions()[1..2]));

        Program("squeue", "echo 'Unable to contact slurm controller' >&2; exit 1");
        Assert.That(RunProcess(arguments, _folder.Root).Error, Does.Contain("Unable to contact"));
        Assert.That(Submissions(), Has.Length.EqualTo(3));

        string[] Submissions() => [.. File.ReadLines(_folder["sbatch.calls"]).Where(call => call != "--version")];

        void Program(string name, string script)
        {
            File.WriteAllText(_folder[name], $"#!/bin/sh\necho \"$*\" >>\"$0.calls\"\n{script}\n");
            File.SetUnixFileMode(_folder[name], UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }
    }

    public void Dispose() => _folder.Dispose();

    /// <summary>A filter that happens to select these tests must not send jobs to the cluster of whoever runs it.</summary>
    private static void RequireCluster()
    {
        if (Environment.GetEnvironmentVariable("FGSIM_TEST_CLUSTER") is null)
        {
            Assert.Ignore("Run this through .ci/run slurm.");
        }
    }

    private static Fgsim Submit(string[] arguments)
    {
        RequireCluster();
        Fgsim result = RunProcess([arguments[0], "--slurm", .. arguments[1..]]);
        Assert.That(result.Status, Is.Zero, result.Error);
        Await(() => Queue(result).Length == 0, "the jobs");
        return result;
    }

    private static string[] Jobs(Fgsim submission) =>
        [.. submission.Output.Split('\n')[0].Split("job ").Skip(1).Select(rest => rest.Split(',', '.')[0])];

    private static string[] Queue(Fgsim submission, params string[] options)
    {
        string[] arguments = ["--noheader", $"--jobs={string.Join(',', Jobs(submission))}", .. options];
        using Process squeue = Process.Start(new ProcessStartInfo("squeue", arguments) { RedirectStandardOutput = true })!;
        return squeue.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }
}
