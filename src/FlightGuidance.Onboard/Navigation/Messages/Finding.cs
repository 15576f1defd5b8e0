namespace FlightGuidance.Onboard.Navigation;

/// <summary>What came of a satellite's position in one second.</summary>
internal enum MeasurementStatus
{
    /// <summary>There was no measurement, or none that later ones have confirmed yet.</summary>
    Missing,

    /// <summary>Not a number, impossibly far, or too old.</summary>
    Invalid,
    Usable,

    /// <summary>The sensor's error wanders so far that the satellite cannot be placed by it.</summary>
    Senseless,
}

/// <summary>What the residuals showed.</summary>
internal enum Symptom
{
    None,

    /// <summary>The measurements have jumped; the filter now carries the offset.</summary>
    Jump,

    /// <summary>The measurements have jumped back, or the offset has turned out to be noise.</summary>
    JumpOver,

    /// <summary>A thruster fault; see <see cref="Finding.ThrustFault"/>.</summary>
    ThrustFault,

    /// <summary>A thruster fault of this satellite or of another, which fits this satellite a little better.</summary>
    FirstSuspect,

    /// <summary>The other of those two. <see cref="Finding.ThrustFault"/> is what would be wrong with it.</summary>
    SecondSuspect,
}

/// <summary>An error that has been found to be well above its declared size.</summary>
/// <param name="Reason">Which error.</param>
/// <param name="Sigma">Its learnt 1σ, in metres or in m/s².</param>
internal readonly record struct UndeclaredError(FlightReason Reason, double Sigma);

/// <summary>What navigation found of one satellite in one second.</summary>
internal readonly record struct Finding(
    MeasurementStatus Measurement, Symptom Symptom = Symptom.None, FaultFit ThrustFault = default)
{
    /// <summary>True for a jump in a lone baseline, if the fixes cannot say which of its ends jumped.</summary>
    public bool IsAmbiguous { get; init; }

    /// <summary>Set in the one second in which such an error is confirmed.</summary>
    public UndeclaredError? Undeclared { get; init; }

    /// <summary>The statistics behind the finding, for telemetry.</summary>
    public DetectorLevels Levels { get; init; }
}
