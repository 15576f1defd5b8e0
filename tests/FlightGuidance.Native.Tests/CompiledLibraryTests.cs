using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using FlightGuidance.Native.Abi;
using FlightGuidance.Simulation.Loading;

namespace FlightGuidance.Native.Tests;

/// <summary>
/// Replays the simulator's runs in the compiled library. FGSIM_NATIVE_REPLAYER is a shell command that runs replay.c, built
/// against that library, on the file "$1". FGSIM_NATIVE_SECONDS cuts each run short.
/// </summary>
[Category("Native")]
internal sealed class CompiledLibraryTests
{
    private static IEnumerable<string> Bundled => BundledScenarios.Names;

    [TestCaseSource(nameof(Bundled))]
    public void TheLibraryGivesTheRunsCommandsBitForBit(string name)
    {
        string replayer = Environment.GetEnvironmentVariable("FGSIM_NATIVE_REPLAYER")
            ?? throw new InvalidOperationException("FGSIM_NATIVE_REPLAYER is not set. .ci/steps/60-native-library sets it.");
        double longestS =
            double.Parse(Environment.GetEnvironmentVariable("FGSIM_NATIVE_SECONDS") ?? "300", CultureInfo.InvariantCulture);
        var flight = RecordedFlight.Fly(name, [], longestS);
        string path = Path.GetTempFileName();
        try
        {
            Write(flight, path);
            using Process replay =
                Process.Start(new ProcessStartInfo("sh", ["-c", replayer, name, path]) { RedirectStandardOutput = true })!;
            string said = replay.StandardOutput.ReadToEnd();
            replay.WaitForExit();

            Assert.That(replay.ExitCode, Is.Zero, said);
            Assert.That(said, Does.Contain($"{flight.Ticks.Length} ticks are the same"));
        }
        finally
        {
            File.Delete(path);
        }
    }

    /// <summary>Writes the file that replay.c describes.</summary>
    private static void Write(RecordedFlight flight, string path)
    {
        using BinaryWriter file = new(File.Create(path));
        void List<T>(T[] entries)
            where T : unmanaged
        {
            file.Write(entries.Length);
            file.Write(MemoryMarshal.AsBytes(entries.AsSpan()));
        }

        List(Encoding.UTF8.GetBytes(flight.Json));
        foreach ((SensorFrame sensors, CommandFrame commands, _) in flight.Ticks)
        {
            List([.. sensors.Satellites.ToArray().Select(CFrames.Of)]);
            List([.. sensors.Baselines.ToArray().Select(CFrames.Of)]);
            List([.. sensors.Uplinks.ToArray().Select(CFrames.Of)]);
            List([.. commands.Thrusters.ToArray().Select(command => FgCommand.Of(command, default))]);
            List([commands.Attitude]);
            List([commands.Reference]);
        }
    }
}
