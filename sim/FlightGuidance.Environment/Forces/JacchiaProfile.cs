namespace FlightGuidance.SpaceEnvironment.Forces;

/// <summary>
/// The static part of Jacchia's atmosphere of 1971 (SAO Special Report 332): density by height and exospheric temperature. The
/// air is mixed from 90 to 100 km, and each gas is in diffusive equilibrium above. The result is kept on a grid.
/// </summary>
internal static class JacchiaProfile
{
    public const double BottomKm = 90;
    public const double TopKm = 2500;

    private const double StepKm = 2;
    private const int Heights = 1 + (int)((TopKm - BottomKm) / StepKm);
    private const int Temperatures = 64;
    private const double ColdestK = 450;
    private const double HottestK = 2600;

    private const double BottomK = 183;
    private const double BottomDensityKgpm3 = 3.46e-6;
    private const double MixedUpToKm = 100;
    private const double InflectionKm = 125;
    private const double HydrogenFromKm = 500;
    private const double GasConstant = 8.31432;
    private const double AvogadroNumber = 6.02257e23;

    // Molar masses in g/mol.
    private const double SeaLevelAir = 28.960;
    private const double Helium = 4.0026;
    private const double Hydrogen = 1.00797;

    private static readonly Lazy<LogDensities[]>[] Columns = [.. Enumerable.Range(0, Temperatures).Select(column =>
        new Lazy<LogDensities[]>(() => Integrate(1 / ((1 / ColdestK) + (column * InverseTemperatureStep)))))];

    // The logarithm of the density is nearly linear in 1/T, so the grid is even in that.
    private static double InverseTemperatureStep => ((1 / HottestK) - (1 / ColdestK)) / (Temperatures - 1);

    /// <summary>The densities of helium, which has a seasonal variation of its own, and of all the other gases.</summary>
    public static (double HeliumKgpm3, double OthersKgpm3) At(double heightKm, double exosphericK)
    {
        static (int Index, double Fraction) Locate(double place, int count)
        {
            place = Math.Clamp(place, 0, count - 1);
            int index = Math.Min((int)place, count - 2);
            return (index, place - index);
        }

        (int row, double up) = Locate((heightKm - BottomKm) / StepKm, Heights);
        (int column, double hotter) = Locate(((1 / exosphericK) - (1 / ColdestK)) / InverseTemperatureStep, Temperatures);
        (LogDensities[] cold, LogDensities[] hot) = (Columns[column].Value, Columns[column + 1].Value);
        LogDensities log = cold[row].Towards(cold[row + 1], up).Towards(hot[row].Towards(hot[row + 1], up), hotter);
        return (Math.Exp(log.Helium), Math.Exp(log.Others));
    }

    /// <summary>A quartic from 183 K up to the inflection, and an arctangent from there towards the exosphere's value.</summary>
    private static double TemperatureK(double heightKm, double exosphericK)
    {
        double inflectionK = 371.6678 + (0.0518806 * exosphericK) - (294.3505 * Math.Exp(-0.00216222 * exosphericK));
        double aboveKm = heightKm - InflectionKm;
        double x = aboveKm / (InflectionKm - BottomKm);
        if (aboveKm <= 0)
        {
            return inflectionK + ((inflectionK - BottomK) * x * (1.9 - (x * x * (1.7 + (0.8 * x)))));
        }

        double amplitudeK = 2 / Math.PI * (exosphericK - inflectionK);
        double steepening = 1 + (4.5e-6 * aboveKm * aboveKm * Math.Sqrt(aboveKm));
        return inflectionK + (amplitudeK * Math.Atan(1.9 * (inflectionK - BottomK) * x / amplitudeK * steepening));
    }

    /// <summary>The mean molar mass of the mixed air, which falls with height as oxygen dissociates.</summary>
    private static double MixedMolarMass(double heightKm) => MathNet.Numerics.Polynomial.Evaluate(
        heightKm - BottomKm, 28.82678, -7.40066e-2, -1.19407e-2, 4.51103e-4, -8.21895e-6, 1.07561e-5, -6.97444e-7);

    private static LogDensities[] Integrate(double exosphericK)
    {
        double Temperature(double heightKm) => TemperatureK(heightKm, exosphericK);

        // g / (R T) over one step, by the midpoint rule. Times a molar mass, that is the fall in the logarithm of the pressure.
        double Fall(double middleKm) =>
            9.80665 / Math.Pow(1 + (middleKm / 6356.766), 2) / (GasConstant * Temperature(middleKm)) * StepKm;
        var column = new LogDensities[Heights];
        double logPressure = Math.Log(BottomDensityKgpm3 * BottomK / MixedMolarMass(BottomKm));
        Gas[] gases = [];
        for (int row = 0; row < Heights; row++)
        {
            double heightKm = BottomKm + (row * StepKm);
            double temperatureK = Temperature(heightKm);
            if (heightKm <= MixedUpToKm)
            {
                logPressure -= row == 0 ? 0 : MixedMolarMass(heightKm - (StepKm / 2)) * Fall(heightKm - (StepKm / 2));
                gases = Mixture(Math.Exp(logPressure) / temperatureK, MixedMolarMass(heightKm));
            }
            else
            {
                (double fall, double cooling) = (Fall(heightKm - (StepKm / 2)), Temperature(heightKm - StepKm) / temperatureK);
                gases = Array.ConvertAll(gases, gas => gas.Above(fall, cooling));
            }

            if (heightKm == HydrogenFromKm)
            {
                double logK = Math.Log10(temperatureK);
                double perCm3 = Math.Pow(10, 73.13 - (39.40 * logK) + (5.5 * logK * logK));
                gases = [.. gases, new(Hydrogen, 1e3 * perCm3 * Hydrogen / AvogadroNumber)];
            }

            column[row] = new(Math.Log(gases[0].DensityKgpm3), Math.Log(gases.Skip(1).Sum(gas => gas.DensityKgpm3)));
        }

        return column;
    }

    /// <summary>The gases of mixed air, helium first. Dissociated oxygen makes up the fall of the mean molar mass.</summary>
    private static Gas[] Mixture(double kilomolesPerM3, double molarMass)
    {
        double undissociated = molarMass / SeaLevelAir;
        Gas Part(double gasMolarMass, double share) => new(gasMolarMass, kilomolesPerM3 * share * gasMolarMass);
        return
        [
            Part(Helium, 6.1471e-6 * undissociated) with { ThermalDiffusion = -0.38 },
            Part(28.0134, 0.78110 * undissociated), // N₂
            Part(39.948, 0.0093432 * undissociated), // Ar
            Part(31.9988, ((1 + 0.20955) * undissociated) - 1), // O₂
            Part(15.9994, 2 * (1 - undissociated)), // O
        ];
    }

    private readonly record struct Gas(double MolarMass, double DensityKgpm3, double ThermalDiffusion = 0)
    {
        /// <summary>One step up: ρ′ = ρ (T/T′)^(1 + α) exp(−M ∫ g / (R T) dz).</summary>
        public Gas Above(double fall, double cooling) =>
            this with { DensityKgpm3 = DensityKgpm3 * Math.Pow(cooling, 1 + ThermalDiffusion) * Math.Exp(-MolarMass * fall) };
    }

    private readonly record struct LogDensities(double Helium, double Others)
    {
        public LogDensities Towards(LogDensities other, double fraction) =>
            new(Helium + (fraction * (other.Helium - Helium)), Others + (fraction * (other.Others - Others)));
    }
}
