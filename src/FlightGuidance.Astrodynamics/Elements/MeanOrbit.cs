namespace FlightGuidance.Astrodynamics;

/// <summary>
/// Mean and osculating elements under J2: the first-order short-period terms of Brouwer (1959), combined as Lyddane (1963)
/// does so that no term divides by the eccentricity. The long-period terms stay in the mean elements, which keeps the
/// map regular at the critical inclination.
/// </summary>
internal static class MeanOrbit
{
    /// <summary>Each pass gains about three digits for the Earth, and more than one for a J2 ten times as large.</summary>
    private const int MaxInversionPasses = 20;

    private const double InversionTolerance = 1e-13;

    public static InertialState ToInertial(in NonSingularElements mean, in GravityField gravity) =>
        ToOsculating(mean, gravity).ToInertial(gravity.MuM3ps2);

    public static NonSingularElements FromInertial(in InertialState state, in GravityField gravity) =>
        FromOsculating(NonSingularElements.FromInertial(state, gravity.MuM3ps2), gravity);

    /// <summary>The exact inverse of <see cref="ToOsculating"/>. Changing the sign of J2 instead would be metres out.</summary>
    public static NonSingularElements FromOsculating(in NonSingularElements osculating, in GravityField gravity)
    {
        NonSingularElements mean = osculating;
        for (int pass = 0; pass < MaxInversionPasses; pass++)
        {
            NonSingularElements reached = ToOsculating(mean, gravity);
            var inPlane = new Vector3D(
                Angle.Wrap(osculating.MeanArgumentOfLatitudeRad - reached.MeanArgumentOfLatitudeRad),
                osculating.EccentricityX - reached.EccentricityX,
                osculating.EccentricityY - reached.EccentricityY);
            mean = new(
                mean.SemiMajorAxisM + (osculating.SemiMajorAxisM - reached.SemiMajorAxisM),
                mean.MeanArgumentOfLatitudeRad + inPlane.X,
                mean.EccentricityX + inPlane.Y,
                mean.EccentricityY + inPlane.Z,
                mean.InclinationRad + (osculating.InclinationRad - reached.InclinationRad),
                mean.RaanRad + (osculating.RaanRad - reached.RaanRad));
            if (inPlane.SumOfMagnitudes < InversionTolerance)
            {
                break;
            }
        }

        return mean;
    }

    public static NonSingularElements ToOsculating(in NonSingularElements mean, in GravityField gravity)
    {
        KeplerianElements classical = mean.ToKeplerian();
        var terms = new ShortPeriodTerms(classical, gravity);

        // Lyddane's step: correct the vector e (cos M, sin M), then turn it back from the corrected argument of latitude.
        double along = classical.Eccentricity + terms.Eccentricity;
        double across = -terms.EccentricityTimesMeanAnomalyRad;
        (double sine, double cosine) = Elementary.SinCos(classical.ArgumentOfPerigeeRad + terms.MeanArgumentOfLatitudeRad);
        return new(
            mean.SemiMajorAxisM + terms.SemiMajorAxisM,
            mean.MeanArgumentOfLatitudeRad + terms.MeanArgumentOfLatitudeRad,
            (along * cosine) - (across * sine),
            (along * sine) + (across * cosine),
            mean.InclinationRad + terms.InclinationRad,
            mean.RaanRad + terms.RaanRad);
    }
}
