namespace FlightGuidance.Simulation.Studies.Budgets;

/// <summary>
/// Divides the time that a kind of phase spans into strata of equal length, for each of which one flight will stand.
/// </summary>
internal sealed class Strata
{
    private readonly LifeOrbit _orbit;
    private readonly double[] _startsS;
    private readonly int[] _stratumOfPiece;
    private readonly double _endS;

    /// <param name="orbit">Gives the drag, and cuts the span into pieces.</param>
    /// <param name="spanS">From the start of the kind's first phase to the end of its last.</param>
    /// <param name="count">The number of strata.</param>
    /// <param name="byDrag">Sorts the pieces by drag and not by date, for a cost that is not linear in the drag.</param>
    public Strata(LifeOrbit orbit, (double From, double To) spanS, int count, bool byDrag)
    {
        (_orbit, _endS) = (orbit, spanS.To);
        _startsS = [.. orbit.Pieces(spanS.From, spanS.To).Select(piece => piece.FromS)];
        _stratumOfPiece = new int[_startsS.Length];
        foreach ((int rank, int piece) in Enumerable.Range(0, _startsS.Length)
            .OrderBy(piece => byDrag ? PressurePa(_startsS[piece]) : 0)
            .Index())
        {
            _stratumOfPiece[piece] = rank * count / _startsS.Length;
        }
    }

    public int At(double timeS) =>
        _stratumOfPiece[Array.BinarySearch(_startsS, timeS) is var found && found >= 0 ? found : Math.Max(0, ~found - 1)];

    /// <summary>
    /// The start of a flight whose drag is nearest to the stratum's mean in both its halves. Among equals, that is the stratum's
    /// middle.
    /// </summary>
    public double TypicalStartS(int stratum, double lengthS)
    {
        double[] startsS = [.. _startsS.Where((_, piece) => _stratumOfPiece[piece] == stratum)];
        double meanPa = startsS.Average(PressurePa);
        double MissPa(double fromS) => Math.Abs(_orbit.MeanPressurePa(fromS, fromS + (lengthS / 2)) - meanPa);
        return Math.Floor(startsS.Select(startS => Math.Max(_startsS[0], Math.Min(startS, _endS - lengthS))).MinBy(startS =>
            (MissPa(startS) + MissPa(startS + (lengthS / 2)), Math.Abs(startS - startsS[startsS.Length / 2]))));
    }

    private double PressurePa(double timeS) => _orbit.MeanPressurePa(timeS + 1e-3, timeS + 1e-3);
}
