namespace FlightGuidance.Onboard.Model;

/// <summary>
/// How a cycle's work is shared among its ticks, and what set-up counts as. A unit is what a pivot spends on one step.
/// </summary>
internal static class WorkTuning
{
    /// <summary>
    /// A cycle's allowance is spread over half of its ticks, which leaves the rest for overhead, but over no more than this.
    /// </summary>
    public const double MostSlices = 12;

    /// <summary>
    /// A solve that resumes rebuilds its basis, so a slice of less than about a hundred pivots would be mostly waste.
    /// </summary>
    public const long LeastSliceUnits = 32_000;

    /// <summary>The work of placing one keep-out plane.</summary>
    public const long UnitsPerPlane = 2;

    /// <summary>The work of one orbit of nonlinear flight for the reference, and for each state that goes with it.</summary>
    public const long UnitsPerPropagatedOrbit = 1500;

    /// <summary>
    /// The work of linearising one step of one satellite in a window, which converts seven states to mean elements.
    /// </summary>
    public const long UnitsPerWindowStep = 500;
}
