using static FlightGuidance.Onboard.Model.TrackingTuning;

namespace FlightGuidance.Onboard.Guidance;

/// <summary>
/// Joins the fine steps of a long leg into cells of one coarse step each. Only a span of cells at the present, and the cells just
/// before arrival, stay fine. As the fine span advances, one cell becomes coarse and one becomes fine, so every later step keeps
/// its number and the solver keeps its basis.
/// </summary>
/// <param name="FineSteps">The number of steps that the leg has on a grid that is fine throughout.</param>
/// <param name="CellSteps">The fine steps in a cell.</param>
/// <param name="FirstFineCell">The cell at which the fine span begins, which is also the number of the span's first step.</param>
internal readonly record struct MultiRateGrid(int FineSteps, int CellSteps, int FirstFineCell = 0)
{
    public int Steps => FineSteps - ((Cells - FineCells) * (CellSteps - 1));

    /// <summary>The boundary at which the fine span ends.</summary>
    public int FineSpanEnd => FirstFineCell + (FineCells * CellSteps);

    // The last whole cell, and what is left over, stay fine.
    private int Cells => (FineSteps / CellSteps) - 1;

    private int TailStart => Cells + (FineCells * (CellSteps - 1));

    /// <summary>
    /// Null for a short leg. Also null with an eccentric orbit, a wide formation or a steered thruster, whose steps carry data
    /// that an advance of the fine span would not move.
    /// </summary>
    public static MultiRateGrid? For(FlightConfiguration configuration, double durationS, double stepS)
    {
        int fineSteps = StepGrid.CountSteps(durationS, stepS);
        OrbitClock clock = new(configuration.ReferenceOrbit, configuration.Gravity);
        bool isPlain =
            fineSteps > MostSingleRateSteps && !clock.IsEccentric && !PerSatelliteLinearisation.MayBeNeeded(configuration);
        foreach (SatelliteConfiguration satellite in configuration.Satellites)
        {
            isPlain &= satellite.Propulsion != PropulsionKind.Steered;
        }

        // The square root gives the fewest steps in all.
        int cellSteps = (int)Math.Min(Math.Sqrt(fineSteps / (FineCells + 1.0)), clock.PeriodS / FewestCellsPerOrbit / stepS);
        return isPlain && cellSteps > 1 ? new(fineSteps, cellSteps) : null;
    }

    /// <summary>
    /// The grid with its fine span one cell later, if a step lies beyond the span's first cell and a coarse cell is left.
    /// </summary>
    public MultiRateGrid? AdvancedFor(int step) => step >= FirstFineCell + CellSteps && FirstFineCell + FineCells < Cells
        ? this with { FirstFineCell = FirstFineCell + 1 }
        : null;

    /// <summary>The number of fine steps before a boundary.</summary>
    public int ToFine(int boundary) =>
        boundary <= FirstFineCell ? boundary * CellSteps
        : boundary <= FineSpanEnd ? boundary + (FirstFineCell * (CellSteps - 1))
        : boundary <= TailStart ? (boundary - (FineCells * (CellSteps - 1))) * CellSteps
        : boundary - TailStart + (Cells * CellSteps);

    /// <summary>The step that contains a given fine step.</summary>
    public int FromFine(int fine) => (fine / CellSteps) switch
    {
        int cell when cell < FirstFineCell => cell,
        int cell when cell < FirstFineCell + FineCells => fine - (FirstFineCell * (CellSteps - 1)),
        int cell when cell < Cells => cell + (FineCells * (CellSteps - 1)),
        _ => fine - (Cells * CellSteps) + TailStart,
    };
}
