using FlightGuidance.Astrodynamics;

namespace FlightGuidance.Simulation.Loop.Monitors;

/// <summary>For each pair of satellites i and j, the greatest and the root-mean-square |e_j − e_i| of some errors e.</summary>
internal sealed class PairErrors(int satellites)
{
    private readonly (long Count, double SumM2, double GreatestM2)[,] _squares =
        new (long, double, double)[satellites, satellites];

    public static double GreatestDifferenceM(ReadOnlySpan<Vector3D?> errorsM)
    {
        double greatestM = 0;
        for (int first = 0; first < errorsM.Length; first++)
        {
            foreach (Vector3D? other in errorsM[(first + 1)..])
            {
                greatestM = Math.Max(greatestM, (other - errorsM[first])?.Length ?? 0);
            }
        }

        return greatestM;
    }

    /// <summary>Adds one instant. A pair with a null error is left out of it.</summary>
    public void Add(ReadOnlySpan<Vector3D?> errorsM)
    {
        for (int first = 0; first < satellites; first++)
        {
            for (int second = first + 1; second < satellites; second++)
            {
                if (errorsM[second] - errorsM[first] is { } differenceM)
                {
                    ref (long Count, double SumM2, double GreatestM2) pair = ref _squares[first, second];
                    double squareM2 = differenceM.Dot(differenceM);
                    pair = (pair.Count + 1, pair.SumM2 + squareM2, Math.Max(pair.GreatestM2, squareM2));
                }
            }
        }
    }

    /// <summary>Null if the pair was never counted. <paramref name="first"/> is the lower index.</summary>
    public (double WorstM, double RmsM)? Of(int first, int second) => _squares[first, second] is { Count: > 0 } pair
        ? (Math.Sqrt(pair.GreatestM2), Math.Sqrt(pair.SumM2 / pair.Count))
        : null;
}
