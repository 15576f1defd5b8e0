using FlightGuidance.Native.Abi;
using FlightGuidance.Protocol.Definition;
using FlightGuidance.Protocol.Json;
using FlightGuidance.Protocol.Serving;
using FlightGuidance.Protocol.Wire;

namespace FlightGuidance.Native.Instances;

/// <summary>What <c>fg_create</c> makes: one computer for all the satellites, stepped by structs or by lines.</summary>
internal sealed unsafe class FormationComputer : Computer
{
    private readonly ServedFlight _served;
    private readonly Queue<string> _warnings = new();
    private readonly CText _answer = new();
    private readonly CText _warning = new();

    public FormationComputer(FlightDefinition definition)
        : base(definition) => _served = new(definition, new(_warnings.Enqueue));

    protected override long NextTick => Flight.NextTick;

    private ScheduledFlight Flight => _served.Flight;

    public void Step(FgSensors* sensors, ref FgCommands commands)
    {
        Span<FgCommand> list = commands.List(Configuration.Satellites.Length);
        StepReport report = Flight.Step(Sensors.Read(sensors, NextTick));
        CommandFrame frame = Flight.Commands;
        for (int satellite = 0; satellite < list.Length; satellite++)
        {
            list[satellite] = FgCommand.Of(frame.Thrusters.Span[satellite], Flight.ThrustInertialN(satellite));
        }

        commands = commands with { Mode = report.Mode, Attitude = frame.Attitude, Reference = frame.Reference };
    }

    /// <exception cref="CallException">The line is refused. The answer is then the protocol's error line.</exception>
    public void StepLine(ReadOnlySpan<byte> line, ref nint answer)
    {
        using MemoryStream written = new();
        LineWriter writer = new(written);
        try
        {
            _served.Answer(LineReader.Whole(line, _served.Terms.LongestLineBytes), writer);
        }
        catch (BadLineException bad)
        {
            writer.Write(json => AnswerLine.WriteError(json, bad.Message));
            throw new CallException(FgStatus.Text, bad.Message);
        }
        finally
        {
            answer = (nint)_answer.Set(written.ToArray().AsSpan().TrimEnd((byte)'\n')).Pointer;
        }
    }

    public byte* TakeWarning() => _warnings.TryDequeue(out string? warning) ? _warning.Set(warning).Pointer : null;

    protected override SatelliteTelemetry Telemetry(int satellite) => Flight.Telemetry(satellite);

    protected override bool TryTakeEvent(out FlightEvent flightEvent) => Flight.TryTakeEvent(out flightEvent);
}
