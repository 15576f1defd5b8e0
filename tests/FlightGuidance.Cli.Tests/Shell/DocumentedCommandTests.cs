using System.Diagnostics;
using System.Text.RegularExpressions;

namespace FlightGuidance.Cli.Tests.Shell;

/// <summary>Runs a page's commands as they are written, in order, in an empty folder. FGSIM_TOOL names another fgsim.</summary>
[Category("Documented")]
internal sealed partial class DocumentedCommandTests
{
    private const string FromTheCheckout = "dotnet run -c Release --project sim/FlightGuidance.Cli -- ";

    // These build the product, so a step of .ci runs them.
    private static readonly string[] BuildSteps = ["30-test", "80-package"];

    [TestCase("README.md")]
    [TestCase("docs/how-to/describe-a-mission.md")]
    [TestCase("docs/start/tutorial.md")]
    public async Task EveryCommandEndsAsThePageSays(string page)
    {
        string text = Read(page);
        using TemporaryFolder folder = new();
        foreach (Match file in SavedFile().Matches(text))
        {
            await File.WriteAllTextAsync(folder[file.Groups["name"].Value], file.Groups["text"].Value);
        }

        string[] lines = [.. ShellBlock().Matches(text).SelectMany(block => Lines(block.Groups["text"].Value))];
        Assert.That(lines, Has.Some.StartsWith("fgsim "));
        foreach (string line in lines.Select(line => line.Replace(FromTheCheckout, "fgsim ", StringComparison.Ordinal)))
        {
            if (Words(line) is ["fgsim", .. var arguments])
            {
                (int status, string said) = await RunAsync(arguments, folder.Root);
                Assert.That(status, Is.EqualTo(line.EndsWith("# exit status 1", StringComparison.Ordinal) ? 1 : 0), line + said);
            }
            else
            {
                Assert.That(BuildSteps.Select(step => Read($".ci/steps/{step}")), Has.Some.Contains(line));
            }
        }

        Assert.That(NamedResult().Matches(text).Select(path => folder[path.Groups["path"].Value]), Is.Not.Empty.And.All.Exist);
    }

    private static string Read(string path) => File.ReadAllText(Path.Combine(Checkout.Root, path)).ReplaceLineEndings("\n");

    private static string[] Lines(string block) =>
        block.Replace("\\\n", "", StringComparison.Ordinal).Split('\n', StringSplitOptions.RemoveEmptyEntries);

    private static string[] Words(string line) =>
        [.. Word().Matches(line).Select(word => word.Value).TakeWhile(word => word != "#").Select(word => word.Trim('\''))];

    private static async Task<(int Status, string Said)> RunAsync(string[] arguments, string folder)
    {
        ProcessStartInfo start = Environment.GetEnvironmentVariable("FGSIM_TOOL") is { } tool
            ? new(tool, arguments)
            : new("dotnet", [typeof(Application).Assembly.Location, .. arguments]);
        (start.WorkingDirectory, start.RedirectStandardOutput, start.RedirectStandardError) = (folder, true, true);
        using Process process = Process.Start(start)!;
        string[] said = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return (process.ExitCode, $"\n{string.Concat(said)}");
    }

    [GeneratedRegex("^```sh\n(?<text>.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex ShellBlock();

    [GeneratedRegex("Save this as `(?<name>[^`]+)`.*?```json\n(?<text>.*?)```", RegexOptions.Singleline)]
    private static partial Regex SavedFile();

    [GeneratedRegex("`(?<path>out/[^`]+)`")]
    private static partial Regex NamedResult();

    [GeneratedRegex(@"'[^']*'|\S+")]
    private static partial Regex Word();
}
