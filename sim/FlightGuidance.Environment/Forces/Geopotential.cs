using FlightGuidance.Astrodynamics;
using FlightGuidance.SpaceEnvironment.Earth;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;
using Vector256 = System.Runtime.Intrinsics.Vector256;

namespace FlightGuidance.SpaceEnvironment.Forces;

/// <summary>The harmonics of EGM96 from degree 2 on, for four bodies at a time.</summary>
/// <remarks>
/// In Pines's form, which has no singularity at the poles. With (x, y, z) the unit vector to a body, the potential is
/// (μ/r) Σ (R/r)ⁿ Aₙₘ(z) (Cₙₘ Re + Sₙₘ Im)(x + iy)ᵐ, where Aₙₘ is the normalised m-th derivative of a Legendre polynomial.
/// </remarks>
internal sealed class Geopotential : IForce
{
    public const int HighestDegree = 70;
    private const double MuM3ps2 = 3.986004415e14;
    private const double RadiusM = 6378136.3;

    private static readonly HarmonicTerm[][] TermsByOrder = ReadTerms();

    private readonly int _degree;

    /// <param name="degree">The highest degree and order.</param>
    public Geopotential(int degree)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(degree, HighestDegree);
        _degree = degree;
    }

    /// <summary>The model's term of degree 0, which this force leaves out.</summary>
    public static GravityField PointMass => new(MuM3ps2, RadiusM, J2: 0);

    public void AddTo(Span<Vector3D> accelerationsMps2, ReadOnlySpan<ForceTarget> targets, in CelestialState celestial)
    {
        Span<Vector3D> fixedM = stackalloc Vector3D[Lanes.Count];
        for (int first = 0; first < targets.Length; first += Lanes.Count)
        {
            int count = Math.Min(Lanes.Count, targets.Length - first);
            for (int lane = 0; lane < Lanes.Count; lane++)
            {
                fixedM[lane] = celestial.EarthFixed.Apply(targets[first + Math.Min(lane, count - 1)].PositionM);
            }

            (Lanes x, Lanes y, Lanes z) = AccelerationMps2(
                Vector256.Create(fixedM[0].X, fixedM[1].X, fixedM[2].X, fixedM[3].X),
                Vector256.Create(fixedM[0].Y, fixedM[1].Y, fixedM[2].Y, fixedM[3].Y),
                Vector256.Create(fixedM[0].Z, fixedM[1].Z, fixedM[2].Z, fixedM[3].Z));
            for (int lane = 0; lane < count; lane++)
            {
                accelerationsMps2[first + lane] += celestial.EarthFixed.ApplyInverse(new(x[lane], y[lane], z[lane]));
            }
        }
    }

    private static HarmonicTerm[][] ReadTerms()
    {
        var coefficients = new (double Cosine, double Sine)[HighestDegree + 1, HighestDegree + 1];
        foreach (double[] row in EmbeddedTable.Read("egm96"))
        {
            coefficients[(int)row[0], (int)row[1]] = (row[2], row[3]);
        }

        return [.. Enumerable.Range(0, HighestDegree + 1).Select(order =>
            Enumerable.Range(order, HighestDegree + 1 - order).Select(degree => TermOf(degree, order)).ToArray())];

        HarmonicTerm TermOf(int degree, int order)
        {
            (double cosine, double sine) = coefficients[degree, order];
            (double lowerCosine, double lowerSine) = order == 0 ? default : coefficients[degree, order - 1];
            double slope = Math.Sqrt((degree - order + 1.0) * (degree + order) / (order == 1 ? 2 : 1));
            double next = ((2.0 * degree) + 3) / ((degree + 1.0 - order) * (degree + 1 + order));
            return new(
                cosine,
                sine,
                (degree + 1) * cosine,
                (degree + 1) * sine,
                slope * lowerCosine,
                slope * lowerSine,
                Math.Sqrt(next * ((2 * degree) + 1)),
                degree == order ? 0 : Math.Sqrt(next * (degree + order) * (degree - order) / ((2 * degree) - 1)));
        }
    }

    private (Lanes X, Lanes Y, Lanes Z) AccelerationMps2(Lanes xM, Lanes yM, Lanes zM)
    {
        Lanes inverseRadius = Lanes.One / Vector256.Sqrt((xM * xM) + (yM * yM) + (zM * zM));
        Lanes x = xM * inverseRadius, y = yM * inverseRadius, z = zM * inverseRadius;
        Lanes ratio = RadiusM * inverseRadius;
        Lanes ratioZ = ratio * z, ratioSquared = ratio * ratio;

        // In units of μ/r: the potential's partial derivatives by x, y and z, and −r ∂/∂r of the potential.
        Lanes gradientX = default, gradientY = default, gradientZ = default, radial = default;

        // The real and imaginary parts of (x + iy)ᵐ, and of (x + iy)ᵐ⁻¹.
        Lanes real = Lanes.One, imaginary = default, lowerReal = default, lowerImaginary = default;
        Lanes sectoral = Lanes.One;
        for (int order = 0; order <= _degree; order++)
        {
            Lanes cosines = default, sines = default;
            Lanes radialCosines = default, radialSines = default, slopeCosines = default, slopeSines = default;
            Lanes legendre = sectoral, previous = default;
            foreach (ref readonly HarmonicTerm term in TermsByOrder[order].AsSpan(0, _degree + 1 - order))
            {
                cosines += term.Cosine * legendre;
                sines += term.Sine * legendre;
                radialCosines += term.RadialCosine * legendre;
                radialSines += term.RadialSine * legendre;
                slopeCosines += term.SlopeCosine * legendre;
                slopeSines += term.SlopeSine * legendre;
                Lanes next = (term.RecurrenceCurrent * ratioZ * legendre) - (term.RecurrencePrevious * ratioSquared * previous);
                previous = legendre;
                legendre = next;
            }

            gradientX += order * ((cosines * lowerReal) + (sines * lowerImaginary));
            gradientY += order * ((sines * lowerReal) - (cosines * lowerImaginary));
            gradientZ += (slopeCosines * lowerReal) + (slopeSines * lowerImaginary);
            radial += (radialCosines * real) + (radialSines * imaginary);

            lowerReal = real;
            lowerImaginary = imaginary;
            real = (x * lowerReal) - (y * lowerImaginary);
            imaginary = (x * lowerImaginary) + (y * lowerReal);
            sectoral *= Math.Sqrt(order == 0 ? 3 : (order + 1.5) / (order + 1)) * ratio;
        }

        // (x, y, z) is a unit vector, so the part of the gradient along that vector is removed.
        Lanes inward = radial + (x * gradientX) + (y * gradientY) + (z * gradientZ);
        Lanes scale = MuM3ps2 * inverseRadius * inverseRadius;
        return (scale * (gradientX - (x * inward)), scale * (gradientY - (y * inward)), scale * (gradientZ - (z * inward)));
    }

    /// <summary>The constants of degree n and order m: the factors of Aₙₘ in the sums, and those of its recurrence.</summary>
    /// <param name="Cosine">Cₙₘ.</param>
    /// <param name="Sine">Sₙₘ.</param>
    /// <param name="RadialCosine">(n + 1) Cₙₘ.</param>
    /// <param name="RadialSine">(n + 1) Sₙₘ.</param>
    /// <param name="SlopeCosine">k Cₙ,ₘ₋₁, where dAₙ,ₘ₋₁/dz = k Aₙₘ.</param>
    /// <param name="SlopeSine">k Sₙ,ₘ₋₁.</param>
    /// <param name="RecurrenceCurrent">The α of Aₙ₊₁,ₘ = α z Aₙₘ − β Aₙ₋₁,ₘ.</param>
    /// <param name="RecurrencePrevious">The β of that recurrence.</param>
    private readonly record struct HarmonicTerm(
        double Cosine,
        double Sine,
        double RadialCosine,
        double RadialSine,
        double SlopeCosine,
        double SlopeSine,
        double RecurrenceCurrent,
        double RecurrencePrevious);
}
