using FlightGuidance.Onboard;

namespace FlightGuidance.Hosting;

/// <summary>Where the flight loop sends its commands and events.</summary>
public interface ICommandSink
{
    /// <summary>Takes the commands for the second that begins at a tick. Their buffer is reused after the call.</summary>
    /// <param name="tick">Seconds since the start.</param>
    /// <param name="commands">The thrusts, shut-offs and attitude to apply. Copy what you keep.</param>
    /// <param name="report">The mode, and the work that the step took.</param>
    void Send(long tick, in CommandFrame commands, in StepReport report);

    /// <summary>Takes an event, after the commands of the same tick. The loop logs every event in any case.</summary>
    /// <param name="flightEvent">A change of mode, a detected fault, the answer to an uplink, and so on.</param>
    void Notify(in FlightEvent flightEvent)
    {
    }

    /// <summary>
    /// Cuts the power to every thruster, since no more commands will come. It is the loop's last call, however the loop ends.
    /// If another call is still blocked when the host gives up waiting, it also comes then, on another thread.
    /// </summary>
    void ShutOff()
    {
    }
}
