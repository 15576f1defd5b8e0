namespace FlightGuidance.Onboard.Guidance;

/// <summary>Equal steps from a start to an end; the last is shorter if they do not fit.</summary>
internal readonly record struct StepGrid(double StartS, double EndS, double StepS)
{
    // A remainder below this fraction of a step is round-off, not a step.
    private const double Sliver = 1e-9;

    public int Steps { get; } = CountSteps(EndS - StartS, StepS);

    public static int CountSteps(double durationS, double stepS) => Math.Max(1, (int)Math.Ceiling((durationS / stepS) - Sliver));

    public double TimeS(int boundary) => boundary >= Steps ? EndS : StartS + (boundary * StepS);

    public double LengthS(int step) => TimeS(step + 1) - TimeS(step);

    /// <summary>The step that holds a time, or the nearest one.</summary>
    public int StepAt(double timeS) => (int)Math.Clamp(Math.Floor((timeS - StartS) / StepS), 0, Steps - 1);
}
