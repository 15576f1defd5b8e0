using FlightGuidance.Astrodynamics;

namespace FlightGuidance.SpaceEnvironment.Earth;

/// <summary>The Earth's magnetic field as a tilted dipole: the first degree of IGRF-13 for 2020.</summary>
internal static class GeomagneticDipole
{
    private const double ReferenceRadiusM = 6_371_200;

    /// <summary>The Gauss coefficients g₁¹, h₁¹ and g₁⁰, which are the dipole's components in the Earth-fixed frame.</summary>
    private static Vector3D CoefficientsT => new(-1450.9e-9, 4652.5e-9, -29404.8e-9);

    /// <summary>B = (a/r)³ (3 (g·r̂) r̂ − g), in tesla. The position and the field are in EME2000.</summary>
    public static Vector3D FieldT(Vector3D positionM, in Rotation earthFixed)
    {
        Vector3D dipoleT = earthFixed.ApplyInverse(CoefficientsT);
        Vector3D radial = positionM.Normalised();
        double ratio = ReferenceRadiusM / positionM.Length;
        return ratio * ratio * ratio * ((3 * dipoleT.Dot(radial) * radial) - dipoleT);
    }
}
