namespace FlightGuidance.Simulation.Scenarios;

internal enum OrderKind
{
    Cancel,
    Abort,
    OutOfService,
    InService,
}

/// <summary>An uplink other than a manoeuvre.</summary>
internal sealed record OrderSpec
{
    [Key("What is ordered.")]
    public required OrderKind Kind { get; init; }

    [Key("When it reaches flight code.", 0, ScenarioLimits.DurationS)]
    public required double AtS { get; init; }

    [Key("The place of the command to cancel among the commands in time order, from 0.", 0, ScenarioLimits.Commands)]
    [ForKind(OrderKind.Cancel, Required = true)]
    public int Command { get; init; }

    [Key("The name of the satellite."), ForKind(OrderKind.OutOfService, OrderKind.InService, Required = true)]
    public string? Satellite { get; init; }
}
