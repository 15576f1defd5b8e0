using FlightGuidance.Astrodynamics;
using FlightGuidance.SpaceEnvironment.Time;

namespace FlightGuidance.SpaceEnvironment.OrbitFiles.Objects;

/// <summary>One object's orbit, as a file gives it.</summary>
internal interface IFileOrbit
{
    /// <summary>The epoch of a scenario that gives none.</summary>
    Instant DefaultEpoch { get; }

    /// <summary>Why there is no state at that time, in whole sentences, or null if there is one.</summary>
    string? WhyNoStateAt(Instant time);

    /// <summary>
    /// The state in EME2000, at a time that the file covers. Anything that makes the state uncertain is added to the warnings.
    /// </summary>
    /// <exception cref="FormatException">The file's data for that time cannot be trusted.</exception>
    InertialState StateAt(Instant time, ICollection<string> warnings);
}
