namespace FlightGuidance.Simulation.Scenarios;

/// <summary>A limit on a figure of a campaign's runs, and how surely it must hold. A single run ignores it.</summary>
internal sealed record VerificationSpec
{
    // A probability or a confidence of 1 would take infinitely many runs.
    private const double AlmostCertain = 0.999999999;

    [Key("The requirement's identifier, such as GNC-10.", Text = TextForm.LineOrNumber)]
    public required string Id { get; init; }

    [Key("A numeric column of runs.csv, such as holdErrorM.")]
    public required string Figure { get; init; }

    [Key("The greatest value of the figure that meets the requirement.")]
    public double? AtMost { get; init; }

    [Key("The least value of the figure that meets the requirement.")]
    public double? AtLeast { get; init; }

    [Key("The least chance that a run meets the limit.", 1e-9, AlmostCertain)]
    public required double Probability { get; init; }

    [Key("The one-sided confidence with which the campaign must show that chance.", 0.5, AlmostCertain)]
    public double Confidence { get; init; } = 0.95;
}
