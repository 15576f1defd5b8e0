namespace FlightGuidance.Onboard;

/// <summary>
/// The data sheet of the thrusters; errors are 1σ. After the delay, the thrust of an axis ramps linearly towards the
/// command, through zero if the sign changes. The defaults describe ideal thrusters.
/// </summary>
public sealed record ThrusterSettings
{
    /// <summary>The least thrust, in newtons; a smaller command leaves the thruster off.</summary>
    public double MinThrustN { get; init; }

    /// <summary>The step in which thrust can be set, in newtons, or 0 for any value.</summary>
    public double ResolutionN { get; init; }

    /// <summary>The greatest rate of change of thrust, in newtons a second, or 0 for no limit.</summary>
    public double SlewRateNps { get; init; }

    /// <summary>The time from a command to its effect, at most 60 seconds.</summary>
    public double CommandDelayS { get; init; }

    /// <summary>The least time for which a thruster stays lit, in seconds.</summary>
    public double MinOnTimeS { get; init; }

    /// <summary>
    /// For thrusters that are either on or off, their shortest pulse in seconds; null for throttled ones. A command is then the
    /// mean thrust of its second, which is given as one pulse of full thrust in the middle of it. A pulse of over a second lasts
    /// whole seconds. The least thrust, resolution, rate and on-time must be left at 0.
    /// </summary>
    public double? MinPulseS { get; init; }

    /// <summary>The constant error of an axis's acceleration as a fraction, that of the mass included.</summary>
    public double ScaleError { get; init; }

    /// <summary>How far that error wanders in an hour.</summary>
    public double ScaleDriftInAnHour { get; init; }

    /// <summary>The white noise of the thrust over one second, as a fraction of it.</summary>
    public double Noise { get; init; }

    /// <summary>The constant tilt of a thrust axis towards each of the other two, in radians.</summary>
    public double MisalignmentRad { get; init; }
}
