using System.Security.Cryptography;
using CsCheck;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Common;
using FlightGuidance.Simulation.Protocol.Replay;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.Simulation.Studies;
using FlightGuidance.Simulation.Tests.Runs;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Tests.Replay;

internal sealed class ReplayTests
{
    private byte[] _log = [];

    [OneTimeSetUp]
    public void Record()
    {
        using MemoryStream log = new();
        Scenario scenario = Trio.With(
            "errors=harsh",
            "durationS=1500.5",
            "formations.cspm.attitude=coldSkyPointing",
            Trio.Swap(atS: "50"),
            """noThrustWindows=[{ "startS": 100, "endS": 150, "satellite": "B" }]""",
            """
            faults=[{ "kind": "navigationNaN", "satellite": "A", "atS": 200, "durationS": 10 },
                    { "kind": "thrustStuck", "satellite": "B", "atS": 600, "announced": true },
                    { "kind": "satelliteLoss", "satellite": "C", "atS": 1200 }]
            """);
        ClosedLoop.Run(scenario, new() { ReplayLog = log });
        _log = log.ToArray();
    }

    [Test]
    public void ReproducesEveryCommand() =>
        Assert.That(Replay(_log), Is.EqualTo(new ReplayResult(1501, null, SourceIdentity.OfFlightCode)));

    [Test]
    public void NamesADifferenceOfOneBit()
    {
        using MemoryStream changed = new();
        using (ReplayReader reader = new(new MemoryStream(_log)))
        using (ReplayWriter writer = new(changed, reader.Header))
        {
            for (int tick = 0; reader.TryReadTick(); tick++)
            {
                ThrustCommand[] commands = reader.Commands.Thrusters.ToArray();
                if (tick >= 321)
                {
                    var thrustN = commands[1].ThrustBodyN;
                    commands[1] = commands[1] with { ThrustBodyN = thrustN with { Z = Math.BitIncrement(thrustN.Z) } };
                }

                writer.WriteTick(reader.Sensors, reader.Commands with { Thrusters = commands }, reader.OutageOf);
            }

            writer.Finish();
        }

        ReplayResult result = Replay(changed.ToArray());
        Assert.That(result.FirstDifference, Does.Contain("tick 321, in the thrust of B on body z (N)"));
        Assert.That(result.Ticks, Is.EqualTo(1501));
    }

    [Test]
    public void ADamagedOrTruncatedLogIsBadInput() =>
        Gen.Select(Gen.OneOf(Gen.Int[0, 60], Gen.Int[0, _log.Length - 1]), Gen.Bool).Sample(
            (place, truncate) =>
            {
                byte[] damaged = truncate ? _log[..place] : [.. _log[..place], (byte)~_log[place], .. _log[(place + 1)..]];
                Assert.That(() => Replay(damaged), Throws.TypeOf<BadInputException>());
            },
            seed: "0000000000001",
            threads: 1);

    [Test]
    public void ANewerFormatIsRefusedByName()
    {
        byte[] body = _log[..^SHA256.HashSizeInBytes];
        body[ReplayLog.Signature.Length] = 99;

        Assert.That(
            () => Replay([.. body, .. SHA256.HashData(body)]),
            Throws.TypeOf<BadInputException>().With.Message.Contains("version is 99"));
    }

    [Test]
    public void ALogWithFewerFieldsReplaysAndOneWithAnUnknownFieldIsRefusedByName()
    {
        using ReplayReader reader = new(new MemoryStream(_log));
        using MemoryStream older = new();
        using (ReplayWriter writer = new(older, reader.Header with { CommandFields = ["attitude", "commands.thrustBodyN"] }))
        {
            while (reader.TryReadTick())
            {
                writer.WriteTick(reader.Sensors, reader.Commands, reader.OutageOf);
            }

            writer.Finish();
        }

        byte[] newer = _log[..^SHA256.HashSizeInBytes];
        "readings.xyz"u8.CopyTo(newer.AsSpan(newer.AsSpan().IndexOf("readings.age"u8)));

        Assert.That(older.Length, Is.LessThan(_log.Length));
        Assert.That(Replay(older.ToArray()), Is.EqualTo(Replay(_log)));
        Assert.That(
            () => Replay([.. newer, .. SHA256.HashData(newer)]),
            Throws.TypeOf<BadInputException>().With.Message.Contains("readings.xyzS"));
    }

    private static ReplayResult Replay(byte[] log)
    {
        using TemporaryFolder folder = new();
        File.WriteAllBytes(folder[ReplayLog.FileName], log);
        return Replayer.Replay(folder.Root);
    }
}
