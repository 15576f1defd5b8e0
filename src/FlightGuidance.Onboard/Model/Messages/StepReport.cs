namespace FlightGuidance.Onboard;

/// <summary>What one flight step did.</summary>
/// <param name="Mode">The mode after the step.</param>
/// <param name="GuidanceRan">True if the step included a guidance cycle.</param>
/// <param name="Pivots">The simplex pivots of this step. A cycle's solves may go on in the steps that follow it.</param>
public readonly record struct StepReport(FlightMode Mode, bool GuidanceRan, int Pivots);
