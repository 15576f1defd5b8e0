using System.Diagnostics;

namespace FlightGuidance.Cli.Tests.Shell;

/// <summary>What only a process of its own shows: the working directory, and streams that are really piped.</summary>
internal sealed class ProcessTests
{
    [Test]
    public async Task TheSameCommandRunsTwiceWithPlainOutput()
    {
        using var folder = new TemporaryFolder();
        string[] arguments = [typeof(Application).Assembly.Location, "run", "epm-hold", "--set", "durationS=30"];
        foreach (string expected in new[] { "epm-hold", "epm-hold-2" })
        {
            using Process process = Process.Start(new ProcessStartInfo("dotnet", arguments)
            {
                WorkingDirectory = folder.Root,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
            string[] said = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            await process.WaitForExitAsync();

            Assert.That(process.ExitCode, Is.Zero, string.Concat(said));
            Assert.That(said, Is.All.Match(@"\A[ -~\r\n]+\z"));
            Assert.That(said[0], Does.Contain(Path.Combine("out", expected, "report.html")));
            Assert.That(folder[$"out/{expected}/report.html"], Does.Exist);
        }
    }
}
