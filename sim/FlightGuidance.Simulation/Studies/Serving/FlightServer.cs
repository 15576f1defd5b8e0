using System.Net.Sockets;
using FlightGuidance.Astrodynamics;
using FlightGuidance.Hosting;
using FlightGuidance.Onboard;
using FlightGuidance.Protocol.Definition;
using FlightGuidance.Protocol.Json;
using FlightGuidance.Protocol.Serving;
using FlightGuidance.Protocol.Wire;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;

namespace FlightGuidance.Simulation.Studies.Serving;

/// <summary>Speaks flight code's side of the protocol with one simulator.</summary>
internal sealed class FlightServer
{
    /// <summary>EPIPE, which .NET gives as the result of an exception on every Unix.</summary>
    private const int BrokenPipe = 32;

    private readonly FlightDefinition _definition;
    private readonly ServedFlight _flight;

    /// <param name="scenario">Its durations must all be numbers.</param>
    /// <param name="warn">Told of what is odd in a line that is answered all the same.</param>
    public FlightServer(Scenario scenario, Action<string>? warn = null)
    {
        if (scenario.Computers == Computers.Each)
        {
            throw new BadInputException(
                "serve cannot fly \"computers\": \"each\", since it is one computer. Add --set computers=single.");
        }

        _definition = scenario.ToFlightDefinition();
        _flight = new(_definition, new(warning => warn?.Invoke(warning), UserText.SuggestAlternatives));
    }

    private WireTerms Terms => _flight.Terms;

    /// <summary>Returns when the input ends or the simulator has gone.</summary>
    public void Serve(Stream input, Stream output, CancellationToken cancel)
    {
        LineReader reader = new(input, Terms.LongestLineBytes);
        LineWriter writer = new(output);
        Rehearse();
        FlightCodeCompiler.Finish();
        try
        {
            writer.Write(Greeting.Of(_definition).Write);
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
        var readings = new SatelliteReading[Terms.Satellites.Length];
        Array.Fill(readings, new(Terms.Sensors == SensorKind.Gnss ? null : default(Vector3D)));
        using MemoryStream line = new();
        new LineWriter(line).Write(json => new SensorLine(new(0, readings)).Write(json, Terms));
        line.Position = 0;

        // With no command, the spare computer has no search to make.
        FlightConfiguration idle = _definition.Configuration with { Commands = [] };
        AnswerNext(
            new(_definition with { Configuration = idle, Uplinks = [] }), new(line, Terms.LongestLineBytes), new(Stream.Null));
    }

    private static bool AnswerNext(ServedFlight flight, LineReader reader, LineWriter writer)
    {
        try
        {
            if (reader.Read() is not { } line)
            {
                return false;
            }

            flight.Answer(line, writer);
        }
        catch (BadLineException bad)
        {
            writer.Write(json => AnswerLine.WriteError(json, bad.Message));
        }

        return true;
    }
}
