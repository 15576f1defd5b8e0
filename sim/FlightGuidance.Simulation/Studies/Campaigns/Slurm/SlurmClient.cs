using System.ComponentModel;
using System.Diagnostics;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Studies.Campaigns.Slurm;

/// <summary>Calls Slurm's commands. No shell comes between, so arguments arrive as they are.</summary>
internal static class SlurmClient
{
    /// <summary>Fails, before anything is written, if there is no sbatch to run.</summary>
    public static void CheckPresent() => Sbatch(["--version"]);

    public static SlurmJob Submit(IEnumerable<string> arguments)
    {
        // The status is not enough: with --wait it is that of the job, which was submitted all the same.
        Answer answer = Sbatch(arguments);
        return SlurmJob.Find(answer.Output)
            ?? throw new BadInputException($"sbatch did not submit the job: {(answer.Error + answer.Output).Trim()}");
    }

    /// <summary>Whether the job, or any task of it, waits or runs. Null if there is no squeue to ask.</summary>
    public static bool? IsQueued(SlurmJob job) =>
        Run("squeue", ["--noheader", "--all", "--format=%F", $"--jobs={job.Number}", .. job.ClusterOptions]) switch
        {
            null => null,
            { Status: 0 } answer => answer.Output.Split('\n', StringSplitOptions.TrimEntries).Contains(job.Number),

            // Slurm forgets a job some minutes after its end.
            { } answer when answer.Error.Contains("Invalid job id", StringComparison.Ordinal) => false,
            { } answer => throw new BadInputException($"squeue cannot tell whether {job} has ended: {answer.Error.Trim()}"),
        };

    private static Answer Sbatch(IEnumerable<string> arguments) =>
        Run("sbatch", arguments) ?? throw new BadInputException(
            "--slurm needs Slurm's sbatch on the PATH. With another scheduler, use --shard and merge.");

    private static Answer? Run(string program, IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };

        // SBATCH_ARRAY_INX would make an array of the merge job, and the user's SQUEUE_ filters would hide jobs or show ended
        // ones.
        start.Environment.Remove(SbatchOptions.ArrayVariable);
        Array.ForEach(
            [.. start.Environment.Keys.Where(name => name.StartsWith("SQUEUE_", StringComparison.Ordinal))],
            name => start.Environment.Remove(name));
        try
        {
            using Process process = Process.Start(start)!;
            Task<string> error = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return new(process.ExitCode, output, error.Result);
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    private sealed record Answer(int Status, string Output, string Error);
}
