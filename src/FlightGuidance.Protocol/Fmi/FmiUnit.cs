using FlightGuidance.Onboard;
using FlightGuidance.Protocol.Definition;
using FlightGuidance.Protocol.Serving;
using static System.FormattableString;

namespace FlightGuidance.Protocol.Fmi;

/// <summary>
/// Flight code as a co-simulation unit. A communication step that starts on a whole second makes that second's tick from the
/// inputs, and the outputs then hold the commands for that same second.
/// </summary>
/// <param name="definition">What the unit's flight.json holds.</param>
/// <param name="log">Told of each event, in words.</param>
internal sealed class FmiUnit(FlightDefinition definition, Action<string> log)
{
    /// <summary>Times closer than this differ only by the rounding of a simulator's sum of steps.</summary>
    private const double RoundingS = 1e-6;

    private readonly ScheduledFlight _flight = new(definition);
    private readonly SatelliteReading[] _unmeasured = new SatelliteReading[definition.SatelliteNames.Length];
    private double _elapsedS;
    private long _sentUplinkId;

    public FmiModel Model { get; } = new(definition);

    /// <summary>The simulator's time at tick 0.</summary>
    public double StartTimeS { get; set; }

    /// <summary>The ticks that fell inside a communication step, and so had no inputs of their own time.</summary>
    public long UnmeasuredTicks { get; private set; }

    /// <exception cref="ArgumentException">There is no such port of that type.</exception>
    public double Get(uint reference, PortType type) =>
        PortOf(reference, type).Output?.Invoke(_flight) ?? Model.Ports[(int)reference];

    /// <exception cref="ArgumentException">There is no such input of that type.</exception>
    public void Set(uint reference, PortType type, double value)
    {
        if (PortOf(reference, type) is { Output: not null } output)
        {
            throw new ArgumentException($"{output.Name} is an output, and cannot be set.");
        }

        Model.Ports[(int)reference] = value;
    }

    /// <exception cref="ArgumentException">
    /// The step does not follow the last, or an input is not valid. Nothing has changed.
    /// </exception>
    public void Step(double timeS, double stepS)
    {
        double startS = timeS - StartTimeS;
        if (!(Math.Abs(startS - _elapsedS) <= RoundingS && stepS > 0 && startS + stepS <= ConfigurationCheck.LongestTimeS))
        {
            throw new ArgumentException(Invariant(
                $"The step is of {stepS} s from {timeS} s. It must be positive, and start at {StartTimeS + _elapsedS} s."));
        }

        while (_flight.NextTick < startS + stepS - RoundingS)
        {
            if (_flight.NextTick <= startS + RoundingS)
            {
                SensorFrame sensors = Model.Inputs.Read(_flight.NextTick, _sentUplinkId);
                FrameCheck.ThrowIfInvalid(sensors, definition.Configuration);
                _sentUplinkId = sensors.Uplinks.IsEmpty ? _sentUplinkId : sensors.Uplinks.Span[0].Id;
                _flight.Step(sensors);
            }
            else
            {
                UnmeasuredTicks++;
                _flight.Step(new(_flight.NextTick, _unmeasured));
            }

            while (_flight.TryTakeEvent(out FlightEvent happened))
            {
                log(Invariant($"{happened.Tick} s: {definition.Describe(happened)}"));
            }
        }

        _elapsedS = startS + stepS;
    }

    private Port PortOf(uint reference, PortType type) =>
        reference < Model.Ports.Ports.Count && Model.Ports.Ports[(int)reference] is var port && port.Type == type
            ? port
            : throw new ArgumentException(Invariant($"No variable of the type {type} has the value reference {reference}."));
}
