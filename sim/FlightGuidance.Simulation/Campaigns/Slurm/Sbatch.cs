using System.ComponentModel;
using System.Diagnostics;
using System.Text.RegularExpressions;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Campaigns;

/// <summary>Submits jobs to Slurm. No shell comes between, so arguments arrive as they are.</summary>
internal static partial class Sbatch
{
    /// <summary>Fails, before anything is written, if there is no sbatch to run.</summary>
    public static void CheckPresent() => Run(["--version"]);

    /// <returns>The job's number.</returns>
    public static string Submit(IEnumerable<string> arguments)
    {
        // The status is not enough: with --wait it is that of the job, which was submitted all the same.
        (string output, string error) = Run(arguments);
        return JobNumber().Match(output) is { Success: true } job
            ? job.Groups[1].Value
            : throw new BadInputException($"sbatch did not submit the job: {(error + output).Trim()}");
    }

    private static (string Output, string Error) Run(IEnumerable<string> arguments)
    {
        try
        {
            using Process process = Process.Start(
                new ProcessStartInfo("sbatch", arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
            Task<string> error = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return (output, error.Result);
        }
        catch (Win32Exception problem)
        {
            throw new BadInputException(
                "--slurm needs Slurm's sbatch on the PATH. With another scheduler, use --shard and merge.",
                problem);
        }
    }

    /// <summary>The parsable answer, "job" or "job;cluster", or the usual one, which a site's wrapper may give instead.</summary>
    [GeneratedRegex(@"^(?:Submitted batch job )?([0-9]+)(?:[; ].*)?$", RegexOptions.Multiline)]
    private static partial Regex JobNumber();
}
