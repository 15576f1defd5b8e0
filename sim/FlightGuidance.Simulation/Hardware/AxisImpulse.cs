namespace FlightGuidance.Simulation.Hardware;

/// <summary>The exact integrals of a piecewise linear thrust over one integration step.</summary>
internal struct AxisImpulse
{
    public double SignedNs { get; private set; }

    /// <summary>The integral of the magnitude, which is what burns propellant.</summary>
    public double MagnitudeNs { get; private set; }

    /// <summary>The first moment about the middle of the step, which says how late in it the impulse came.</summary>
    public double MomentNs2 { get; private set; }

    /// <summary>Adds a linear piece that starts <paramref name="fromMiddleS"/> after the middle of the step.</summary>
    public void Add(double fromMiddleS, double lengthS, double startN, double endN)
    {
        double impulse = 0.5 * (startN + endN) * lengthS;
        SignedNs += impulse;
        MomentNs2 += (impulse * (fromMiddleS + (0.5 * lengthS))) + ((endN - startN) * lengthS * lengthS / 12);
        MagnitudeNs += startN * endN >= 0
            ? Math.Abs(impulse)
            : 0.5 * lengthS * ((startN * startN) + (endN * endN)) / Math.Abs(endN - startN);
    }
}
