namespace FlightGuidance.SpaceEnvironment.Earth;

internal static class Arcseconds
{
    public const double Rad = Math.PI / (180 * 3600);

    /// <summary>A polynomial in time, whose coefficients are arcseconds and start with the constant.</summary>
    public static double PolynomialRad(double centuries, params ReadOnlySpan<double> coefficients)
    {
        double sum = 0;
        for (int power = coefficients.Length - 1; power >= 0; power--)
        {
            sum = (sum * centuries) + coefficients[power];
        }

        return sum * Rad;
    }
}
