namespace FlightGuidance.SpaceEnvironment.Earth;

/// <summary>The mean angles of the Moon's and the Sun's orbits (Simon et al. 1994), from the equinox of date.</summary>
/// <param name="centuries">Of Terrestrial Time since J2000.</param>
internal readonly struct DelaunayArguments(double centuries)
{
    public double MoonAnomalyRad { get; } = Arcseconds.PolynomialRad(centuries, 485868.249036, 1717915923.2178, 31.8792);

    public double SunAnomalyRad { get; } = Arcseconds.PolynomialRad(centuries, 1287104.79305, 129596581.0481, -0.5532);

    public double MoonFromNodeRad { get; } = Arcseconds.PolynomialRad(centuries, 335779.526232, 1739527262.8478, -12.7512);

    public double ElongationRad { get; } = Arcseconds.PolynomialRad(centuries, 1072260.70369, 1602961601.2090, -6.3706);

    public double NodeRad { get; } = Arcseconds.PolynomialRad(centuries, 450160.398036, -6962890.5431, 7.4722);

    public double MoonLongitudeRad => MoonFromNodeRad + NodeRad;

    public double SunLongitudeRad => MoonLongitudeRad - ElongationRad;

    /// <summary>The angle of a periodic term, from the five multiples that start its row in a table.</summary>
    public double PhaseRad(ReadOnlySpan<double> multiples) =>
        (multiples[0] * MoonAnomalyRad) + (multiples[1] * SunAnomalyRad) + (multiples[2] * MoonFromNodeRad)
        + (multiples[3] * ElongationRad) + (multiples[4] * NodeRad);
}
