using System.Text.Json;
using FlightGuidance.Onboard;
using FlightGuidance.Protocol.Frames;
using FlightGuidance.Simulation.Avionics.Code;
using FlightGuidance.Simulation.Avionics.Network;
using FlightGuidance.Simulation.Avionics.Outside;
using FlightGuidance.Simulation.Common;
using FlightGuidance.Simulation.Loading;
using FlightGuidance.Simulation.Protocol.Replay;
using FlightGuidance.Simulation.Scenarios;
using FlightGuidance.SpaceEnvironment.Base;
using static System.FormattableString;

namespace FlightGuidance.Simulation.Studies;

/// <summary>The outcome of a replay.</summary>
/// <param name="Ticks">The ticks in the log.</param>
/// <param name="FirstDifference">Where the commands first differ, in words; null if they never do.</param>
/// <param name="RecordedFlightCode">The <see cref="SourceIdentity"/> of the flight code that wrote the log.</param>
internal sealed record ReplayResult(long Ticks, string? FirstDifference, string RecordedFlightCode)
{
    public bool FlightCodeHasChanged => RecordedFlightCode != SourceIdentity.OfFlightCode;
}

/// <summary>Feeds a run's recorded inputs to the flight code alone, and compares its commands bit for bit.</summary>
internal static class Replayer
{
    /// <param name="path">The output folder of a run, or the log in it.</param>
    /// <param name="flightCode">Null for ours. The user's is given the scenario that lies beside the log.</param>
    /// <param name="cancel">Throws when cancelled.</param>
    public static ReplayResult Replay(string path, IOutsideCode? flightCode = null, CancellationToken cancel = default)
    {
        string file = File.Exists(path) ? path : Path.Combine(path, ReplayLog.FileName);
        if (!File.Exists(file))
        {
            throw new BadInputException(
                $"{file}: there is no such file. Give the output folder of 'fgsim run', made without --no-replay.");
        }

        try
        {
            using FileStream log = File.OpenRead(file);
            string scenarioPath = Path.Combine(Path.GetDirectoryName(Path.GetFullPath(file))!, "scenario.json");
            using OutsideFlight? outside = flightCode is null ? null : new(flightCode, ScenarioLoader.Load(scenarioPath), cancel);
            ReplayResult result = Replay(log, outside, cancel);
            outside?.End();
            return result;
        }
        catch (FlightStoppedException stopped)
        {
            throw new BadInputException(stopped.Message, stopped);
        }
        catch (Exception error) when (error is InvalidDataException or IOException or UnauthorizedAccessException
            or JsonException or FormatException)
        {
            string cause = error is EndOfStreamException ? "it is truncated" : error.Message.TrimEnd('.');
            throw new BadInputException($"{file} cannot be replayed: {cause}.", error);
        }
    }

    public static ReplayResult Replay(Stream seekableLog, OutsideFlight? outside = null, CancellationToken cancel = default)
    {
        using ReplayReader recorded = new(seekableLog);
        FormationNetwork computer = Build(recorded, outside);
        CommandFrame commands = new(new ThrustCommand[recorded.Header.SatelliteNames.Length]);
        RecordFields<CommandFrame> compared = FrameFields.Commands.Only(recorded.Header.CommandFields);
        string? firstDifference = null;
        long tick = 0;
        for (; recorded.TryReadTick(); tick++)
        {
            cancel.ThrowIfCancellationRequested();

            // The readings after a difference answer other commands than these, so they are only counted.
            if (firstDifference is null)
            {
                computer.Step(recorded.Sensors, ref commands);
                firstDifference = compared.FirstDifference(recorded.Commands, commands) is { } place
                    ? Invariant($"The first difference is at tick {tick}, in {Describe(place, recorded, commands)}.")
                    : null;
            }
        }

        return new(tick, firstDifference, recorded.Header.FlightCode);
    }

    private static FormationNetwork Build(ReplayReader recorded, IFlownCode? outside)
    {
        // A log is data, so the program that it names is never started unasked.
        if (outside is null && recorded.Header.OutsideCode is { } name)
        {
            throw new InvalidDataException($"it was flown by other flight code, so add that to the command: -- {name}");
        }

        (FlightConfiguration configuration, bool onEach) =
            (recorded.Header.Configuration, recorded.Header.Computers == Computers.Each);
        try
        {
            return onEach
                ? FormationNetwork.Sharing(configuration, new FlightComputer(configuration, onEach), recorded.OutageOf)
                : FormationNetwork.WithOneComputer(
                    configuration, outside ?? new BuiltInFlight(new FlightComputer(configuration)), recorded.OutageOf);
        }
        catch (ArgumentException refusal)
        {
            throw new InvalidDataException($"flight code refuses its configuration: {refusal.Message}", refusal);
        }
    }

    private static string Describe(FieldPlace place, ReplayReader recorded, in CommandFrame computed)
    {
        if (place.Entry is not { } satellite)
        {
            return $"the {place.Field}";
        }

        (ThrustCommand before, ThrustCommand now) =
            (recorded.Commands.Thrusters.Span[satellite], computed.Thrusters.Span[satellite]);
        string name = recorded.Header.SatelliteNames[satellite];
        for (int axis = 0; axis < BodyAxis.Count; axis++)
        {
            (double beforeN, double nowN) = (before.ThrustBodyN[axis], now.ThrustBodyN[axis]);
            if (!Bitwise.Same(beforeN, nowN))
            {
                return Invariant(
                    $"the thrust of {name} on {Figures.Axes(BodyAxis.Of(axis))}: recorded {beforeN} N, computed {nowN} N");
            }
        }

        return before.ShutOffAxes == now.ShutOffAxes
            ? $"the {place.Field} of {name}"
            : $"the axes shut off on {name}: recorded {before.ShutOffAxes}, computed {now.ShutOffAxes}";
    }
}
