namespace FlightGuidance.SpaceEnvironment.Earth;

/// <summary>The IAU 2000B nutation, good to about a milliarcsecond.</summary>
/// <param name="LongitudeRad">How far the true equinox lies back along the ecliptic from the mean one.</param>
/// <param name="ObliquityRad">The true obliquity less the mean.</param>
internal readonly record struct Nutation(double LongitudeRad, double ObliquityRad)
{
    private const double TableUnitRad = 1e-7 * Arcseconds.Rad;

    // These stand in for the planetary terms.
    private const double LongitudeOffsetRad = -0.135e-3 * Arcseconds.Rad;
    private const double ObliquityOffsetRad = 0.388e-3 * Arcseconds.Rad;

    private static readonly double[][] Terms = EmbeddedTable.Read("nutation");

    public static Nutation At(double centuries)
    {
        DelaunayArguments arguments = new(centuries);
        double longitude = 0, obliquity = 0;
        foreach (double[] term in Terms)
        {
            (double sine, double cosine) = Math.SinCos(arguments.PhaseRad(term));
            longitude += ((term[5] + (term[6] * centuries)) * sine) + (term[7] * cosine);
            obliquity += ((term[8] + (term[9] * centuries)) * cosine) + (term[10] * sine);
        }

        return new((longitude * TableUnitRad) + LongitudeOffsetRad, (obliquity * TableUnitRad) + ObliquityOffsetRad);
    }
}
