namespace FlightGuidance.Onboard.Navigation;

/// <summary>What came of a satellite's position in one second.</summary>
internal enum Measurement
{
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
}

/// <summary>What navigation found of one satellite in one second.</summary>
internal readonly record struct Finding(
    Measurement Measurement, Symptom Symptom = Symptom.None, Explanation ThrustFault = default);
