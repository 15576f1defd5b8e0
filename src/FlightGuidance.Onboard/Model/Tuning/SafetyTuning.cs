namespace FlightGuidance.Onboard.Model;

/// <summary>The constants of passive safety and of the clearance to escape from a failure.</summary>
internal static class SafetyTuning
{
    /// <summary>Between samples this close, a cubic gives a coast to under a millionth of its size.</summary>
    public const int CoastSamplesPerOrbit = 64;

    /// <summary>The coast is tabulated at that spacing for a leg this long, which few transfers exceed.</summary>
    public const double TabulatedLegOrbits = 6;

    /// <summary>Bounds the table's memory. A coast of more than 250 orbits is sampled more coarsely.</summary>
    public const int MostCoastSamples = 16_384;

    /// <summary>
    /// The most planes for one coast. A longer coast has more samples to each plane, since only its closest approaches can bind.
    /// </summary>
    public const int MostCoastSegments = 12;

    /// <summary>Several coast planes are breached together, and must not outweigh the keep-out that is really flown.</summary>
    public const double CoastPenaltyShare = 0.5;

    /// <summary>So many samples of a coast cost about what a pivot spends on one step.</summary>
    public const int CoastSamplesPerUnit = 2;

    /// <summary>
    /// The uniform margin that is used where there are no rows, as a multiple of a T². The partner of a failed satellite has to
    /// match the missing burn, and then undo the velocity lost before it began. Sweeps of a loss of thrust show that this costs
    /// up to this much.
    /// </summary>
    public const double UniformMarginFactor = 4;

    /// <summary>
    /// The largest margin that a row asks for, as a multiple of a T². A hurried leg has no thrust to spare, and must not be made
    /// impossible by the margin that it would need.
    /// </summary>
    public const double MostMarginFactor = 16;

    /// <summary>
    /// A poor sensor must not make a formation impossible, so the margin is at most the keep-out divided by this.
    /// </summary>
    public const double KeepOutsPerFailureMargin = 10;

    /// <summary>
    /// The path moves little between updates of the rows, so a row is dropped if its slack exceeds this share of the largest
    /// margin.
    /// </summary>
    public const double DroppedRowSlackShare = 0.5;

    /// <summary>A partner that has this much of an orbit to answer a failure is not short of thrust.</summary>
    public const double LookBackRad = 1.2;

    /// <summary>A new path moves with every solve, so its first linearisations all place the escape rows.</summary>
    public const int FirstRowUpdates = 8;

    /// <summary>Later, the rows change as slowly as the nonlinear correction.</summary>
    public const int SolvesBetweenRowUpdates = 10;

    /// <summary>Evaluating one plane's row at one step costs what a pivot spends on this many steps.</summary>
    public const int UnitsPerRowCandidate = 3;

    /// <summary>The rows assume the worst of everything, so an escape may use up this share of the margin for errors.</summary>
    public const double MarginShareForFailures = 0.3;

    /// <summary>In one orbit a coast goes round its whole loop, and so makes any close pass that the loop has.</summary>
    public const double SecondFailureCoastOrbits = 1;

    /// <summary>Those coasts are tabulated finely for a leg this long, which few escapes exceed.</summary>
    public const double SecondFailureLegOrbits = 2;

    /// <summary>
    /// The fuel, in metres, that a metre of intrusion by the coasts of one radian is worth. At four times this, plans zigzag to
    /// meet the rows at the step boundaries, and are no safer between them.
    /// </summary>
    public const double SecondFailurePricePerRad = 3;
}
