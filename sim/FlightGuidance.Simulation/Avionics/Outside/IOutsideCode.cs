using FlightGuidance.Onboard;
using FlightGuidance.Protocol.Wire;
using FlightGuidance.Simulation.Scenarios;

namespace FlightGuidance.Simulation.Avionics.Outside;

/// <summary>The user's own flight code, to be flown in place of ours. Several flights may use it at once.</summary>
internal interface IOutsideCode
{
    /// <summary>What the results call it.</summary>
    string Name { get; }

    /// <param name="scenario">Its durations are all numbers.</param>
    /// <param name="cancel">Ends a wait for an answer with an exception.</param>
    IOutsideSession Start(Scenario scenario, CancellationToken cancel);
}

/// <summary>The user's flight code in one flight.</summary>
internal interface IOutsideSession : IDisposable
{
    /// <exception cref="NoAnswerException">It gave nothing that can be flown.</exception>
    AnswerLine Answer(in SensorFrame sensors);

    /// <summary>Tells it that the flight is over. Gives a warning if it did not end well.</summary>
    string? End();
}

/// <summary>The message says what the user's flight code did, and goes on from its subject: "ended with status 3."</summary>
internal sealed class NoAnswerException(string predicate, Exception? cause = null) : Exception(predicate, cause);
