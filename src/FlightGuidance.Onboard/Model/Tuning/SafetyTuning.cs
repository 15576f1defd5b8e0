namespace FlightGuidance.Onboard.Model;

/// <summary>The constants of passive safety and of the room to escape from a failure.</summary>
internal static class SafetyTuning
{
    /// <summary>Between samples this close, a cubic gives a coast to under a millionth of its size.</summary>
    public const int CoastSamplesPerOrbit = 64;

    /// <summary>The coast is tabulated at that spacing for a leg this long, which few transfers exceed.</summary>
    public const double TabulatedLegOrbits = 6;

    /// <summary>Bounds the table's memory. A coast of more than 250 orbits is sampled more coarsely.</summary>
    public const int MostCoastSamples = 16_384;

    /// <summary>A longer coast has more samples to each plane, since only its closest passes can bind.</summary>
    public const int MostCoastWindows = 12;

    /// <summary>Several coast planes are breached together, and must not outweigh the keep-out that is really flown.</summary>
    public const double CoastPenaltyShare = 0.5;

    /// <summary>So many samples of a coast cost about what a pivot spends on one step.</summary>
    public const int CoastSamplesPerUnit = 2;
}
