namespace FlightGuidance.Simulation.Planning;

/// <summary>How a user follows a plan that is being made, and stops it. The default does neither.</summary>
/// <param name="Progress">Gets the fraction done, perhaps from several threads.</param>
/// <param name="Stop">Cancels the work; it is checked at every simplex pivot.</param>
internal readonly record struct PlanProgress(Action<double>? Progress, CancellationToken Stop)
{
    public void Report(double fraction) => Progress?.Invoke(fraction);

    /// <summary>
    /// The progress of one stage, which takes up the fractions <paramref name="from"/> to <paramref name="to"/> of the whole.
    /// </summary>
    public PlanProgress Part(double from, double to) =>
        Progress is { } whole ? this with { Progress = fraction => whole(from + (fraction * (to - from))) } : this;
}
