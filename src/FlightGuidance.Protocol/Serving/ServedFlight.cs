using FlightGuidance.Onboard;
using FlightGuidance.Protocol.Definition;
using FlightGuidance.Protocol.Json;
using FlightGuidance.Protocol.Wire;

namespace FlightGuidance.Protocol.Serving;

/// <summary>Flight code that makes one step for each of a simulator's lines.</summary>
internal sealed class ServedFlight(FlightDefinition definition, UnknownMemberWarnings? unknownMembers = null)
{
    public const int MostWaitingUplinks = 1 << 16;

    public WireTerms Terms { get; } = definition.ToWireTerms();

    public ScheduledFlight Flight { get; } = new(definition);

    /// <summary>Reads a line, steps, and writes the answer.</summary>
    /// <exception cref="BadLineException">The line cannot be taken now. Nothing has changed, and nothing is written.</exception>
    public void Answer(ReadOnlyMemory<byte> line, LineWriter writer)
    {
        AnswerLine answer = Step(WireValue.Read(line, ReadSensorLine));
        writer.Write(json => answer.Write(json, Terms));
    }

    /// <returns>The answer, whose frame lasts until the next step.</returns>
    /// <exception cref="BadLineException">The line cannot be taken now. Nothing has changed.</exception>
    public AnswerLine Step(SensorLine request)
    {
        SensorFrame line = request.Frame;
        if (line.Tick != Flight.NextTick)
        {
            throw new BadLineException(
                FormattableString.Invariant($"tick is {line.Tick}, and must be {Flight.NextTick}: one line for each second."));
        }

        if (Flight.WaitingUplinks + line.Uplinks.Length > MostWaitingUplinks)
        {
            throw new BadLineException(
                $"uplink would leave more than {MostWaitingUplinks} waiting; flight code takes {Uplink.MostPerTick} a second.");
        }

        StepReport report = Flight.Step(line);
        int[] satellites = [.. Enumerable.Range(0, Terms.Satellites.Length)];
        return new(line.Tick, report.Mode, Flight.Commands, [.. TakeEvents()])
        {
            ThrustsInertialN = [.. satellites.Select(Flight.ThrustInertialN)],
            OutOfService = [.. satellites.Where(index => !Flight.Telemetry(index).InService)],
            Estimates = request.WantsEstimates ? [.. satellites.Select(Flight.Telemetry)] : [],
        };
    }

    private SensorLine ReadSensorLine(WireValue value)
    {
        var line = SensorLine.Read(value, Terms);
        unknownMembers?.Check(value, line.Frame.Tick);
        return line;
    }

    private IEnumerable<WireEvent> TakeEvents()
    {
        while (Flight.TryTakeEvent(out FlightEvent flightEvent))
        {
            yield return new(flightEvent, Flight.Definition.Describe(flightEvent));
        }
    }
}
