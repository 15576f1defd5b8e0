namespace FlightGuidance.SpaceEnvironment.OrbitFiles.Tle;

/// <summary>
/// The resonance of a 24-hour or 12-hour orbit with the Earth's tesseral harmonics, in deep-space SGP4. The mean motion n and the
/// slow angle λ = M + j (Ω − θ) + k ω are integrated from the epoch, where θ is Greenwich sidereal time. A 24-hour orbit has
/// j = k = 1, and a 12-hour orbit has j = 2 and k = 0.
/// </summary>
internal sealed class Sgp4Resonance
{
    private const double StepMinutes = 720;
    private const double EarthRateRadPerMinute = 4.37526908801129966e-3;

    private readonly Term[] _terms;
    private readonly int _nodeMultiple;
    private readonly int _perigeeMultiple;
    private readonly double _startSiderealRad;
    private readonly Sgp4Elements _start;
    private readonly double _startMeanMotion;
    private readonly double _zonalPerigeeRate;

    // dλ/dt − n.
    private readonly double _angleRateOffset;

    private Sgp4Resonance(
        bool isSynchronous, DateTime epochUtc, Sgp4Elements start, double meanMotion, Sgp4Elements rates, double zonalPerigeeRate)
    {
        (_nodeMultiple, _perigeeMultiple) = isSynchronous ? (1, 1) : (2, 0);
        _terms = isSynchronous ? SynchronousTerms(start, meanMotion) : HalfDayTerms(start, meanMotion);
        (_startSiderealRad, _start, _startMeanMotion) = (SiderealTimeRad(epochUtc), start, meanMotion);
        _zonalPerigeeRate = zonalPerigeeRate;
        _angleRateOffset = rates.MeanAnomalyRad + AngleLessAnomaly(rates, EarthRateRadPerMinute) - meanMotion;
    }

    /// <summary>Null for an orbit that is in neither resonance.</summary>
    /// <param name="epochUtc">The set's epoch.</param>
    /// <param name="start">The mean elements at the epoch.</param>
    /// <param name="meanMotion">Brouwer's mean motion, in radians a minute.</param>
    /// <param name="rates">The secular rates under the zonal harmonics, the Sun and the Moon.</param>
    /// <param name="zonalPerigeeRate">The rate of the argument of perigee under the zonal harmonics alone.</param>
    public static Sgp4Resonance? Find(
        DateTime epochUtc, Sgp4Elements start, double meanMotion, Sgp4Elements rates, double zonalPerigeeRate)
    {
        bool isSynchronous = meanMotion is > 0.0034906585 and < 0.0052359877;
        bool isHalfDay = meanMotion is >= 8.26e-3 and <= 9.24e-3 && start.Eccentricity >= 0.5;
        return isSynchronous || isHalfDay ? new(isSynchronous, epochUtc, start, meanMotion, rates, zonalPerigeeRate) : null;
    }

    /// <summary>The mean motion and the mean anomaly at a time, given the secular node and perigee at that time.</summary>
    public (double MeanMotion, double MeanAnomalyRad) At(double minutes, Sgp4Elements secular)
    {
        double meanMotion = _startMeanMotion;
        double angleRad = _start.MeanAnomalyRad + AngleLessAnomaly(_start, _startSiderealRad);

        // Sets are fitted with exactly these second-order Taylor steps, so a better integrator would be further from the truth.
        for (double doneMinutes = 0; Math.Abs(doneMinutes) < Math.Abs(minutes);
            doneMinutes += Math.CopySign(StepMinutes, minutes))
        {
            double step = Math.Clamp(minutes - doneMinutes, -StepMinutes, StepMinutes);
            double perigeeRad = _start.PerigeeRad + (_zonalPerigeeRate * doneMinutes);
            double angleRate = meanMotion + _angleRateOffset;
            (double motionRate, double motionAcceleration) = (0, 0);
            foreach (Term term in _terms)
            {
                (double sine, double cosine) =
                    Math.SinCos((term.PerigeeMultiple * perigeeRad) + (term.AngleMultiple * angleRad) - term.PhaseRad);
                motionRate += term.Amplitude * sine;
                motionAcceleration += term.Amplitude * cosine * term.AngleMultiple * angleRate;
            }

            angleRad += step * (angleRate + (step * motionRate / 2));
            meanMotion += step * (motionRate + (step * motionAcceleration / 2));
        }

        return (meanMotion, angleRad - AngleLessAnomaly(secular, _startSiderealRad + (EarthRateRadPerMinute * minutes)));
    }

    /// <summary>Greenwich mean sidereal time (IAU 1982). SGP4 takes UTC for UT1.</summary>
    private static double SiderealTimeRad(DateTime utc)
    {
        double centuries = (utc - new DateTime(2000, 1, 1, 12, 0, 0)).TotalDays / 36525;
        double seconds = Polynomial(centuries, 67310.54841, (876600.0 * 3600) + 8640184.812866, 0.093104, -6.2e-6);
        return seconds % TimeSpan.SecondsPerDay / TimeSpan.SecondsPerDay * Math.Tau;
    }

    // Each amplitude is 3 n² (R/a)ˡ times the harmonic's size, Kaula's inclination function F and eccentricity function G, and
    // the multiple of λ. The comments give Kaula's indices l, m, p, q.
    private static Term[] SynchronousTerms(Sgp4Elements orbit, double meanMotion)
    {
        (double sine, double cosine) = Math.SinCos(orbit.InclinationRad);
        double eSquared = orbit.Eccentricity * orbit.Eccentricity;
        double Scale(int degree) => 3 * meanMotion * meanMotion / Math.Pow(Wgs72.SemiMajorAxis(meanMotion), degree);
        double f220 = 0.75 * Math.Pow(1 + cosine, 2);
        double f311 = (0.9375 * sine * sine * (1 + (3 * cosine))) - (0.75 * (1 + cosine));
        double f330 = 1.875 * Math.Pow(1 + cosine, 3);
        return
        [
            new(Scale(3) * 2.1460748e-6 * f311 * Polynomial(eSquared, 1, 2), 0, 1, 0.13130908), // 3110
            new(2 * Scale(2) * 1.7891679e-6 * f220 * Polynomial(eSquared, 1, -2.5, 0.8125), 0, 2, 2 * 2.8843198), // 2200
            new(3 * Scale(3) * 2.2123015e-7 * f330 * Polynomial(eSquared, 1, -6, 6.60937), 0, 3, 3 * 0.37448087), // 3300
        ];
    }

    // Here the eccentricity functions are the theory's polynomial fits, each over its own range of e.
    private static Term[] HalfDayTerms(Sgp4Elements orbit, double meanMotion)
    {
        (double sine, double cosine) = Math.SinCos(orbit.InclinationRad);
        double sineSquared = sine * sine;
        double e = orbit.Eccentricity;
        double Fit(bool isLower, double[] lower, double[] upper) => Polynomial(e, isLower ? lower : upper);
        double g201 = -0.306 - (0.440 * (e - 0.64));
        double g211 = Fit(e <= 0.65, [3.616, -13.247, 16.29], [-72.099, 331.819, -508.738, 266.724]);
        double g310 = Fit(e <= 0.65, [-19.302, 117.39, -228.419, 156.591], [-346.844, 1582.851, -2415.925, 1246.113]);
        double g322 = Fit(e <= 0.65, [-18.9068, 109.7927, -214.6334, 146.5816], [-342.585, 1554.908, -2366.899, 1215.972]);
        double g410 = Fit(e <= 0.65, [-41.122, 242.694, -471.094, 313.953], [-1052.797, 4758.686, -7193.992, 3651.957]);
        double g422 = Fit(e <= 0.65, [-146.407, 841.88, -1629.014, 1083.435], [-3581.69, 16178.11, -24462.77, 12422.52]);
        double g520 = e <= 0.65
            ? Polynomial(e, -532.114, 3017.977, -5740.032, 3708.276)
            : Fit(e <= 0.715, [1464.74, -4664.75, 3763.64], [-5149.66, 29936.92, -54087.36, 31324.56]);
        double g521 = Fit(e < 0.7, [-822.71072, 4568.6173, -8491.4146, 5337.524], [-51752.104, 218913.95, -309468.16, 146349.42]);
        double g532 = Fit(e < 0.7, [-853.666, 4690.25, -8624.77, 5341.4], [-40023.88, 170470.89, -242699.48, 115605.82]);
        double g533 = Fit(e < 0.7, [-919.2277, 4988.61, -9064.77, 5542.21], [-37995.78, 161616.52, -229838.2, 109377.94]);

        double f220 = 0.75 * Polynomial(cosine, 1, 2, 1);
        double f221 = 1.5 * sineSquared;
        double f321 = 1.875 * sine * Polynomial(cosine, 1, -2, -3);
        double f322 = -1.875 * sine * Polynomial(cosine, 1, 2, -3);
        double f441 = 35 * sineSquared * f220;
        double f442 = 39.375 * sineSquared * sineSquared;
        double f522 = 9.84375 * sine
            * ((sineSquared * Polynomial(cosine, 1, -2, -5)) + (0.33333333 * Polynomial(cosine, -2, 4, 6)));
        double f523 = sine
            * ((4.92187512 * sineSquared * Polynomial(cosine, -2, -4, 10)) + (6.56250012 * Polynomial(cosine, 1, 2, -3)));
        double f542 = 29.53125 * sine * Polynomial(cosine, 2, -8, -12, 8, 10);
        double f543 = 29.53125 * sine * Polynomial(cosine, -2, -8, 12, 8, -10);

        Term Harmonic(int degree, int angleMultiple, double size, double phaseRad) => new(
            3 * meanMotion * meanMotion / Math.Pow(Wgs72.SemiMajorAxis(meanMotion), degree) * angleMultiple * size,
            0,
            angleMultiple,
            phaseRad);
        Term j22 = Harmonic(2, 1, 1.7891679e-6, 5.7686396);
        Term j32 = Harmonic(3, 1, 3.7393792e-7, 0.95240898);
        Term j44 = Harmonic(4, 2, 7.3636953e-9, 1.8014998);
        Term j52 = Harmonic(5, 1, 1.1428639e-7, 1.0508330);
        Term j54 = Harmonic(5, 2, 2.1765803e-9, 4.4108898);
        return
        [
            j22.Times(f220 * g201, perigeeMultiple: 2), j22.Times(f221 * g211, perigeeMultiple: 0),
            j32.Times(f321 * g310, perigeeMultiple: 1), j32.Times(f322 * g322, perigeeMultiple: -1),
            j44.Times(f441 * g410, perigeeMultiple: 2), j44.Times(f442 * g422, perigeeMultiple: 0),
            j52.Times(f522 * g520, perigeeMultiple: 1), j52.Times(f523 * g532, perigeeMultiple: -1),
            j54.Times(f542 * g521, perigeeMultiple: 1), j54.Times(f543 * g533, perigeeMultiple: -1),
        ];
    }

    private static double Polynomial(double argument, params double[] coefficients) =>
        MathNet.Numerics.Polynomial.Evaluate(argument, coefficients);

    /// <summary>λ − M for a set of elements and a sidereal time, or the rate of λ − M for their rates.</summary>
    private double AngleLessAnomaly(Sgp4Elements elements, double siderealRad) =>
        (_nodeMultiple * (elements.NodeRad - siderealRad)) + (_perigeeMultiple * elements.PerigeeRad);

    /// <summary>One term of dn/dt = Σ Amplitude sin(PerigeeMultiple ω + AngleMultiple λ − Phase).</summary>
    private readonly record struct Term(double Amplitude, int PerigeeMultiple, int AngleMultiple, double PhaseRad)
    {
        public Term Times(double factor, int perigeeMultiple) =>
            this with { Amplitude = factor * Amplitude, PerigeeMultiple = perigeeMultiple };
    }
}
