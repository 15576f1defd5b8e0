using System.Collections.Immutable;

namespace FlightGuidance.Simulation.Scenarios;

/// <summary>What a budget adds to the nominal life. A run ignores this section.</summary>
internal sealed record BudgetSpec
{
    [Key("Added to each satellite's delta-v, as a fraction of all its other items.", 0, 10)]
    public double Margin { get; init; }

    [Key("The contingencies for which propellant is kept back.")]
    public ImmutableArray<ReserveSpec> Reserves { get; init; } = [];
}

internal sealed record ReserveSpec
{
    [Key("The name of the budget's item.")]
    public required string Name { get; init; }

    [Key("The faults of the contingency, with times from the scenario's start.")]
    public ImmutableArray<FaultSpec> Faults { get; init; } = [];

    [Key("Its orders, such as an abort, with times from the scenario's start.")]
    public ImmutableArray<OrderSpec> Orders { get; init; } = [];

    [Key("How long the contingency is flown, from the scenario's start.", 1, ScenarioLimits.DurationS)]
    public required double DurationS { get; init; }

    [Key("How many times it is allowed for.", 1, 1e6)]
    public int Count { get; init; } = 1;

    /// <summary>The contingency as a scenario of its own, with the commands that start within its duration.</summary>
    public Scenario ToScenario(Scenario life) => life with
    {
        DurationS = DurationS,
        Commands = [.. life.Commands.Where(command => command.AtS < DurationS)],
        Faults = Faults,
        Orders = Orders,
        Budget = null,
    };
}
