using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using FlightGuidance.Cli.Shell;

namespace FlightGuidance.Cli.Tests;

internal sealed class ServeCommandTests
{
    private const string FirstLine = """{"tick":0,"readings":[{},{},{}]}""";

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    [TestCase(false)]
    [TestCase(true)]
    public async Task EitherPipeEndsItCleanly(bool closesOutput)
    {
        using Served served = new("--set", "environment=earth");
        (StreamReader output, StreamWriter input) = (served.Process.StandardOutput, served.Process.StandardInput);
        await Converse(output, input);

        if (closesOutput)
        {
            output.Close();
            await input.WriteLineAsync(FirstLine);
        }
        else
        {
            input.Close();
            Assert.That(await output.ReadToEndAsync().WaitAsync(Patience), Is.Empty);
        }

        await served.Process.WaitForExitAsync().WaitAsync(Patience);
        Assert.That(served.Process.ExitCode, Is.Zero);
        Assert.That(await served.Process.StandardError.ReadToEndAsync(), Does.StartWith("warning: ").And.Not.Contain("error"));
    }

    [Test]
    public async Task ItListensOnLoopbackToOneClient()
    {
        using Served served = new("--listen", "0");
        string notice = (await served.Process.StandardError.ReadLineAsync().WaitAsync(Patience))!;
        Assert.That(notice, Does.StartWith("Listening on 127.0.0.1:"));
        var address = IPEndPoint.Parse(notice.Split(' ')[^1]);

        using (TcpClient first = new(), second = new())
        {
            await first.ConnectAsync(address);
            await Converse(new(first.GetStream()), new(first.GetStream()) { AutoFlush = true });
            Assert.Throws<SocketException>(() => second.Connect(address));
        }

        Assert.That(await served.Process.StandardOutput.ReadToEndAsync().WaitAsync(Patience), Is.Empty);
        await served.Process.WaitForExitAsync().WaitAsync(Patience);
        Assert.That(served.Process.ExitCode, Is.Zero);
    }

    [Test]
    public void APortInUseIsBadInput()
    {
        using TcpListener taken = new(IPAddress.Loopback, 0);
        taken.Start();
        string port = ((IPEndPoint)taken.LocalEndpoint).Port.ToString(CultureInfo.InvariantCulture);

        var result = Fgsim.Run("serve", "epm-hold", "--listen", port);

        Assert.That((result.Status, result.Output), Is.EqualTo((2, "")));
        Assert.That(result.Error, Does.Contain($"port {port}"));
    }

    [Test]
    public void CtrlCEndsTheWaitForALine()
    {
        using CancellationTokenSource interruption = new();
        using SilentInput input = new(interruption);
        Terminal terminal =
            new(TextWriter.Null, TextWriter.Null) { OpenInputBytes = () => input, OpenOutputBytes = () => Stream.Null };

        Assert.That(Application.Run(["serve", "epm-hold"], terminal, interruption.Token), Is.EqualTo(130));
    }

    [TestCase("0.025", 0, 1)]
    [TestCase("1e-12", 1, 0)]
    public void TheShortestDurationIsFoundFirst(string thrustN, int status, int lines)
    {
        using var folder = new TemporaryFolder();
        using MemoryStream protocol = new();
        using StringWriter text = new();
        Terminal terminal = new(text, TextWriter.Null) { OpenInputBytes = () => Stream.Null, OpenOutputBytes = () => protocol };
        string[] changes = ["--set", "commands.0.durationS=shortest", "--set", $"satellites[*].maxThrustN={thrustN}"];

        Assert.That(Application.Run(["serve", SampleScenario.Save(folder, "A"), .. changes], terminal), Is.EqualTo(status));
        Assert.That(protocol.ToArray().Count(each => each == '\n'), Is.EqualTo(lines));
        Assert.That(text.ToString(), Is.Empty);
    }

    private static async Task Converse(StreamReader output, StreamWriter input)
    {
        Assert.That(await output.ReadLineAsync().WaitAsync(Patience), Does.StartWith("""{"protocol":1,"""));
        await input.WriteLineAsync("{");
        Assert.That(await output.ReadLineAsync().WaitAsync(Patience), Does.StartWith("""{"error":"""));
        await input.WriteLineAsync(FirstLine);
        Assert.That(await output.ReadLineAsync().WaitAsync(Patience), Does.StartWith("""{"tick":0,"mode":"hold","commands":"""));
    }

    /// <summary>fgsim serve, in a process that does not outlive the test.</summary>
    private sealed class Served(params string[] options) : IDisposable
    {
        public Process Process { get; } = Process.Start(
            new ProcessStartInfo("dotnet", [typeof(Application).Assembly.Location, "serve", "epm-hold", .. options])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;

        public void Dispose()
        {
            Process.Kill();
            Process.Dispose();
        }
    }

    /// <summary>Interrupts its reader, and gives it nothing until it is disposed.</summary>
    private sealed class SilentInput(CancellationTokenSource interruption) : MemoryStream
    {
        private readonly TaskCompletionSource _disposed = new();

        public override int Read(Span<byte> buffer)
        {
            interruption.Cancel();
            _disposed.Task.Wait(Patience);
            return 0;
        }

        protected override void Dispose(bool disposing)
        {
            _disposed.TrySetResult();
            base.Dispose(disposing);
        }
    }
}
