using FlightGuidance.Astrodynamics;

namespace FlightGuidance.SpaceEnvironment.Forces;

/// <summary>The gravity of the truth: the onboard field, and two unnormalised harmonics that the onboard model lacks.</summary>
internal readonly record struct ZonalGravity(GravityField Field, double J3 = 0, double J4 = 0)
{
    public const double Egm96J3 = -2.53265649e-6;
    public const double Egm96J4 = -1.61962159e-6;

    public Vector3D AccelerationMps2(Vector3D positionM)
    {
        Vector3D acceleration = Field.AccelerationMps2(positionM);
        return J3 == 0 && J4 == 0 ? acceleration : acceleration + HigherHarmonicsMps2(positionM);
    }

    // Degree n adds (μ/r²) Jn (R/r)ⁿ (P′ₙ₊₁ up − P′ₙ pole), with Legendre polynomials in the sine of the latitude.
    private Vector3D HigherHarmonicsMps2(Vector3D positionM)
    {
        double inverseRadius = 1 / positionM.Length;
        Vector3D up = inverseRadius * positionM;
        double sineSquared = up.Z * up.Z;
        double thirdSlope = (7.5 * sineSquared) - 1.5;
        double fourthSlope = ((17.5 * sineSquared) - 7.5) * up.Z;
        double fifthSlope = (((39.375 * sineSquared) - 26.25) * sineSquared) + 1.875;

        double ratio = Field.RadiusM * inverseRadius;
        double strength = Field.MuM3ps2 * inverseRadius * inverseRadius * ratio * ratio * ratio;
        double third = strength * J3;
        double fourth = strength * ratio * J4;
        double upward = (third * fourthSlope) + (fourth * fifthSlope);
        double southward = (third * thirdSlope) + (fourth * fourthSlope);
        return (upward * up) - new Vector3D(0, 0, southward);
    }
}
