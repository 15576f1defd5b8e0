using FlightGuidance.Onboard;

namespace FlightGuidance.Simulation;

/// <summary>
/// Your own flight code, to be flown in place of <see cref="FlightComputer"/>. One is made for each flight, and is disposed of at
/// its end if it is <see cref="IDisposable"/>.
/// </summary>
/// <remarks>
/// If it throws, or commands a thrust that is not finite or is beyond the limit, the flight stops there and fails. See
/// <see cref="FlightResult.Reasons"/> and <see cref="FlightResult.LawException"/>.
/// </remarks>
/// <example>
/// <code>
/// FlightResult flown = Mission.Load("epm-hold").With("durationS", 60).FlownBy(_ => new PushTheFirst()).Run();
///
/// sealed class PushTheFirst : IGuidanceLaw
/// {
///     public FlightMode Guide(in SensorFrame sensors, ref CommandFrame commands)
///     {
///         commands.Thrusters.Span[0] = new(ThrustBodyN: new(0, 0.01, 0), ShutOffAxes: BodyAxes.None);
///         return FlightMode.Manoeuvre;
///     }
/// }
/// </code>
/// </example>
public interface IGuidanceLaw
{
    /// <summary>Takes one second's measurements, and gives the commands for the next second.</summary>
    /// <param name="sensors">The measurements and the uplinks. Its buffers are reused, so copy what you keep.</param>
    /// <param name="commands">Comes with no thrust, and with the attitude that the scenario asks for now.</param>
    /// <returns>What the law is doing, for the results.</returns>
    FlightMode Guide(in SensorFrame sensors, ref CommandFrame commands);

    /// <summary>Takes the oldest event not yet taken, such as a detected fault. By default there is none.</summary>
    /// <param name="flightEvent">The event.</param>
    /// <returns>False if none is left.</returns>
    bool TryTakeEvent(out FlightEvent flightEvent)
    {
        flightEvent = default;
        return false;
    }
}
