namespace FlightGuidance.Astrodynamics;

/// <summary>The paper's model: the secular J2 drift of the mean ROE, mapped linearly to RTN. For near-circular orbits.</summary>
internal readonly struct MeanRoeModel
{
    private readonly NonSingularElements _mean;
    private readonly double _meanMotionRadps;
    private readonly double _eta;

    /// <summary>The factor common to all secular rates, 3 n J2 R² / (4 p²).</summary>
    private readonly double _kappaRadps;

    public MeanRoeModel(in InertialState reference, in GravityField gravity)
    {
        _mean = MeanOrbit.FromInertial(reference, gravity);
        _meanMotionRadps = _mean.MeanMotionRadps(gravity.MuM3ps2);
        _eta = Anomaly.AxisRatio(_mean.Eccentricity);
        double radiusRatio = gravity.RadiusM / (_mean.SemiMajorAxisM * _eta * _eta);
        _kappaRadps = 0.75 * _meanMotionRadps * gravity.J2 * radiusRatio * radiusRatio;
    }

    private double CosineSquared => Elementary.Cos(_mean.InclinationRad) * Elementary.Cos(_mean.InclinationRad);

    internal double PerigeeRateRadps => _kappaRadps * ((5 * CosineSquared) - 1);

    private double ZonalRateRadps => _kappaRadps * ((3 * CosineSquared) - 1);

    private double LatitudeRateRadps => _meanMotionRadps + (_eta * ZonalRateRadps) + PerigeeRateRadps;

    /// <summary>The reference's mean elements, carried on at their secular rates.</summary>
    public NonSingularElements ReferenceAt(double elapsedS)
    {
        (double sine, double cosine) = Elementary.SinCos(PerigeeRateRadps * elapsedS);
        return _mean with
        {
            MeanArgumentOfLatitudeRad = _mean.MeanArgumentOfLatitudeRad + (LatitudeRateRadps * elapsedS),
            EccentricityX = (_mean.EccentricityX * cosine) - (_mean.EccentricityY * sine),
            EccentricityY = (_mean.EccentricityX * sine) + (_mean.EccentricityY * cosine),
            RaanRad = _mean.RaanRad - (2 * _kappaRadps * Elementary.Cos(_mean.InclinationRad) * elapsedS),
        };
    }

    /// <summary>The rate of the RTN state per unit of that state: (T A + dT/dt) T⁻¹.</summary>
    public Matrix6 SystemMatrixRtn(double elapsedS)
    {
        double latitude = ReferenceAt(elapsedS).MeanArgumentOfLatitudeRad;
        Matrix6 map = RelativeOrbit.LinearMap(latitude, _meanMotionRadps);
        Matrix6 mapDerivative = RelativeOrbit.LinearMapDerivative(latitude, _meanMotionRadps);
        return (map * SystemMatrixElements(elapsedS)).Plus(LatitudeRateRadps, mapDerivative) * map.Inverse();
    }

    /// <summary>A, the rate of the mean ROE per unit of them: the gradient of the secular rates.</summary>
    public Matrix6 SystemMatrixElements(double elapsedS)
    {
        NonSingularElements reference = ReferenceAt(elapsedS);
        Vector6 axis = Vector6.Unit(0);
        Vector6 inclination = Vector6.Unit(4);
        Vector6 eccentricity = Vector6.From([0, 0, reference.EccentricityX, reference.EccentricityY, 0, 0]);

        // The gradients of ln η and of ln κ, which goes as a^-3.5 η^-4.
        Vector6 etaChange = -1 / (_eta * _eta) * eccentricity;
        Vector6 kappaChange = (-3.5 * axis) - (4 * etaChange);
        double sineSquared = 1 - CosineSquared;
        double tiltRate = _kappaRadps * Elementary.Sin(2 * _mean.InclinationRad);
        Vector6 perigeeRateChange = (PerigeeRateRadps * kappaChange) - (5 * tiltRate * inclination);

        Matrix6 system = default;
        system[1] = (-1.5 * _meanMotionRadps * axis)
            + (ZonalRateRadps * (((1 + _eta) * kappaChange) + (_eta * etaChange)))
            - ((4 + (3 * _eta)) * tiltRate * inclination);
        system[2] = (-reference.EccentricityY * perigeeRateChange) - (PerigeeRateRadps * Vector6.Unit(3));
        system[3] = (reference.EccentricityX * perigeeRateChange) + (PerigeeRateRadps * Vector6.Unit(2));
        system[5] = (-tiltRate * kappaChange) + (2 * _kappaRadps * sineSquared * inclination);
        return system;
    }
}
