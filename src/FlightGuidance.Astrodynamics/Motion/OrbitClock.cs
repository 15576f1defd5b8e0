namespace FlightGuidance.Astrodynamics;

/// <summary>
/// Kepler's equation from one instant of an orbit on. Equal steps of eccentric anomaly last in proportion to the radius, so
/// they are short where the orbit is fast.
/// </summary>
internal readonly struct OrbitClock
{
    // Below this the orbit's rate stays within about a tenth of its mean, and equal steps of time follow it as well.
    private const double NearlyCircular = 0.05;

    private readonly double _startRad;
    private readonly double _startMeanRad;

    public OrbitClock(in InertialState start, in GravityField gravity)
    {
        MeanMotionRadps = gravity.MeanMotionRadps(start);
        double axisM = Elementary.Cbrt(gravity.MuM3ps2 / (MeanMotionRadps * MeanMotionRadps));
        double cosinePart = 1 - (start.PositionM.Length / axisM);
        double sinePart = start.PositionM.Dot(start.VelocityMps) / (MeanMotionRadps * axisM * axisM);
        Eccentricity = Math.Sqrt((cosinePart * cosinePart) + (sinePart * sinePart));
        PerigeeM = axisM * (1 - Eccentricity);
        _startRad = Elementary.Atan2(sinePart, cosinePart);
        _startMeanRad = _startRad - (Eccentricity * Elementary.Sin(_startRad));
    }

    public double MeanMotionRadps { get; }

    public double Eccentricity { get; }

    /// <summary>From the Earth's centre.</summary>
    public double PerigeeM { get; }

    public bool IsEccentric => Eccentricity > NearlyCircular;

    public double PeriodS => Math.Tau / MeanMotionRadps;

    /// <summary>The time since the nearest perigee, which is negative before it.</summary>
    public double SincePerigeeS => _startMeanRad / MeanMotionRadps;

    /// <summary>The time in which some eccentric anomaly is swept.</summary>
    public double ElapsedS(double sweptRad) =>
        (_startRad + sweptRad - (Eccentricity * Elementary.Sin(_startRad + sweptRad)) - _startMeanRad) / MeanMotionRadps;

    /// <summary>The inverse of <see cref="ElapsedS"/>.</summary>
    public double SweptRad(double elapsedS)
    {
        double meanRad = _startMeanRad + (MeanMotionRadps * elapsedS);
        return meanRad + (Eccentricity * Elementary.Sin(Anomaly.EccentricFromMean(meanRad, Eccentricity))) - _startRad;
    }

    /// <summary>
    /// The time at which a sample ends. On an eccentric orbit the samples are equal steps of eccentric anomaly.
    /// </summary>
    public double SampleEndS(int sample, int perOrbit) =>
        IsEccentric ? ElapsedS((sample + 1) * Math.Tau / perOrbit) : (sample + 1) * PeriodS / perOrbit;

    /// <summary>
    /// The greatest number of equal steps of anomaly in a duration such that none is shorter than a given time.
    /// </summary>
    public double StepsOver(double durationS, double shortestStepS)
    {
        double endRad = _startRad + SweptRad(durationS);
        bool passesPerigee = endRad >= (_startRad <= 0 ? 0 : Math.Tau);
        double nearestCosine = passesPerigee ? 1 : Math.Max(Elementary.Cos(_startRad), Elementary.Cos(endRad));
        return Math.Floor((endRad - _startRad) * (1 - (Eccentricity * nearestCosine)) / (MeanMotionRadps * shortestStepS));
    }

    /// <summary>The mean number of steps in a duration, if the step grows with the radius from its length at perigee.</summary>
    public double MeanStepsOver(double durationS, double perigeeStepS) =>
        Math.Ceiling(durationS * (IsEccentric ? 1 - Eccentricity : 1) / perigeeStepS);
}
