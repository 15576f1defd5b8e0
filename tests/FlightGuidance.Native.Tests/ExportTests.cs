using System.Runtime.InteropServices;
using System.Text;
using FlightGuidance.Native.Abi;
using FlightGuidance.Native.Calls;
using FlightGuidance.Protocol.Definition;
using FlightGuidance.Protocol.Frames;
using FlightGuidance.Protocol.Json;
using FlightGuidance.Protocol.Wire;

namespace FlightGuidance.Native.Tests;

/// <summary>The library's exports, called as C calls them, but in this process.</summary>
internal sealed unsafe class ExportTests
{
    private static readonly delegate* unmanaged<byte*, nint*, int> Create = &ComputerCalls.Create;
    private static readonly delegate* unmanaged<nint, nint, nint, int> Step = &ComputerCalls.Step;
    private static readonly delegate* unmanaged<nint, nint, nint, int> StepLine = &ComputerCalls.StepLine;
    private static readonly delegate* unmanaged<nint, int> Destroy = &ComputerCalls.Destroy;
    private static readonly delegate* unmanaged<byte*> LastError = &ComputerCalls.LastError;

    private readonly List<object> _keep = [];

    private static RecordedFlight Flight => RecordedFlight.Busy;

    private static string Cause => Marshal.PtrToStringUTF8((nint)LastError())!;

    [Test]
    public void TwoComputersGiveTheRunsCommandsByStructsAndByLines()
    {
        (nint byStructs, nint byLines) = (New(), New());
        WireTerms terms = FlightFile.Parse(Flight.Json).ToWireTerms();
        FgCommands commands = CFrames.Commands(Flight.Satellites, _keep);
        foreach (RecordedTick tick in Flight.Ticks)
        {
            FgSensors sensors = CFrames.Of(tick.Sensors, _keep);
            using MemoryStream line = new();
            new LineWriter(line).Write(json => new SensorLine(tick.Sensors).Write(json, terms));
            nint answer;

            long before = GC.GetAllocatedBytesForCurrentThread();
            int status = Step(byStructs, (nint)(&sensors), (nint)(&commands));
            long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            Assert.That(StepLine(byLines, CFrames.Pin([.. line.ToArray(), (byte)0], _keep), (nint)(&answer)), Is.Zero, Cause);

            Assert.That(status, Is.Zero, Cause);
            Assert.That(tick.Sensors.Tick == 0 ? 0 : allocated, Is.Zero, "Only the first call may allocate, to compile.");
            AssertSame(commands, tick.Commands);
            CommandFrame answered = WireValue.Read(
                Encoding.UTF8.GetBytes(Marshal.PtrToStringUTF8(answer)!), value => AnswerLine.Read(value, terms)).Frame;
            Assert.That(FrameFields.Commands.FirstDifference(answered, tick.Commands), Is.Null);
        }

        Assert.That(Flight.Ticks[100].Commands.Thrusters.Span[1].ThrustBodyN.Length, Is.Positive);
        Assert.That((Destroy(byStructs), Destroy(byLines)), Is.EqualTo((0, 0)));
    }

    [Test]
    public void ARefusedCallNamesItsCauseAndChangesNothing()
    {
        nint computer = New();
        FgCommands commands = CFrames.Commands(Flight.Satellites, _keep);
        foreach (RecordedTick tick in Flight.Ticks.Take(60))
        {
            FgSensors good = CFrames.Of(tick.Sensors, _keep);
            if (good.Tick % 20 == 0)
            {
                MakeBadCalls(computer, good, commands);
            }

            Assert.That(Step(computer, (nint)(&good), (nint)(&commands)), Is.Zero, Cause);
            AssertSame(commands, tick.Commands);
        }

        Assert.That(Destroy(computer), Is.Zero);
        AssertRefused(Destroy(computer), FgStatus.Handle, "destroyed");
        AssertRefused(Step(computer, 0, 0), FgStatus.Handle, "destroyed");
    }

    [Test]
    public void NoComputerIsMadeFromBadText()
    {
        nint computer = 7;

        AssertRefused(Create(null, &computer), FgStatus.Null, "flight_json");
        AssertRefused(Create(Text(Flight.Json), null), FgStatus.Null, "computer");
        AssertRefused(Create(Text(""), &computer), FgStatus.Text, "flight.json");
        AssertRefused(Create((byte*)CFrames.Pin<byte>([0xFF, 0], _keep), &computer), FgStatus.Text, "UTF-8");
        Assert.That(computer, Is.EqualTo((nint)7));
    }

    private static void AssertSame(FgCommands actual, CommandFrame expected)
    {
        Assert.That((actual.Attitude, actual.Reference), Is.EqualTo((expected.Attitude, expected.Reference)));
        Assert.That(
            actual.List(actual.CommandCount).ToArray().Select(command => $"{command with { ThrustInertialN = default }}"),
            Is.EqualTo(expected.Thrusters.ToArray().Select(command => $"{FgCommand.Of(command, default)}")));
    }

    private static void AssertRefused(int actual, FgStatus expected, string cause)
    {
        Assert.That((FgStatus)actual, Is.EqualTo(expected), Cause);
        Assert.That(Cause, Does.Contain(cause));
    }

    private static int StepWith(nint computer, FgSensors sensors, FgCommands commands) =>
        Step(computer, (nint)(&sensors), (nint)(&commands));

    private void MakeBadCalls(nint computer, FgSensors good, FgCommands commands)
    {
        void Refused(FgSensors sensors, FgStatus status, string cause) =>
            AssertRefused(StepWith(computer, sensors, commands), status, cause);
        FgSensors WithReadings(FgReading reading) => good with { Readings = CFrames.Pin([default, reading, default], _keep) };

        Refused(good with { Size = 8 }, FgStatus.Size, "sensors->size");
        Refused(good with { UplinkSize = 0 }, FgStatus.Size, "uplink_size");
        Refused(good with { Tick = good.Tick + 1 }, FgStatus.Tick, $"must be {good.Tick}");
        Refused(good with { ReadingCount = 2 }, FgStatus.Size, "2 readings");
        Refused(good with { BaselineCount = -1 }, FgStatus.Size, "-1 baselines");
        Refused(good with { UplinkCount = 257 }, FgStatus.Size, "257 uplinks");
        Refused(good with { Readings = 0 }, FgStatus.Null, "readings");
        Refused(good with { Uplinks = 0, UplinkCount = 1 }, FgStatus.Null, "uplinks");
        Refused(good with { Baselines = CFrames.Pin(new FgBaseline[1], _keep), BaselineCount = 1 }, FgStatus.Value, "itself");
        Refused(WithReadings(default(FgReading) with { AgeS = double.NaN }), FgStatus.Value, "Reading 1 has the age");
        Refused(WithReadings(default(FgReading) with { HasPositionRtnM = 1 }), FgStatus.Value, "GNSS");
        AssertRefused(StepWith(computer, good, commands with { CommandCount = 2 }), FgStatus.Size, "command_count");
        AssertRefused(StepWith(computer, good, commands with { Commands = 0 }), FgStatus.Null, "commands");
        AssertRefused(StepWith(0, good, commands), FgStatus.Null, "computer");
        AssertRefused(Step(computer, 0, 0), FgStatus.Null, "commands");

        nint answer;
        AssertRefused(StepLine(
            computer, (nint)Text($$"""{"tick": {{good.Tick}}, "readings": [{}, {}, {}]}"""), 0), FgStatus.Null, "answer");
        AssertRefused(StepLine(computer, (nint)Text("{"), (nint)(&answer)), FgStatus.Text, "JSON");
        Assert.That(Marshal.PtrToStringUTF8(answer), Does.StartWith("{\"error\":"));
    }

    private byte* Text(string text) => (byte*)CFrames.Pin(Encoding.UTF8.GetBytes(text + '\0'), _keep);

    private nint New()
    {
        nint computer;
        Assert.That(Create(Text(Flight.Json), &computer), Is.Zero, Cause);
        return computer;
    }
}
