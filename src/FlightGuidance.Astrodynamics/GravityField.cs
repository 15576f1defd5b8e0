using System.Runtime.CompilerServices;

namespace FlightGuidance.Astrodynamics;

/// <summary>A point mass with the J2 oblateness term about the inertial z axis.</summary>
/// <param name="MuM3ps2">The gravitational parameter, in m³/s².</param>
/// <param name="RadiusM">The equatorial radius, in metres.</param>
/// <param name="J2">The second zonal harmonic, unnormalised.</param>
public readonly record struct GravityField(double MuM3ps2, double RadiusM, double J2)
{
    /// <summary>The Earth, with the WGS 84 mass and radius and the EGM96 J2.</summary>
    public static GravityField Earth => new(3.986004418e14, 6378137, 1.08262668e-3);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Vector3D AccelerationMps2(Vector3D positionM)
    {
        double inverseSquare = 1 / positionM.Dot(positionM);
        double central = -MuM3ps2 * inverseSquare * Math.Sqrt(inverseSquare);
        double oblateness = 1.5 * J2 * RadiusM * RadiusM * inverseSquare;
        double common = central * (1 + (oblateness * (1 - (5 * positionM.Z * positionM.Z * inverseSquare))));
        return new(common * positionM.X, common * positionM.Y, (common + (2 * central * oblateness)) * positionM.Z);
    }

    /// <summary>The gravity gradient at a position, applied to a small offset from it.</summary>
    internal Vector3D TidalAccelerationMps2(Vector3D positionM, Vector3D offsetM)
    {
        double radius = positionM.Length;
        Vector3D up = (1 / radius) * positionM;
        double central = -MuM3ps2 / (radius * radius * radius);
        double oblateness = 1.5 * J2 * RadiusM * RadiusM / (radius * radius);
        double sineSquared = up.Z * up.Z;
        double upward = up.Dot(offsetM);

        double alongOffset = 1 + (oblateness * (1 - (5 * sineSquared)));
        double alongUp = (-3 * upward) + (oblateness * ((((35 * sineSquared) - 5) * upward) - (10 * up.Z * offsetM.Z)));
        double alongPole = oblateness * ((2 * offsetM.Z) - (10 * up.Z * upward));
        return central * ((alongOffset * offsetM) + (alongUp * up) + new Vector3D(0, 0, alongPole));
    }

    /// <summary>The rate of a circular orbit through a position, which sets the strength of the tide there.</summary>
    internal double CircularRateRadps(Vector3D positionM) => Math.Sqrt(MuM3ps2 / positionM.Length / positionM.Dot(positionM));

    /// <summary>The Keplerian rate of the mean semi-major axis, found from the energy so that no orbit is singular.</summary>
    internal double MeanMotionRadps(in InertialState state)
    {
        double radius = state.PositionM.Length;
        double sineLatitude = state.PositionM.Z / radius;
        double strength = 0.5 * MuM3ps2 * J2 * RadiusM * RadiusM;
        double keplerEnergy = (0.5 * state.VelocityMps.Dot(state.VelocityMps)) - (MuM3ps2 / radius);
        double potential = strength * ((3 * sineLatitude * sineLatitude) - 1) / (radius * radius * radius);

        Vector3D momentum = state.PositionM.Cross(state.VelocityMps);
        double cosineSquared = momentum.Z * momentum.Z / momentum.Dot(momentum);
        double semiMinorAxis = momentum.Length / Math.Sqrt(-2 * keplerEnergy);
        double meanPotential = strength * (0.5 - (1.5 * cosineSquared)) / (semiMinorAxis * semiMinorAxis * semiMinorAxis);

        double semiMajorAxis = -0.5 * MuM3ps2 / (keplerEnergy + potential - meanPotential);
        return Math.Sqrt(MuM3ps2 / (semiMajorAxis * semiMajorAxis * semiMajorAxis));
    }
}
