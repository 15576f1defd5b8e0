using FlightGuidance.Astrodynamics;
using FlightGuidance.Onboard;
using FlightGuidance.Simulation.World.Hardware;

namespace FlightGuidance.Simulation.Loop.Observing;

/// <summary>Receives a run or plan as it unfolds, one call at a time. Samples come in time order, and so do events.</summary>
internal interface IRunObserver
{
    /// <summary>False spares the run the reading of every satellite's telemetry at every tick.</summary>
    bool WantsDetectors => false;

    /// <summary>A sample arrives once the next one is due, because it holds the mean thrust up to then.</summary>
    void OnSample(in OutputSample sample);

    void OnEvent(RunEvent runEvent);

    /// <summary>What a satellite's thrusters delivered in one step of the truth. The steps come in time order.</summary>
    void OnFiring(int satellite, in Firing firing)
    {
    }

    /// <summary>Called at every tick, if <see cref="WantsDetectors"/>.</summary>
    void OnDetectors(long tick, int satellite, in DetectorLevels levels)
    {
    }
}

/// <summary>The truth at one output time.</summary>
/// <param name="TimeS">Seconds from the epoch.</param>
/// <param name="Reference">The anchor's state.</param>
/// <param name="Mode">The flight mode; for a plan, what is planned.</param>
/// <param name="Satellites">In the scenario's order. The buffer is reused after the call.</param>
internal readonly record struct OutputSample(
    double TimeS,
    InertialState Reference,
    FlightMode Mode,
    ReadOnlyMemory<SatelliteSample> Satellites)
{
    /// <summary>The Sun from the Earth's centre, on the inertial axes; null unless bodies are flown.</summary>
    public Vector3D? SunM { get; init; }
}

/// <summary>One satellite at one output time. The means run to the next sample, and are zero in the last.</summary>
/// <param name="Relative">The state in the anchor's RTN frame.</param>
/// <param name="Inertial">The inertial state.</param>
/// <param name="MeanAccelerationRtnMps2">The mean thrust acceleration.</param>
/// <param name="MeanThrustBodyN">The mean thrust delivered by the thrusters of each body axis.</param>
/// <param name="DeltaVMps">The delta-v used so far.</param>
/// <param name="Telemetry">What flight code believed at the latest tick, from the same origin; null if unknown.</param>
internal readonly record struct SatelliteSample(
    RtnState Relative,
    InertialState Inertial,
    Vector3D MeanAccelerationRtnMps2,
    Vector3D MeanThrustBodyN,
    double DeltaVMps,
    SatelliteTelemetry? Telemetry)
{
    /// <summary>Null unless bodies are flown. Then a satellite with no body has one too.</summary>
    public AttitudeSample? Attitude { get; init; }
}

/// <summary>One satellite's true attitude at one output time.</summary>
/// <param name="Quaternion">Turns body vectors onto the inertial axes. Its sign is continuous.</param>
/// <param name="RateRadps">The inertial rate, on the body axes.</param>
/// <param name="WheelMomentumNms">On the body axes.</param>
/// <param name="PointingErrorRad">The angle from the commanded attitude.</param>
/// <param name="IsSunlit">Whether the satellite sees at least half of the Sun's disc.</param>
internal readonly record struct AttitudeSample(
    UnitQuaternion Quaternion, Vector3D RateRadps, Vector3D WheelMomentumNms, double PointingErrorRad, bool IsSunlit);

/// <summary>Who knows of an event.</summary>
internal enum EventSource
{
    Flight,

    /// <summary>The fault schedule, which flight code never sees.</summary>
    Truth,
}

/// <summary>Something that happened, in words.</summary>
/// <param name="TimeS">Seconds from the epoch.</param>
/// <param name="Source">Who knows of it.</param>
/// <param name="Kind">A <see cref="FlightEventKind"/> in camel case, or one of the constants here.</param>
/// <param name="Satellite">The satellite's name, or null if it concerns them all.</param>
/// <param name="Mode">The flight mode after it.</param>
/// <param name="Description">A sentence that gives the reason.</param>
internal sealed record RunEvent(
    double TimeS, EventSource Source, string Kind, string? Satellite, FlightMode Mode, string Description)
{
    public const string ModeChanged = "modeChanged";
    public const string FaultDetected = "faultDetected";
    public const string FaultInjected = "faultInjected";
    public const string FaultEnded = "faultEnded";

    /// <summary>Flight code's reason, which the description puts in words; null for an event of the truth.</summary>
    public FlightReason? Reason { get; init; }
}
