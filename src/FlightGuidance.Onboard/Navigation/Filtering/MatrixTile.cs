using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FlightGuidance.Onboard.Navigation;

/// <summary>Four rows of four entries of a matrix.</summary>
internal readonly struct MatrixTile(
    Vector256<double> first, Vector256<double> second, Vector256<double> third, Vector256<double> fourth)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static MatrixTile At(Span<Vector256<double>> vectors, int start, int stride) =>
        new(vectors[start], vectors[start + stride], vectors[start + (2 * stride)], vectors[start + (3 * stride)]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void StoreTransposed(Span<Vector256<double>> vectors, int start, int stride)
    {
        (Vector256<double> topEvens, Vector256<double> topOdds) = (Evens(first, second), Odds(first, second));
        (Vector256<double> bottomEvens, Vector256<double> bottomOdds) = (Evens(third, fourth), Odds(third, fourth));
        vectors[start] = topEvens.WithUpper(bottomEvens.GetLower());
        vectors[start + stride] = topOdds.WithUpper(bottomOdds.GetLower());
        vectors[start + (2 * stride)] = bottomEvens.WithLower(topEvens.GetUpper());
        vectors[start + (3 * stride)] = bottomOdds.WithLower(topOdds.GetUpper());
    }

    // (a0, b0, a2, b2)
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Evens(Vector256<double> upper, Vector256<double> lower) => Alternate(upper, Swapped(lower));

    // (a1, b1, a3, b3)
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Odds(Vector256<double> upper, Vector256<double> lower) => Alternate(Swapped(upper), lower);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Swapped(Vector256<double> row) => Vector256.Shuffle(row, Vector256.Create(1, 0, 3, 2));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Alternate(Vector256<double> evens, Vector256<double> odds) =>
        Vector256.ConditionalSelect(Vector256.Create(-1, 0, -1, 0).AsDouble(), evens, odds);
}
