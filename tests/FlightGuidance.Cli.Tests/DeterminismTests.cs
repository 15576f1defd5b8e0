using System.Diagnostics;
using System.Security.Cryptography;

namespace FlightGuidance.Cli.Tests;

/// <summary>A run with a search, harsh errors and an escape gives the same bytes however the runtime is set up.</summary>
internal sealed class DeterminismTests : IDisposable
{
    private static readonly string[] Run =
    [
        "run", "epm-to-cspm-10m",
        "--set", "errors=harsh",
        "--set", "durationS=2000.5",
        "--set", "outputStepS=50",
        "--set", "guidance.searchStarts=4",
        "--set", """faults=[{ "kind": "thrustLoss", "satellite": "A", "atS": 900.5 }]""",
    ];

    private readonly TemporaryFolder _baseline = new();

    [OneTimeSetUp]
    public void FlyTheBaseline() => Assert.That(Fgsim.Run([.. Run, "--out", _baseline["run"]]).Status, Is.AnyOf(0, 1));

    public void Dispose() => _baseline.Dispose();

    [TestCase("DOTNET_EnableAVX512", "0")]
    [TestCase("DOTNET_EnableAVX2", "0")]
    [TestCase("DOTNET_EnableHWIntrinsic", "0")]
    [TestCase("LC_ALL", "de_DE.UTF-8")]
    public void InAnotherProcessWith(string variable, string value)
    {
        using TemporaryFolder folder = new();

        StatusInAnotherProcess(variable, value, [.. Run, "--out", folder["run"]]);

        Assert.That(Digests(folder), Is.EqualTo(Digests(_baseline)));
    }

    // Keeping interpolates its bounds, and the runtime's own interpolation fuses a multiply and an add where it can.
    [Test]
    public void AKeptFormationReplaysWithNoFusedMultiplyAdd()
    {
        using TemporaryFolder folder = new();
        File.WriteAllText(folder["kept.json"], """
            {
              "durationS": 7000, "referenceOrbit": { "semiMajorAxisM": 6900000, "inclinationDeg": 97.4 },
              "satellites": [{ "name": "A", "massKg": 100, "maxThrustN": 0 }, { "name": "B", "massKg": 100, "maxThrustN": 0.02 }],
              "formations": { "f": { "slots": { "A": { "positionM": [0, 0, 0] }, "B": { "positionM": [3, 60, 7] } },
                                     "afterArrival": "keep", "window": { "positionM": [1.3, 2.7, 1.1] } } },
              "initialFormation": "f", "guidance": { "keepOutM": 10 }, "errors": "none", "passiveSafety": { "durationS": 0 }
            }
            """);
        Assert.That(Fgsim.Run(["run", folder["kept.json"], "--out", folder["run"]]).Status, Is.Zero);

        Assert.That(StatusInAnotherProcess("DOTNET_EnableAVX2", "0", ["replay", folder["run"]]), Is.Zero);
    }

    // fgsim itself runs without culture data, but a program that uses its libraries does not.
    [Test]
    [SetCulture("tr-TR")]
    public void UnderACultureWithADecimalCommaAndADotlessI()
    {
        using TemporaryFolder folder = new();

        Fgsim.Run([.. Run, "--out", folder["run"]]);

        Assert.That(Digests(folder), Is.EqualTo(Digests(_baseline)));
    }

    [Test]
    public void InRealTime()
    {
        using TemporaryFolder folder = new();

        Fgsim.Run([.. Run, "--realtime", "10000", "--out", folder["run"]]);

        Assert.That(Digests(folder), Is.EqualTo(Digests(_baseline)).And.Some.StartsWith("trajectory.csv"));
    }

    [Test]
    public void AndItsReplayAgrees()
    {
        Fgsim replay = Fgsim.Run("replay", _baseline["run"]);

        Assert.That(
            (replay.Status, replay.Output), Is.EqualTo((0, "PASS  The commands of 2,001 ticks are identical, bit for bit.\n")));
    }

    private static int StatusInAnotherProcess(string variable, string value, string[] arguments)
    {
        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        ProcessStartInfo start = new(host, [typeof(Application).Assembly.Location, .. arguments])
        {
            Environment = { [variable] = value },
            RedirectStandardOutput = true,
        };

        using Process process = Process.Start(start)!;
        process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode;
    }

    private static string[] Digests(TemporaryFolder folder) =>
    [
        .. new DirectoryInfo(folder["run"]).GetFiles()
            .Where(file => file.Name != "timing.json")
            .Select(file => $"{file.Name} {Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(file.FullName)))}")
            .Order(StringComparer.Ordinal),
    ];
}
