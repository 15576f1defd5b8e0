namespace FlightGuidance.Onboard.Model;

/// <summary>The direction of the Sun, on the ellipse that its state at tick 0 gives.</summary>
internal readonly struct SunPath
{
    /// <summary>The Sun's gravitational parameter, with those of the Earth and the Moon added.</summary>
    private const double MuM3ps2 = 1.327_128_44e20;

    private readonly Vector3D _start;
    private readonly Vector3D _ahead;
    private readonly double _eccentricity;
    private readonly double _meanMotionRadps;
    private readonly double _trueAnomalyRad;

    public SunPath(in InertialState sun)
    {
        Vector3D momentum = sun.PositionM.Cross(sun.VelocityMps);
        _start = sun.PositionM.Normalised();
        _ahead = momentum.Normalised().Cross(_start);
        Vector3D eccentricity = (sun.VelocityMps.Cross(momentum) / MuM3ps2) - _start;
        _eccentricity = eccentricity.Length;
        _trueAnomalyRad = Elementary.Atan2(-eccentricity.Dot(_ahead), eccentricity.Dot(_start));
        double semiMajorAxisM = momentum.Dot(momentum) / (MuM3ps2 * (1 - (_eccentricity * _eccentricity)));
        _meanMotionRadps = Math.Sqrt(MuM3ps2 / semiMajorAxisM) / semiMajorAxisM;
    }

    /// <summary>The unit vector on the inertial axes.</summary>
    public Vector3D DirectionAt(double timeS)
    {
        double meanRad = Anomaly.MeanFromTrue(_trueAnomalyRad, _eccentricity) + (_meanMotionRadps * timeS);
        (double sine, double cosine) = Elementary.SinCos(Anomaly.TrueFromMean(meanRad, _eccentricity) - _trueAnomalyRad);
        return (cosine * _start) + (sine * _ahead);
    }
}
