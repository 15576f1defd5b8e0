namespace FlightGuidance.Onboard.Navigation;

/// <summary>What came of a satellite's position in one second.</summary>
internal enum MeasurementStatus
{
    /// <summary>There was none, or none that later ones have confirmed yet.</summary>
    Missing,

    /// <summary>Not a number, impossibly far, or too old.</summary>
    Invalid,
    Usable,
}

/// <summary>What the residuals showed.</summary>
internal enum Symptom
{
    None,

    /// <summary>The measurements have jumped; the filter now carries the offset.</summary>
    Jump,

    /// <summary>They have jumped back.</summary>
    JumpOver,

    /// <summary>A thruster fault; see <see cref="Finding.ThrustFault"/>.</summary>
    ThrustFault,

    /// <summary>A thruster fault of this satellite or of another, which it fits a little better.</summary>
    FirstSuspect,

    /// <summary>The other of those two. <see cref="Finding.ThrustFault"/> is what would be wrong with it.</summary>
    SecondSuspect,
}

/// <summary>What navigation found of one satellite in one second.</summary>
internal readonly record struct Finding(
    MeasurementStatus Measurement, Symptom Symptom = Symptom.None, FaultFit ThrustFault = default)
{
    /// <summary>True for a jump in a lone baseline, if the fixes cannot say which of its ends it was.</summary>
    public bool IsAmbiguous { get; init; }

    /// <summary>The statistics behind it, for telemetry.</summary>
    public DetectorLevels Levels { get; init; }
}
