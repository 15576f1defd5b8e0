namespace FlightGuidance.Simulation.World.Hardware;

/// <summary>The exact integrals of a piecewise linear thrust over one integration step.</summary>
internal struct AxisImpulse
{
    public double SignedNs { get; private set; }

    /// <summary>The integral of the magnitude, which is what burns propellant.</summary>
    public double MagnitudeNs { get; private set; }

    /// <summary>The first moment about the middle of the step, which says how late in the step the impulse came.</summary>
    public double MomentNs2 { get; private set; }

    /// <summary>The first and last times with thrust, counted from the middle of the step.</summary>
    public (double FromS, double ToS) FiringSpan { get; private set; }

    /// <summary>This impulse, times a gain, as a firing. The delta-v is left at 0 for the caller, who knows the mass.</summary>
    public readonly Firing ToFiring(int axis, double stepStartS, double stepEndS, double gain, double exhaustSpeedMps)
    {
        double TimeS(double fromMiddleS) => Math.Clamp(((stepStartS + stepEndS) / 2) + fromMiddleS, stepStartS, stepEndS);
        return new(
            axis, TimeS(FiringSpan.FromS), TimeS(FiringSpan.ToS), gain * SignedNs, 0, gain * MagnitudeNs / exhaustSpeedMps);
    }

    /// <summary>Adds a linear piece that starts <paramref name="fromMiddleS"/> after the middle of the step.</summary>
    public void Add(double fromMiddleS, double lengthS, double startN, double endN)
    {
        if (lengthS > 0 && (startN != 0 || endN != 0))
        {
            FiringSpan = (MagnitudeNs > 0 ? FiringSpan.FromS : fromMiddleS, fromMiddleS + lengthS);
        }

        double impulse = 0.5 * (startN + endN) * lengthS;
        SignedNs += impulse;
        MomentNs2 += (impulse * (fromMiddleS + (0.5 * lengthS))) + ((endN - startN) * lengthS * lengthS / 12);
        MagnitudeNs += startN * endN >= 0
            ? Math.Abs(impulse)
            : 0.5 * lengthS * ((startN * startN) + (endN * endN)) / Math.Abs(endN - startN);
    }
}
