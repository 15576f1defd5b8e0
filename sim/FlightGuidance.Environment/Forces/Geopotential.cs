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

    private static readonly Term[][] TermsByOrder = ReadTerms();

    private readonly int _degree;

    /// <param name="degree">The highest degree and order.</param>
    public Geopotential(int degree)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(degree, HighestDegree);
        _degree = degree;
    }

    /// <summary>The model's term of degree 0, which this force leaves out.</summary>
    public static GravityField PointMass => new(MuM3ps2, RadiusM, J2: 0);

    public void AddTo(Span<Vector3D> accelerationsMps2, ReadOnlySpan<Body> bodies, in Sky sky)
    {
        Span<Vector3D> fixedM = stackalloc Vector3D[Lanes.Count];
        for (int first = 0; first < bodies.Length; first += Lanes.Count)
        {
            int count = Math.Min(Lanes.Count, bodies.Length - first);
            for (int lane = 0; lane < Lanes.Count; lane++)
            {
                fixedM[lane] = sky.EarthFixed.Apply(bodies[first + Math.Min(lane, count - 1)].PositionM);
            }

            (Lanes x, Lanes y, Lanes z) = AccelerationMps2(
                Vector256.Create(fixedM[0].X, fixedM[1].X, fixedM[2].X, fixedM[3].X),
                Vector256.Create(fixedM[0].Y, fixedM[1].Y, fixedM[2].Y, fixedM[3].Y),
                Vector256.Create(fixedM[0].Z, fixedM[1].Z, fixedM[2].Z, fixedM[3].Z));
            for (int lane = 0; lane < count; lane++)
            {
                accelerationsMps2[first + lane] += sky.EarthFixed.Undo(new(x[lane], y[lane], z[lane]));
            }
        }
    }

    private static Term[][] ReadTerms()
    {
        var coefficients = new (double Cosine, double Sine)[HighestDegree + 1, HighestDegree + 1];
        foreach (double[] row in Table.Read("egm96"))
        {
            coefficients[(int)row[0], (int)row[1]] = (row[2], row[3]);
        }

        return [.. Enumerable.Range(0, HighestDegree + 1).Select(order =>
            Enumerable.Range(order, HighestDegree + 1 - order).Select(degree => TermOf(degree, order)).ToArray())];

        Term TermOf(int degree, int order)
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

        // The potential's slopes by x, y and z, and its fall with the radius.
        Lanes byX = default, byY = default, byZ = default, fall = default;

        // (x + iy) to the power of this order, and of the one below.
        Lanes real = Lanes.One, imaginary = default, lowerReal = default, lowerImaginary = default;
        Lanes sectoral = Lanes.One;
        for (int order = 0; order <= _degree; order++)
        {
            Lanes cosines = default, sines = default;
            Lanes fallCosines = default, fallSines = default, slopeCosines = default, slopeSines = default;
            Lanes legendre = sectoral, previous = default;
            foreach (ref readonly Term term in TermsByOrder[order].AsSpan(0, _degree + 1 - order))
            {
                cosines += term.Cosine * legendre;
                sines += term.Sine * legendre;
                fallCosines += term.FallCosine * legendre;
                fallSines += term.FallSine * legendre;
                slopeCosines += term.SlopeCosine * legendre;
                slopeSines += term.SlopeSine * legendre;
                Lanes next = (term.OfThis * ratioZ * legendre) - (term.OfPrevious * ratioSquared * previous);
                previous = legendre;
                legendre = next;
            }

            byX += order * ((cosines * lowerReal) + (sines * lowerImaginary));
            byY += order * ((sines * lowerReal) - (cosines * lowerImaginary));
            byZ += (slopeCosines * lowerReal) + (slopeSines * lowerImaginary);
            fall += (fallCosines * real) + (fallSines * imaginary);

            lowerReal = real;
            lowerImaginary = imaginary;
            real = (x * lowerReal) - (y * lowerImaginary);
            imaginary = (x * lowerImaginary) + (y * lowerReal);
            sectoral *= Math.Sqrt(order == 0 ? 3 : (order + 1.5) / (order + 1)) * ratio;
        }

        // A unit vector cannot change along itself, so that part of the slopes is taken out.
        Lanes inward = fall + (x * byX) + (y * byY) + (z * byZ);
        Lanes scale = MuM3ps2 * inverseRadius * inverseRadius;
        return (scale * (byX - (x * inward)), scale * (byY - (y * inward)), scale * (byZ - (z * inward)));
    }

    /// <summary>All that multiplies Aₙₘ.</summary>
    /// <param name="Cosine">Cₙₘ.</param>
    /// <param name="Sine">Sₙₘ.</param>
    /// <param name="FallCosine">(n + 1) Cₙₘ.</param>
    /// <param name="FallSine">(n + 1) Sₙₘ.</param>
    /// <param name="SlopeCosine">C of the order below, scaled so that Aₙₘ serves as the slope of that order's A.</param>
    /// <param name="SlopeSine">The same for S.</param>
    /// <param name="OfThis">The weight of z Aₙₘ in the A of the next degree.</param>
    /// <param name="OfPrevious">The weight, negated, of the A of the previous degree in it.</param>
    private readonly record struct Term(
        double Cosine,
        double Sine,
        double FallCosine,
        double FallSine,
        double SlopeCosine,
        double SlopeSine,
        double OfThis,
        double OfPrevious);
}
