using System.Diagnostics;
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
    public void WhatSbatchRefusesIsPassedOn()
    {
        RequireCluster();

        Fgsim result = RunProcess(Arguments(_folder.Root, "--slurm", "--sbatch=--partition=nowhere"));

        Assert.That(result.Status, Is.EqualTo(2));
        Assert.That(result.Error, Does.Contain("invalid partition").IgnoreCase);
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
        Fgsim result = RunProcess([.. arguments, "--slurm"]);
        Assert.That(result.Status, Is.Zero, result.Error);
        Await(() => Queue(result).Length == 0, "the jobs");
        return result;
    }

    private static string[] Queue(Fgsim submission, params string[] options)
    {
        IEnumerable<string> jobs = submission.Output.Split('\n')[0].Split("job ").Skip(1).Select(rest => rest.Split(',', '.')[0]);
        string[] arguments = ["--noheader", $"--jobs={string.Join(',', jobs)}", .. options];
        using Process squeue = Process.Start(new ProcessStartInfo("squeue", arguments) { RedirectStandardOutput = true })!;
        return squeue.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }
}
