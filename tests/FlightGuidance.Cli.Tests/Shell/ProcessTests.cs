using System.Diagnostics;
using System.Text.Json.Nodes;

namespace FlightGuidance.Cli.Tests.Shell;

/// <summary>What only a process of its own shows: the working directory, real pipes, and code not yet compiled.</summary>
internal sealed class ProcessTests
{
    [Test]
    public async Task TheSameCommandRunsTwiceWithPlainOutput()
    {
        using var folder = new TemporaryFolder();
        foreach (string expected in new[] { "epm-hold", "epm-hold-2" })
        {
            string[] said = await RunAsync(folder, "run", "epm-hold", "--set", "durationS=30");

            Assert.That(said, Is.All.Match(@"\A[ -~\r\n]+\z"));
            Assert.That(said[0], Does.Contain(Path.Combine("out", expected, "report.html")));
            Assert.That(folder[$"out/{expected}/report.html"], Does.Exist);
        }
    }

    [Test]
    public async Task ANewProcessCompilesNothingInTheCyclesOfAnEscape()
    {
        using var folder = new TemporaryFolder();

        await RunAsync(folder, "run", "loss-of-a", "--out", "escape");

        JsonNode timing = JsonNode.Parse(await File.ReadAllTextAsync(folder["escape/timing.json"]))!;
        Assert.That(timing["steadyCycleUsByMode"]!["escape"], Is.Not.Null);
        Assert.That((int?)timing["compiledMethods"], Is.Zero);
    }

    private static async Task<string[]> RunAsync(TemporaryFolder folder, params string[] arguments)
    {
        string fgsim = typeof(Application).Assembly.Location;
        using Process process = Process.Start(new ProcessStartInfo("dotnet", [fgsim, .. arguments])
        {
            WorkingDirectory = folder.Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        string[] said = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        Assert.That(process.ExitCode, Is.Zero, string.Concat(said));
        return said;
    }
}
