using static FlightGuidance.Onboard.Model.TrackingTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Joins the fine steps of a long leg into cells of one step each, except in a window at the present and before arrival. As the
/// window moves on, one cell closes and one opens, so every later step keeps its number and the solver its basis.
/// </summary>
/// <param name="FineSteps">The steps that the leg would have without this.</param>
/// <param name="CellSteps">The fine steps in a cell.</param>
/// <param name="FirstFineCell">Where the window begins, which is also the number of its first step.</param>
internal readonly record struct MultiRateGrid(int FineSteps, int CellSteps, int FirstFineCell = 0)
{
    public int Steps => FineSteps - ((Cells - FineCells) * (CellSteps - 1));

    /// <summary>The boundary at which the window ends.</summary>
    public int FineSpanEnd => FirstFineCell + (FineCells * CellSteps);

    // The last whole cell, and what is left over, stay fine.
    private int Cells => (FineSteps / CellSteps) - 1;

    private int TailStart => Cells + (FineCells * (CellSteps - 1));

    /// <summary>Null for a short leg, and where the steps carry more than a move of the window could take along.</summary>
    public static MultiRateGrid? For(FlightConfiguration configuration, double durationS, double stepS)
    {
        int fineSteps = StepGrid.CountSteps(durationS, stepS);
        OrbitClock clock = new(configuration.ReferenceOrbit, configuration.Gravity);
        bool isPlain = fineSteps > MostSingleRateSteps && !clock.IsEccentric && !PerSatelliteLinearisation.MayBeNeeded(configuration);
        foreach (SatelliteConfiguration satellite in configuration.Satellites)
        {
            isPlain &= satellite.Propulsion != PropulsionKind.Steered;
        }

        // The square root gives the fewest steps in all.
        int cellSteps = (int)Math.Min(Math.Sqrt(fineSteps / (FineCells + 1.0)), clock.PeriodS / FewestCellsPerOrbit / stepS);
        return isPlain && cellSteps > 1 ? new(fineSteps, cellSteps) : null;
    }

    /// <summary>The window one cell on, if a step lies beyond its first cell and there is a cell left to open.</summary>
    public MultiRateGrid? AdvancedFor(int step) => step >= FirstFineCell + CellSteps && FirstFineCell + FineCells < Cells
        ? this with { FirstFineCell = FirstFineCell + 1 }
        : null;

    /// <summary>The number of fine steps before a boundary.</summary>
    public int ToFine(int boundary) =>
        boundary <= FirstFineCell ? boundary * CellSteps
        : boundary <= FineSpanEnd ? boundary + (FirstFineCell * (CellSteps - 1))
        : boundary <= TailStart ? (boundary - (FineCells * (CellSteps - 1))) * CellSteps
        : boundary - TailStart + (Cells * CellSteps);

    /// <summary>The step that holds a fine one.</summary>
    public int FromFine(int fine) => (fine / CellSteps) switch
    {
        int cell when cell < FirstFineCell => cell,
        int cell when cell < FirstFineCell + FineCells => fine - (FirstFineCell * (CellSteps - 1)),
        int cell when cell < Cells => cell + (FineCells * (CellSteps - 1)),
        _ => fine - (Cells * CellSteps) + TailStart,
    };
}
