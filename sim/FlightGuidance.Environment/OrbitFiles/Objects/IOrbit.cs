using FlightGuidance.Astrodynamics;
using FlightGuidance.SpaceEnvironment.Time;

namespace FlightGuidance.SpaceEnvironment.OrbitFiles.Objects;

/// <summary>One object's orbit, as a file gives it.</summary>
internal interface IOrbit
{
    /// <summary>The epoch of a scenario that gives none.</summary>
    Instant Start { get; }

    /// <summary>Why there is no state at that time, in whole sentences, or null if there is one.</summary>
    string? Absence(Instant time);

    /// <summary>The state in EME2000, at a time that has one. Any doubt about it is added to the warnings.</summary>
    /// <exception cref="FormatException">The file's data for that time cannot be trusted.</exception>
    InertialState StateAt(Instant time, ICollection<string> warnings);
}
