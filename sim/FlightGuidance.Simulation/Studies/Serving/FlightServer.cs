using System.Net.Sockets;
using FlightGuidance.Hosting;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.Protocol.Json;
using FlightGuidance.Simulation.Protocol.Wire;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Studies.Serving;

/// <summary>Speaks flight code's side of the protocol with one simulator.</summary>
/// <param name="scenario">Its durations must all be numbers.</param>
/// <param name="warn">Told of what is odd in a line that is answered all the same.</param>
internal sealed class FlightServer(Scenario scenario, Action<string>? warn = null)
{
    /// <summary>EPIPE, which .NET gives as the result of an exception on every Unix.</summary>
    private const int BrokenPipe = 32;

    private readonly WireTerms _terms = new(scenario);
    private readonly ServedFlight _flight = new(scenario);
    private readonly UnknownMemberWarnings _unknownMembers = new(warning => warn?.Invoke(warning));

    /// <summary>Returns when the input ends or the simulator has gone.</summary>
    public void Serve(Stream input, Stream output, CancellationToken cancel)
    {
        LineReader reader = new(input, _terms.LongestLineBytes);
        LineWriter writer = new(output);
        Rehearse();
        FlightCodeCompiler.Finish();
        try
        {
            writer.Write(Greeting.Of(scenario).Write);
            while (AnswerNext(_flight, reader, writer))
            {
                cancel.ThrowIfCancellationRequested();
            }
        }
        catch (IOException gone) when (gone is { HResult: BrokenPipe } or { InnerException: SocketException })
        {
            // A simulator that hangs up has ended the flight, as one that closes its output has.
        }
    }

    // The code that reads and answers a line would otherwise be compiled while the simulator waits for tick 0.
    private void Rehearse()
    {
        SatelliteReading[] readings =
        [
            .. scenario.InitialStates()
                .Select(state => new SatelliteReading(_terms.Sensors == SensorKind.Gnss ? null : state.PositionM)),
        ];
        using MemoryStream line = new();
        new LineWriter(line).Write(json => new SensorLine(new(0, readings)).Write(json, _terms));
        line.Position = 0;

        // With no command, the spare computer has no search to make.
        AnswerNext(new(scenario with { Commands = [], Orders = [] }), new(line, _terms.LongestLineBytes), new(Stream.Null));
    }

    private SensorLine ReadSensorLine(WireValue value)
    {
        var line = SensorLine.Read(value, _terms);
        _unknownMembers.Check(value, line.Frame.Tick);
        return line;
    }

    private bool AnswerNext(ServedFlight flight, LineReader reader, LineWriter writer)
    {
        try
        {
            if (reader.Read() is not { } line)
            {
                return false;
            }

            AnswerLine answer = flight.Step(WireValue.Read(line, ReadSensorLine));
            writer.Write(json => answer.Write(json, _terms));
        }
        catch (BadLineException bad)
        {
            writer.Write(json => AnswerLine.WriteError(json, bad.Message));
        }

        return true;
    }
}
