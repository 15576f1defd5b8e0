using System.Diagnostics;
using System.Security.Cryptography;

namespace FlightGuidance.Cli.Tests.Campaigns;

/// <summary>A campaign of short holds that draws numbers and names, and the files that it must always give.</summary>
internal static class SmallCampaign
{
    public const int Runs = 7;

    private static readonly Lazy<string[]> Flown = new(() =>
    {
        using var folder = new TemporaryFolder();
        Fgsim result = Fgsim.Run(Arguments(folder.Root, "--workers", "1"));
        Assert.That(result.Status, Is.Zero, result.Error + result.Output);
        return Results(folder.Root);
    });

    /// <summary>The results of the campaign flown whole, by one worker.</summary>
    public static string[] Expected => Flown.Value;

    public static string[] Arguments(string folder, params string[] more) =>
    [
        "campaign", "epm-hold", "--set", "durationS=100", "--set", "requirements={}", "--after", "10", "--out", folder,
        "--set", "dispersions.massFactor=[0.9,1.1]",
        "--set", """dispersions.fault={"kinds":["navigationOutage"],"durationS":2}""",
        .. more.Contains("--runs") ? more : ["--runs", $"{Runs}", .. more],
    ];

    /// <summary>runs.csv, summary.json, and a hash of report.html.</summary>
    public static string[] Results(string folder) =>
    [
        File.ReadAllText(Path.Combine(folder, "runs.csv")),
        File.ReadAllText(Path.Combine(folder, "summary.json")),
        Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(Path.Combine(folder, "report.html")))),
    ];

    /// <summary>
    /// Starts fgsim as a process of its own, looking for other programs in <paramref name="searchPath"/> if that is given.
    /// </summary>
    public static Process Start(string[] arguments, string? searchPath = null)
    {
        var start = new ProcessStartInfo("dotnet", [typeof(Application).Assembly.Location, .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["PATH"] = searchPath ?? start.Environment["PATH"];
        return Process.Start(start)!;
    }

    public static Fgsim RunProcess(string[] arguments, string? searchPath = null)
    {
        using Process process = Start(arguments, searchPath);
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new(process.ExitCode, output, error.Result);
    }

    public static void Await(Func<bool> condition, string what)
    {
        for (var waited = Stopwatch.StartNew(); !condition(); Thread.Sleep(10))
        {
            Assert.That(waited.Elapsed, Is.LessThan(TimeSpan.FromMinutes(3)), $"Waiting for {what}");
        }
    }
}
