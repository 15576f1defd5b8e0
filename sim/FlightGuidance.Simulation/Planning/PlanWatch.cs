namespace FlightGuidance.Simulation.Planning;

/// <summary>How a user follows a plan that is being made, and stops it. The default does neither.</summary>
/// <param name="Progress">Gets the fraction done, perhaps from several threads.</param>
/// <param name="Stop">Ends the work within a pivot.</param>
internal readonly record struct PlanWatch(Action<double>? Progress, CancellationToken Stop)
{
    public void Report(double fraction) => Progress?.Invoke(fraction);

    /// <summary>The watch of a part of the work, which takes up a span of the whole.</summary>
    public PlanWatch Part(double from, double to) =>
        Progress is { } whole ? this with { Progress = fraction => whole(from + (fraction * (to - from))) } : this;
}
