using System.Collections.Immutable;
using System.Text.RegularExpressions;

namespace FlightGuidance.Simulation.Studies.Campaigns.Slurm;

/// <summary>
/// The user's options for sbatch, less the two that cannot be passed on: --quiet hides the job's number, and --array is
/// for the shards alone. Like sbatch, this knows a long option by its beginning, and short ones run together.
/// </summary>
/// <param name="PassedOn">For both jobs.</param>
/// <param name="Array">The value of the last --array, if any.</param>
internal sealed partial record SbatchOptions(ImmutableArray<string> PassedOn, string? Array)
{
    /// <summary>Stands for --array when that is not given.</summary>
    public const string ArrayVariable = "SBATCH_ARRAY_INX";

    /// <summary>The tasks that the user's array names; empty if none.</summary>
    public string Indices => Array?.Split('%')[0].Trim() ?? "";

    /// <summary>The limit on the tasks that run at a time, such as "%4"; empty if none.</summary>
    public string Throttle => Array?.IndexOf('%', StringComparison.Ordinal) is >= 0 and int start ? Array[start..] : "";

    public static SbatchOptions Parse(IEnumerable<string> given, string? defaultArray)
    {
        List<string> passedOn = [];
        string? array = defaultArray;
        foreach (string option in given.Where(option => !LongQuiet().IsMatch(option)))
        {
            string rest = ShortFlags().Replace(option, flags => flags.Value.Replace("Q", "", StringComparison.Ordinal));
            if (ArrayOption().Match(rest) is { Success: true } match)
            {
                (rest, array) = ($"-{match.Groups["flags"].Value}", match.Groups["value"].Value);
            }

            passedOn.AddRange(rest == "-" ? [] : [rest]);
        }

        return new([.. passedOn], array);
    }

    [GeneratedRegex("^--qu(i(et?)?)?$")]
    private static partial Regex LongQuiet();

    /// <summary>The short options that take no value, after which another may follow.</summary>
    [GeneratedRegex("^-[HOQsvW]+")]
    private static partial Regex ShortFlags();

    [GeneratedRegex("^(--ar(r(ay?)?)?=|-(?<flags>[HOsvW]*)a)(?<value>.+)$")]
    private static partial Regex ArrayOption();
}
