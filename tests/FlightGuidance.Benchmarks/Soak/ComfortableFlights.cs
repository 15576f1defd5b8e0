using System.Globalization;
using FlightGuidance.Cli.Shell;
using FlightGuidance.Simulation.Assessment.Summaries;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Studies;

namespace FlightGuidance.Benchmarks;

/// <summary>Flies many <see cref="ComfortableScenario"/>s, and saves each that fails so that fgsim can fly it again.</summary>
internal static class ComfortableFlights
{
    public const string Command = "comfortable";

    private const int DefaultCount = 500;
    private const double LeastPassShare = 0.98;

    private static readonly string Folder = Path.Combine("out", Command);

    /// <param name="arguments">Optionally the number of scenarios, and then the first seed.</param>
    /// <param name="terminal">Gets a line for each failure, and the totals.</param>
    /// <returns>0 if no run had a false alarm and enough of them passed, 1 if not, and 2 for bad arguments.</returns>
    public static int Run(string[] arguments, Terminal terminal)
    {
        int[] numbers =
            [.. arguments.Select(word => int.TryParse(word, CultureInfo.InvariantCulture, out int number) ? number : 0)];
        if (numbers.Length > 2 || numbers.Any(number => number is < 1 or > 1_000_000))
        {
            terminal.Note($"Arguments: {Command} [COUNT [FIRST-SEED]], each from 1 to 1,000,000.");
            return 2;
        }

        int count = numbers is [int given, ..] ? given : DefaultCount;
        (int failed, int alarmed) = (0, 0);
        IEnumerable<Outcome> outcomes = Enumerable.Range(numbers is [_, int first] ? first : 1, count)
            .AsParallel().AsOrdered().WithMergeOptions(ParallelMergeOptions.NotBuffered).Select(Fly);
        foreach (Outcome outcome in outcomes.Where(each => each.Reasons is not []))
        {
            (failed, alarmed) = (failed + 1, alarmed + (outcome.FalseAlarms > 0 ? 1 : 0));
            string path = Path.Combine(Directory.CreateDirectory(Folder).FullName, $"{Command}-{outcome.Seed}.json");
            File.WriteAllText(path, ComfortableScenario.Json(outcome.Seed));
            terminal.Line($"{path}: {string.Join(' ', outcome.Reasons)}");
        }

        bool isMet = alarmed == 0 && count - failed >= LeastPassShare * count;
        terminal.Verdict(isMet, $"{count - failed} of {count} scenarios passed, and {alarmed} had a false alarm.");
        return isMet ? 0 : 1;
    }

    private static Outcome Fly(int seed)
    {
        try
        {
            RunSummary summary = ClosedLoop.Run(ScenarioLoader.Parse(ComfortableScenario.Json(seed))).Summary;
            return new(seed, [.. summary.Reasons], summary.FalseAlarms);
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            return new(seed, [$"{failure.GetType().Name}: {failure.Message}"], 0);
        }
    }

    private sealed record Outcome(int Seed, string[] Reasons, int FalseAlarms);
}
